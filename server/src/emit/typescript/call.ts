import { TYPESCRIPT } from '../../macro/identifiers';
import type { ArgumentData } from '../../macro/selection-data';
import { list } from '../code';
import { typescript } from './index';
import { STEP, typescriptLiteral } from './syntax';

/** A module that calls a macro of `stem`.simlab.xml from the same folder. `given` is keyed by parameter name. */
export function typescriptCall(
  stem: string,
  macroName: string,
  given: ReadonlyMap<string, ArgumentData>,
): string {
  const sender = TYPESCRIPT.sender(macroName);
  // Only ".js" is found under every kind of module resolution.
  const path = typescriptLiteral(`./${typescript.fileName(stem).replace(/\.ts$/, '.js')}`);
  // The caller's own object is called `simlab`, so a macro of that name must not hide it.
  const local = sender === 'simlab' ? 'simlabMacro' : sender;
  const items = [...given].map(
    ([name, value]) => `${TYPESCRIPT.parameter(name, macroName)}: ${typescriptLiteral(value)}`,
  );
  const layout = { open: `${local}(simlab, {`, close: '});', indent: '', step: STEP, padding: ' ' };
  return [
    `import { ${local === sender ? sender : `${sender} as ${local}`} } from ${path};`,
    '',
    items.length > 0 ? list(items, layout) : `${local}(simlab);`,
  ].join('\n');
}
