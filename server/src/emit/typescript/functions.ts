/** Writes the interface and the two functions of one macro. */
import type { Check } from '../../macro/arguments';
import { TYPESCRIPT } from '../../macro/identifiers';
import type { Macro } from '../../macro/model';
import { indented, list, returnCode } from '../code';
import { AS_RECORDED, LongDefaults } from '../long-defaults';
import {
  BUILT,
  insertionCode,
  planFunction,
  templateTitlesOf,
  type ArgumentPlan,
  type FunctionPlan,
  type Insertion,
  type Respelling,
  type SelectionPlan,
  type TemplatePlan,
} from '../plan';
import { annotationOf, docComment, insideBackticks, STEP, typescriptLiteral } from './syntax';

/** The function that sends a macro, with the type of its arguments written out. */
export function typescriptSignature(macro: Macro): string {
  const { sender, arguments: all } = planFunction(macro, TYPESCRIPT);
  if (all.length === 0) return `function ${sender}(simlab: SimLab): void`;
  const open = `function ${sender}(simlab: SimLab, values${isOptional(all) ? '?' : ''}: {`;
  return list(all.map(member), { open, close: '}): void', indent: '', step: STEP, padding: ' ' });
}

/** A macro's declarations, as its generated file has them. */
export function typescriptFunctions(macro: Macro): string {
  return declarationsOf(planFunction(macro, TYPESCRIPT), new LongDefaults(typescriptLiteral)).join('\n\n');
}

export function declarationsOf(plan: FunctionPlan, defaults: LongDefaults): string[] {
  const type = `${plan.builder.charAt(0).toUpperCase()}${plan.builder.slice(1, -'Xml'.length)}Arguments`;
  const annotation = isOptional(plan.arguments) ? `${type} = {}` : type;
  return [sender(plan, annotation), builder(plan, annotation, defaults), argumentsType(plan, type, defaults)];
}

function isOptional(all: readonly ArgumentPlan[]): boolean {
  return all.every((argument) => argument.default !== undefined);
}

function member(argument: ArgumentPlan): string {
  return `${argument.name}${argument.default === undefined ? '' : '?'}: ${annotationOf(argument.type)}`;
}

function argumentsType(
  { sender: name, arguments: all }: FunctionPlan,
  type: string,
  defaults: LongDefaults,
): string {
  if (all.length === 0)
    return `/** ${name}() has no parameters. */\nexport type ${type} = Record<string, never>;`;
  const members = all.flatMap((argument) => {
    const code = defaults.codeOf(argument);
    const shown = code === AS_RECORDED ? 'as recorded.' : code;
    const note = shown === undefined ? argument.description : `${argument.description} Default: ${shown}`;
    return [docComment(note, STEP), `${STEP}readonly ${member(argument)};`];
  });
  return [`export interface ${type} {`, ...members, '}'].join('\n');
}

function sender(plan: FunctionPlan, annotation: string): string {
  const { sender: name, steps, summary } = plan;
  const calls = new Set(
    steps.flatMap((step) => (step.kind === 'call' ? [`${step.functionName}: () => unknown`] : [])),
  );
  const simlab = calls.size > 0 ? `SimLab & { ${[...calls].join('; ')} }` : 'SimLab';
  const layout = { open: `export function ${name}(`, close: '): void {', indent: '', step: STEP };
  const head = [docComment(summary, ''), list([`simlab: ${simlab}`, `values: ${annotation}`], layout)];
  return [...head, ...indented(sending(plan), STEP), '}'].join('\n');
}

function sending({ builder: build, templates, steps, hasCalls }: FunctionPlan): string[] {
  const built = `${build}(values)`;
  if (!hasCalls && templates.length === 1) return [`simlab.execute(${built});`];
  if (!hasCalls) return [`for (const ${BUILT} of ${built}) simlab.execute(${BUILT});`];
  const next = templates.length === 1 ? BUILT : `${BUILT}.shift() as string`;
  const lines = steps.map(
    (step) =>
      `simlab.${step.kind === 'call' ? `${step.functionName}()` : `execute(${next})`}; // ${step.title}`,
  );
  return [templates.length > 0 ? `const ${BUILT} = ${built};` : `${built};`, ...lines];
}

function builder(plan: FunctionPlan, annotation: string, defaults: LongDefaults): string {
  const insert = inserterFor(plan);
  const strings = plan.templates.map((template) => templateCode(template, insert));
  const isSingle = strings.length === 1;
  // A tuple lets a caller index it under noUncheckedIndexedAccess.
  const tuple = plan.hasCalls ? `[${strings.map(() => 'string').join(', ')}]` : 'string[]';
  const bindings = plan.arguments.map((argument) => {
    const code = defaults.codeOf(argument);
    return code === undefined ? argument.name : `${argument.name} = ${code}`;
  });
  const close = `}: ${annotation}): ${isSingle ? 'string' : tuple} {`;
  const signature = list([...bindings, '..._others'], {
    open: `export function ${plan.builder}({`,
    close,
    indent: '',
    step: STEP,
    padding: ' ',
  });
  const known = plan.arguments.map(({ name }) => typescriptLiteral(name));
  return [
    docComment(`Returns the XML ${isSingle ? '' : 'of each command '}that ${plan.sender}() sends.`, ''),
    // No comma may follow a rest element.
    signature.replace(/\n {2}\.\.\._others,\n/, '\n  ..._others\n'),
    list(known, {
      open: `_refuseUnknown(_others, ${typescriptLiteral(plan.sender)}, [`,
      close: ']);',
      indent: STEP,
      step: STEP,
    }),
    ...plan.arguments.flatMap(checksCode),
    ...plan.respellings.map((respelling) => respellingCode(respelling, insert)),
    ...plan.selections.map((selection) => selectionCode(selection, insert)),
    returnCode(strings, templateTitlesOf(plan), { step: STEP, comment: '//', end: ';' }),
    '}',
  ].join('\n');
}

type Inserter = (insertion: Insertion) => string;

/** A string is itself an `Iterable<string>`, so assigning the checked text does not narrow a list of names. */
function inserterFor(plan: FunctionPlan): Inserter {
  const lists = new Set(plan.arguments.flatMap(({ name, type }) => (type.name === 'names' ? name : [])));
  return (insertion) => {
    const { variable } = insertion;
    return insertionCode({
      ...insertion,
      variable: lists.has(variable) ? `${variable} as string` : variable,
    });
  };
}

function checksCode({ name, where, checks }: ArgumentPlan): string[] {
  return checks.map(({ variable, check }) => {
    const open = `${variable === name ? '' : 'const '}${variable} = ${check.helper}(`;
    const items = [
      name,
      typescriptLiteral(where),
      ...check.settings.map(typescriptLiteral),
      ...positionOf(check),
    ];
    return list(items, { open, close: ');', indent: STEP, step: STEP });
  });
}

function respellingCode({ variable, recorded, usual, otherwise }: Respelling, insert: Inserter): string {
  const condition = `${otherwise.variable} === ${typescriptLiteral(usual)}`;
  return `${STEP}const ${variable} = ${condition} ? ${typescriptLiteral(recorded)} : ${insert(otherwise)};`;
}

function selectionCode({ variable, argument, recorded }: SelectionPlan, insert: Inserter): string {
  return `${STEP}const ${variable} = _orRecorded(${argument}, ${templateCode(recorded, insert)});`;
}

function positionOf({ position }: Check): string[] {
  const rules = Object.keys(position).map((rule) => `${rule}: false`);
  return rules.length > 0 ? [`{ ${rules.join(', ')} }`] : [];
}

function templateCode(template: TemplatePlan, insert: Inserter): string {
  const parts = template.map((part) =>
    typeof part === 'string' ? insideBackticks(part) : `\${${insert(part)}}`,
  );
  return `\`\\\n${parts.join('')}\``;
}
