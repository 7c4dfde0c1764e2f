/** Writes the two functions of one macro. */
import type { Check } from '../../macro/arguments';
import { PYTHON } from '../../macro/identifiers';
import type { Macro } from '../../macro/model';
import { indented, list, returnCode } from '../code';
import { LongDefaults } from '../long-defaults';
import {
  BUILT,
  insertionCode,
  planFunction,
  templateTitlesOf,
  type ArgumentPlan,
  type FunctionPlan,
  type Respelling,
  type SelectionPlan,
  type TemplatePlan,
} from '../plan';
import { annotationOf, docstring, insideTripleQuotes, pythonLiteral, STEP } from './syntax';

/** The `def` line of the function that sends a macro. */
export function pythonSignature(macro: Macro): string {
  const plan = planFunction(macro, PYTHON);
  return signature(plan, plan.sender, 'None', new LongDefaults(pythonLiteral)).slice(0, -1);
}

/** Both functions of a macro, as its generated file has them. */
export function pythonFunctions(macro: Macro): string {
  return functionsOf(planFunction(macro, PYTHON), new LongDefaults(pythonLiteral)).join('\n\n\n');
}

export function functionsOf(plan: FunctionPlan, defaults: LongDefaults): [sender: string, builder: string] {
  const notes = plan.arguments.map(({ name, description }) => `${STEP}${name}: ${description}`);
  const isSingle = plan.templates.length === 1;
  return [
    [
      signature(plan, plan.sender, 'None', defaults),
      docstring([plan.summary, ...(notes.length > 0 ? ['', 'Args:', ...notes] : [])], STEP),
      ...sending(plan),
    ].join('\n'),
    [
      signature(plan, plan.builder, isSingle ? 'str' : 'list[str]', defaults),
      docstring([`Return the XML ${isSingle ? '' : 'of each command '}that ${plan.sender}() sends.`], STEP),
      ...plan.arguments.flatMap(checksCode),
      ...plan.respellings.map(respellingCode),
      ...plan.selections.map(selectionCode),
      returning(plan),
    ].join('\n'),
  ];
}

/** The helpers that the sender calls. */
export function sendingHelpersOf({ steps }: FunctionPlan): string[] {
  return steps.map((step) => (step.kind === 'call' ? '_simlab' : '_send'));
}

function signature(plan: FunctionPlan, name: string, result: string, defaults: LongDefaults): string {
  const parameters = plan.arguments.map((argument) => {
    const code = defaults.codeOf(argument);
    return `${argument.name}: ${annotationOf(argument.type)}${code === undefined ? '' : ` = ${code}`}`;
  });
  const layout = { open: `def ${name}(`, close: `) -> ${result}:`, indent: '', step: STEP };
  return list(parameters.length > 0 ? ['*', ...parameters] : [], layout);
}

function sending({ builder, arguments: all, templates, steps, hasCalls }: FunctionPlan): string[] {
  const passed = all.map(({ name }) => `${name}=${name}`);
  const build = (before: string, after: string): string =>
    list(passed, { open: `${before}${builder}(`, close: `)${after}`, indent: STEP, step: STEP });
  if (!hasCalls) return [build(templates.length === 1 ? '_send(' : '_send(*', ')')];
  const next = templates.length === 1 ? BUILT : `${BUILT}.pop(0)`;
  const lines = steps.map(
    (step) =>
      `${step.kind === 'call' ? `_simlab().${step.functionName}()` : `_send(${next})`}  # ${step.title}`,
  );
  return [...(templates.length > 0 ? [build(`${BUILT} = `, '')] : []), ...indented(lines, STEP)];
}

function checksCode({ name, where, checks }: ArgumentPlan): string[] {
  return checks.map(({ variable, check }) => {
    const layout = { open: `${variable} = ${check.helper}(`, close: ')', indent: STEP, step: STEP };
    return list(
      [name, pythonLiteral(where), ...check.settings.map(pythonLiteral), ...positionOf(check)],
      layout,
    );
  });
}

function respellingCode({ variable, recorded, usual, otherwise }: Respelling): string {
  const condition = `${otherwise.variable} == ${pythonLiteral(usual)}`;
  return `${STEP}${variable} = ${pythonLiteral(recorded)} if ${condition} else ${insertionCode(otherwise)}`;
}

function selectionCode({ variable, argument, recorded }: SelectionPlan): string {
  return `${STEP}${variable} = _or_recorded(${argument}, ${templateCode(recorded)})`;
}

function positionOf({ position }: Check): string[] {
  return [
    ...(position.startsValue === false ? ['starts_value=False'] : []),
    ...(position.endsValue === false ? ['ends_value=False'] : []),
  ];
}

function returning(plan: FunctionPlan): string {
  const strings = plan.templates.map(templateCode);
  if (strings.length === 0) return `${STEP}return []`;
  return returnCode(strings, templateTitlesOf(plan), { step: STEP, comment: '#', end: '' });
}

export function templateCode(template: TemplatePlan): string {
  const isPlain = template.length === 1;
  const parts = template.map((part) => {
    if (typeof part !== 'string') return `{${insertionCode(part)}}`;
    return isPlain ? insideTripleQuotes(part) : insideTripleQuotes(part).replace(/[{}]/g, '$&$&');
  });
  return `${isPlain ? '' : 'f'}"""\\\n${parts.join('')}"""`;
}
