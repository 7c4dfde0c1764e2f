import { TYPESCRIPT } from '../../macro/identifiers';
import type { MacroFile } from '../../macro/model';
import runtime from '../../macro/runtime.ts?raw';
import { Helpers } from '../helpers';
import { LongDefaults } from '../long-defaults';
import { helpersOf, planFunction, type FunctionPlan } from '../plan';
import type { Target } from '../target';
import { declarationsOf } from './functions';
import { annotationOf, longLiteral, typescriptLiteral } from './syntax';

const HELPERS = new Helpers(
  runtime.replace(/^export /gm, '').split(/(?:\r?\n){2}(?=\S)/),
  /^(?:function|const|interface|type) (_\w+)/m,
  /^\s*(?:\/\/|\/\*\*).*/gm,
);

const SIMLAB = `\
/** Whatever hands commands to SimLab. */
export interface SimLab {
  execute(xml: string): unknown;
}`;

export const typescript: Target = {
  label: 'TypeScript',
  comment: '//',
  filePattern: /\.simlab\.ts$/i,
  fileName: (stem) => `${stem}.simlab.ts`,
  emit,
};

function emit({ macros }: MacroFile): string {
  const defaults = new LongDefaults(typescriptLiteral);
  const needed = new Set<string>();
  // One plan at a time, because those of a large library would not fit in memory together.
  const declarations = macros.flatMap((macro) => {
    const plan = planFunction(macro, TYPESCRIPT);
    for (const name of namesNeededBy(plan)) needed.add(name);
    return declarationsOf(plan, defaults);
  });
  const constants = defaults.constants.map(
    ({ name, argument, value }) => `const ${name}: ${annotationOf(argument.type)} = ${longLiteral(value)};`,
  );
  const { code } = HELPERS.select(needed);
  const rule =
    code.length > 0 ? ['// What follows checks the arguments and writes them as SimLab expects.'] : [];
  return `\n${[...declarations, SIMLAB, ...constants, ...rule, ...code].join('\n\n')}\n`;
}

/** The run-time declarations that a plan's functions and type use. */
function namesNeededBy(plan: FunctionPlan): string[] {
  return [
    '_refuseUnknown',
    ...helpersOf(plan),
    ...(plan.selections.length > 0 ? ['_orRecorded'] : []),
    ...(plan.arguments.some(({ type }) => type.name === 'selection') ? ['_Selection'] : []),
  ];
}
