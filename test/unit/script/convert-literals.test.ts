import fc from 'fast-check';
import { expect, it } from 'vitest';
import { convert } from '../../../server/src/convert';
import type { MacroFile } from '../../../server/src/macro/model';
import { readScript } from '../../../server/src/script/read';
import { seed } from '../properties/arbitraries';
import { HEAD, parse } from './support';

const oneOf = (words: string, separator = ' ') => fc.constantFrom(...words.split(separator));
const tag = oneOf('Name Size Body Face Model Group Entities ITEM COLUMN FileName Call Macro tag x.y');
const attribute = oneOf('Value VALUE Name NAME KEY key Index Checked type UUID MaxValue');
const text = oneOf(
  '| |1|ON|2 mm|2.50|Peg1|"a",|"a"|a,|1,2,|1,2|1,,2,|$A|$A*$B|C:/a b.stp|&amp;|&#38;|&#10;|{{|{{1}}|a}|a=b|0,0,1|"m.gda"|é|x\n y|007|,',
  '|',
);
const content = fc.oneof(text, text, oneOf('<!-- c -->a|<![CDATA[a<b]]>|<![CDATA[{{]]>', '|'));

/** Gives the XML of one element, with other values each time that it is drawn from. */
const element = (depth: number): fc.Arbitrary<fc.Arbitrary<string>> =>
  fc
    .tuple(
      tag,
      fc.uniqueArray(attribute, { maxLength: 2 }),
      depth > 0 ? fc.array(element(depth - 1), { maxLength: 2 }) : fc.constant([]),
    )
    .map(([name, attributes, children]) =>
      fc
        .tuple(
          fc.tuple(...attributes.map(() => text)),
          children.length > 0 ? fc.tuple(...children) : fc.tuple(content),
        )
        .map(([values, inner]) => {
          const written = values.map((value, index) => ` ${attributes[index]}='${value}'`);
          return `<${name}${written.join('')}>${inner.join('')}</${name}>`;
        }),
    );
const script = (inner: fc.Arbitrary<string>) =>
  fc
    .array(fc.tuple(oneOf('a a A'), inner), { minLength: 1, maxLength: 3 })
    .map(
      (all) =>
        HEAD + all.map(([uuid, xml]) => `simlab.execute('''<Peg UUID="${uuid}">${xml}</Peg>''')\n`).join(''),
    );

it('converts every wholly literal command, also into a library that an earlier run made, and calls every function', () => {
  const runs = element(2).chain((inner) => fc.tuple(script(inner), script(inner)));
  fc.assert(
    fc.property(runs, (texts) => {
      let library: MacroFile | undefined;
      const called = new Set<string>();
      for (const each of texts) {
        const input = { script: readScript(parse, each), module: 'a', library: { module: 'c', folder: [] } };
        const conversion = convert([input], { parse, library });
        const [{ converted, unconverted, macroNames }] = conversion.scripts;
        expect(unconverted.map(({ obstacle }) => obstacle.message)).toEqual([]);
        expect(converted).toBe(each.match(/simlab\.execute/g)!.length);
        library = conversion.library;
        for (const name of macroNames) called.add(name);
        expect(new Set(library.macros.map(({ name }) => name))).toEqual(called);
      }
    }),
    { seed, numRuns: Number(process.env.RUNS ?? 200) },
  );
});
