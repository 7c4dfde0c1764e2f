import { PYTHON } from '../../macro/identifiers';
import type { ArgumentData } from '../../macro/selection-data';
import { list } from '../code';
import { importLines } from './import-lines';
import { pythonModuleName } from './index';
import { pythonArgument, STEP } from './syntax';

/** A script that calls a macro of `stem`.simlab.xml from the same folder. `given` is keyed by parameter name. */
export function pythonCall(
  stem: string,
  macroName: string,
  given: ReadonlyMap<string, ArgumentData>,
): string {
  const module = pythonModuleName(stem);
  const items = [...given].map(
    ([name, value]) => `${PYTHON.parameter(name, macroName)}=${pythonArgument(value)}`,
  );
  const open = `${module}.${PYTHON.sender(macroName)}(`;
  return [...importLines(module), '', list(items, { open, close: ')', indent: '', step: STEP })].join('\n');
}
