import { TYPESCRIPT } from '../../macro/identifiers';
import type { MacroFile } from '../../macro/model';
import runtime from '../../macro/runtime.ts?raw';
import { Helpers } from '../helpers';
import { LongDefaults } from '../long-defaults';
import { helpersOf, planFunction } from '../plan';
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
  const plans = macros.map((macro) => planFunction(macro, TYPESCRIPT));
  const defaults = new LongDefaults(typescriptLiteral);
  const declarations = plans.flatMap((plan) => declarationsOf(plan, defaults));
  const constants = defaults.constants.map(
    ({ name, argument, value }) => `const ${name}: ${annotationOf(argument.type)} = ${longLiteral(value)};`,
  );
  const { code } = HELPERS.select(
    plans.flatMap((plan) => [
      '_refuseUnknown',
      ...helpersOf(plan),
      ...(plan.selections.length > 0 ? ['_orRecorded'] : []),
      ...(plan.arguments.some(({ type }) => type.name === 'selection') ? ['_Selection'] : []),
    ]),
  );
  const rule =
    code.length > 0 ? ['// What follows checks the arguments and writes them as SimLab expects.'] : [];
  return `\n${[...declarations, SIMLAB, ...constants, ...rule, ...code].join('\n\n')}\n`;
}
