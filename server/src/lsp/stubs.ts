import { uriOf } from '../base/uris';
import { AddTypeStubs } from '../protocol/stubs';
import { addStubs } from '../workspace/stubs';
import { outcomeOf, requirePath } from './outcome';
import type { Registration } from './session';

export const registerStubs: Registration = (session) => {
  session.onRequest(AddTypeStubs, ({ folder }) =>
    outcomeOf(async () => {
      const { current, kept } = await addStubs(requirePath(folder));
      return { current: current.map(uriOf), kept: kept.map(uriOf) };
    }),
  );
  return {};
};
