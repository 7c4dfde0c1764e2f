import { isError } from '../base/problems';
import { fileErrorsIn } from '../facade/files';
import { diagnose, readScriptFile } from '../facade/scripts';
import { FindScriptErrors } from '../protocol/play';
import { failureOf, outcomeOf, requirePath } from './outcome';
import type { Registration } from './session';

export const registerPlay: Registration = (session) => {
  session.onRequest(FindScriptErrors, async ({ uri }) => {
    const outcome = await outcomeOf(async () => {
      const file = await readScriptFile(requirePath(uri));
      return file ? diagnose(file.script).filter(isError).map(fileErrorsIn(file.source)).map(failureOf) : [];
    });
    // A script that cannot be decoded or parsed has that as its one error.
    return outcome.ok ? outcome.value : [outcome.failure];
  });
  return {};
};
