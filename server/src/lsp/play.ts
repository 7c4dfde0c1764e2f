import { checkFile } from '../facade/files';
import { FindScriptErrors } from '../protocol/play';
import { failureOf, outcomeOf, requirePath } from './outcome';
import type { Registration } from './session';

export const registerPlay: Registration = (session) => {
  session.onRequest(FindScriptErrors, async ({ uri }) => {
    const outcome = await outcomeOf(async () => {
      const findings = await checkFile(requirePath(uri));
      return findings.filter(({ severity }) => severity === 'error').map(({ error }) => failureOf(error));
    });
    // A script that cannot be decoded or parsed has that as its one error.
    return outcome.ok ? outcome.value : [outcome.failure];
  });
  return {};
};
