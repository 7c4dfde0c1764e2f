import { PYTHON } from '../../macro/identifiers';
import type { Literal } from '../../macro/types';
import { list } from '../code';
import { importLines } from './import-lines';
import { pythonModuleName } from './index';
import { pythonLiteral, STEP } from './syntax';

/** A script that calls a macro of `stem`.simlab.xml from the same folder. `given` is keyed by parameter name. */
export function pythonCall(stem: string, macroName: string, given: ReadonlyMap<string, Literal>): string {
  const module = pythonModuleName(stem);
  const items = [...given].map(
    ([name, value]) => `${PYTHON.parameter(name, macroName)}=${argumentCode(value)}`,
  );
  const open = `${module}.${PYTHON.sender(macroName)}(`;
  return [...importLines(module), '', list(items, { open, close: ')', indent: '', step: STEP })].join('\n');
}

/** A default must be a tuple, but a caller writes a list. */
function argumentCode(value: Literal): string {
  return typeof value === 'object' ? `[${value.map(pythonLiteral).join(', ')}]` : pythonLiteral(value);
}
