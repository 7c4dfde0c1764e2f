import type { Edit } from '../../base/text';
import { FileError } from '../../disk/file-error';
import { editToAllowFailure, MAY_FAIL } from '../../macro/may-fail';
import { stepNameOf } from '../../macro/steps';
import type { FailedStep } from '../../protocol/studies';
import type { OpenedMacroFile } from '../macro-file';

/** The macro is the editor's, and so may have other steps than the run that failed. */
export function allowFailure({ path, file }: OpenedMacroFile, { step: number, name }: FailedStep): Edit {
  const [macro] = file.macros;
  const step = macro?.steps[number - 1];
  if (!macro || !step || stepNameOf(step) !== name)
    throw new FileError(
      path,
      `Step ${number} is no longer ${name}. Save the macro, and look at the results again.`,
    );
  if (step.mayFail) throw new FileError(path, `Step ${number} has ${MAY_FAIL} already. Save the macro.`);
  return editToAllowFailure(macro, step);
}
