import { PYTHON } from '../../macro/identifiers';
import type { MacroFile } from '../../macro/model';
import { list } from '../code';
import { Helpers } from '../helpers';
import { AS_RECORDED, LongDefaults } from '../long-defaults';
import { helpersOf, planFunction } from '../plan';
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
  const plans = macros.map((macro) => planFunction(macro, PYTHON));
  const defaults = new LongDefaults(pythonLiteral);
  const functions = plans.flatMap((plan) => functionsOf(plan, defaults));
  const helpers = HELPERS.select(
    plans.flatMap((plan) => [
      ...helpersOf(plan),
      ...sendingHelpersOf(plan),
      ...(plan.selections.length > 0 ? ['_or_recorded'] : []),
      ...plan.arguments.flatMap(({ type }) => importsOf(type)),
    ]),
  );
  // Python evaluates a default where the function is defined, so this constant must come before them all.
  const isDefault = (code: string): boolean => code.startsWith(AS_RECORDED);
  const exported = plans.flatMap(({ sender, builder }) => [sender, builder]).map(pythonLiteral);
  const top = [
    '"""Recorded SimLab commands as functions. Each has an _xml twin that returns the XML instead."""',
    'from __future__ import annotations',
    importsFor(helpers.words),
    exported.length > 0 ? list(exported, { open: '__all__ = [', close: ']', indent: '', step: STEP }) : '',
    ...helpers.code.filter(isDefault),
    ...defaults.constants.map(({ name, value }) => `${name} = ${longLiteral(value)}`),
  ];
  const rule =
    helpers.code.length > 0 ? ['# What follows checks the arguments and writes them as SimLab expects.'] : [];
  return `${[top.filter(Boolean).join('\n\n'), ...functions, ...rule, ...helpers.code.filter((code) => !isDefault(code))].join('\n\n\n')}\n`;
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
