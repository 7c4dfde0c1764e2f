import { PYTHON } from '../../macro/identifiers';
import type { MacroFile } from '../../macro/model';
import { list } from '../code';
import { Helpers } from '../helpers';
import { AS_RECORDED, LongDefaults } from '../long-defaults';
import { helpersOf, planFunction, type FunctionPlan } from '../plan';
import type { Target } from '../target';
import { functionsOf, sendingHelpersOf } from './functions';
import runtime from './runtime.py?raw';
import { identifierFrom, importsOf, longLiteral, pythonLiteral, STEP } from './syntax';

const HELPERS = new Helpers(runtime.split(/(?:\r?\n){3}/), /^(?:def |class )?(_\w+)/, /#.*|"""[^]*?"""/g);

const MODULES = ['json', 'math', 'os', 're'];
/** A macro can be named `Union`, so a name that identifiers.ts does not reserve is imported with "_" in front. */
const MEMBERS = {
  'collections.abc': ['Iterable', '_Mapping', '_Sequence'],
  decimal: ['Decimal'],
  numbers: ['Real'],
  typing: ['Any', 'Literal', '_TypedDict', 'TypeVar', '_Union', 'cast'],
};

export function pythonModuleName(stem: string): string {
  return `${identifierFrom(stem, '_')}_simlab`;
}

export const python: Target = {
  label: 'Python',
  comment: '#',
  filePattern: /_simlab\.py$/i,
  fileName: (stem) => `${pythonModuleName(stem)}.py`,
  emit,
};

function emit({ macros }: MacroFile): string {
  const defaults = new LongDefaults(pythonLiteral);
  const needed = new Set<string>();
  const exported: string[] = [];
  // One plan at a time, because those of a large library would not fit in memory together.
  const functions = macros.flatMap((macro) => {
    const plan = planFunction(macro, PYTHON);
    for (const name of namesNeededBy(plan)) needed.add(name);
    exported.push(pythonLiteral(plan.sender), pythonLiteral(plan.builder));
    return functionsOf(plan, defaults);
  });
  const helpers = HELPERS.select(needed);
  // Python evaluates a default where the function is defined, so this constant must come before them all.
  const isDefault = (code: string): boolean => code.startsWith(AS_RECORDED);
  const top = [
    '"""Recorded SimLab commands as functions. Each has a builder, NAME_xml, that returns the XML instead."""',
    'from __future__ import annotations',
    importsFor(helpers.words),
    exported.length > 0 ? list(exported, { open: '__all__ = [', close: ']', indent: '', step: STEP }) : '',
    ...helpers.code.filter(isDefault),
    ...defaults.constants.map(({ name, value }) => `${name} = ${longLiteral(value)}`),
  ];
  const rule =
    helpers.code.length > 0 ? ['# What follows checks the arguments and writes them as SimLab expects.'] : [];
  const bottom = [...rule, ...helpers.code.filter((code) => !isDefault(code))];
  return `${[top.filter(Boolean).join('\n\n'), ...functions, ...bottom].join('\n\n\n')}\n`;
}

/** The run-time helpers and the imports that a plan's two functions use. */
function namesNeededBy(plan: FunctionPlan): string[] {
  return [
    ...helpersOf(plan),
    ...sendingHelpersOf(plan),
    ...(plan.selections.length > 0 ? ['_or_recorded'] : []),
    ...plan.arguments.flatMap(({ type }) => importsOf(type)),
  ];
}

function importsFor(used: ReadonlySet<string>): string {
  const members = Object.entries(MEMBERS).flatMap(([module, names]) => {
    const wanted = names
      .filter((name) => used.has(name))
      .map((name) => (name.startsWith('_') ? `${name.slice(1)} as ${name}` : name));
    return wanted.length > 0 ? [`from ${module} import ${wanted.join(', ')}`] : [];
  });
  return [
    ...MODULES.filter((module) => used.has(module)).map((module) => `import ${module}`),
    ...members,
  ].join('\n');
}
