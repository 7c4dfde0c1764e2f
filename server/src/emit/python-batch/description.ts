/** Describes a macro to the batch script, as the `Column` and `StepFile` values of runtime/model.py. */
import { filesOf, type StepFile } from '../../guess/meaning/files';
import { PYTHON } from '../../macro/identifiers';
import type { Macro, Value } from '../../macro/model';
import { ancestryOf } from '../../macro/values';
import type { XmlElement } from '../../xml/tree';
import { list } from '../code';
import { pythonLiteral, STEP } from '../python/syntax';
import { columnsOf, isCertainFile, parametersIn, valuesOf } from './columns';

export function columnsCode(macro: Macro): string[] {
  return columnsOf(macro).map(({ name, type, recorded, isRequired, parameter }) => {
    const { options } = parameter.type;
    return callCode('Column', [
      pythonLiteral(PYTHON.parameter(name, macro.name)),
      pythonLiteral(type),
      ...(recorded === '' ? [] : [pythonLiteral(recorded)]),
      ...(isRequired ? ['required=True'] : []),
      ...(options.length > 0 ? [`options=${listCode(options)}`] : []),
    ]);
  });
}

export function filesCode(macro: Macro): string[] {
  return filesOf(macro)
    .filter(isCertainFile)
    .map((file) => fileCode(macro, file));
}

export function stepsCode({ steps }: Macro): string {
  const names = steps.map((step) =>
    pythonLiteral(step.kind === 'call' ? step.functionName : step.element.tag),
  );
  return list(names, { open: 'steps=[', close: '],', indent: STEP.repeat(2), step: STEP });
}

function fileCode(macro: Macro, file: StepFile): string {
  const { command } = file.path.value;
  const follows = parametersIn(file).map((name) => PYTHON.parameter(name, macro.name));
  return callCode('StepFile', [
    pythonLiteral(command.tag),
    pythonLiteral(file.access),
    `command=${macro.commands.findIndex(({ element }) => element === command)}`,
    `places=${listCode(valuesOf(file).map(elementTreePathOf))}`,
    ...(follows.length > 0 ? [`follows=${listCode(follows)}`] : []),
  ]);
}

/** Like `Options/File[2]/@Value`, of which ElementTree reads all but the attribute. */
function elementTreePathOf(value: Value): string {
  const path = ancestryOf(value).map(stepTo).join('/') || '.';
  return value.attribute ? `${path}/@${value.attribute.name}` : path;
}

function stepTo(element: XmlElement): string {
  const namesakes = element.parent?.children.filter(({ tag }) => tag === element.tag) ?? [];
  return namesakes.length > 1 ? `${element.tag}[${namesakes.indexOf(element) + 1}]` : element.tag;
}

/** An item of a list inside `main`'s call of `Batch`. */
function callCode(name: string, items: readonly string[]): string {
  return list(items, { open: `${name}(`, close: '),', indent: STEP.repeat(3), step: STEP });
}

function listCode(items: readonly string[]): string {
  return `[${items.map(pythonLiteral).join(', ')}]`;
}
