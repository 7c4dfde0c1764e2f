import fc from 'fast-check';
import { expect, it } from 'vitest';
import { designedStudy } from '../design/support';
import { seed } from './arbitraries';

const options = { seed, numRuns: Number(process.env.RUNS ?? 60) };
const quoted = (text: string) => `"${text.replaceAll('"', '""')}"`;

/** Often with three decimals, and often what a spreadsheet makes of the recorded 0.125. */
const number = fc.oneof(
  fc.integer({ min: -20_000, max: 20_000 }).map((thousandths) => thousandths / 1000),
  fc.integer({ min: 0, max: 120 }),
  fc.constantFrom(125, 0.125, 4, 1414, 1.414, 1e-7, 2.5e20),
);
const label = fc
  .array(fc.constantFrom(...'ab01 ,;\t"#=-.ä支|'), { minLength: 1, maxLength: 6 })
  .map((letters) => letters.join('').trim())
  .filter(Boolean);
const listOf = <Item>(item: fc.Arbitrary<Item>) => fc.uniqueArray(item, { minLength: 1, maxLength: 3 });

const table = fc
  .record({
    columns: fc.shuffledSubarray(['size', 'gap', 'layers', 'label', 'faces'], { minLength: 1 }),
    separator: fc.constantFrom(',', ';', '\t'),
    lineEnd: fc.constantFrom('\n', '\r\n'),
    numbers: fc.array(fc.constantFrom('70', '70.5', '70,5'), { maxLength: 2 }),
    endsLine: fc.boolean(),
  })
  .map(({ columns, separator, lineEnd, numbers, endsLine }) => {
    const cellOf = (column: string, text: string) =>
      ['size', 'gap'].includes(column)
        ? text.includes(separator)
          ? quoted(text)
          : text
        : column === 'label'
          ? 'Pin'
          : '70';
    const rows = [columns, ...numbers.map((text) => columns.map((column) => cellOf(column, text)))];
    return rows.map((cells) => cells.join(separator)).join(lineEnd) + (endsLine ? lineEnd : '');
  });

it('the rows that are added send the values that were meant, and the earlier rows send what they did', async () => {
  const { add, read, xmlOf } = designedStudy();
  const ids = listOf(fc.integer({ min: 1, max: 999 })).map((list) => list.join());
  await fc.assert(
    fc.asyncProperty(
      table,
      listOf(number),
      number,
      listOf(label),
      ids,
      async (before, sizes, gap, labels, faces) => {
        const earlier = (await read(before)).runs;
        const { text } = await add(before, {
          size: sizes.join(', '),
          gap: String(gap),
          label: labels.map(quoted).join(),
          faces: `${faces};`,
        });

        const meant = sizes.flatMap((size) =>
          labels.map((label) => ({ size: String(size), gap: String(gap), label, faces })),
        );
        // The zero that keeps 1.4140 from being taken for thousands is sent, and changes no number.
        const withoutZeros = (xml: string) => xml.replace(/(?<=(?:Size|Gap) Value="-?\d+\.\d{3})0\b/g, '');
        const after = await read(text);
        expect(after.mistakes, text).toEqual([]);
        expect(withoutZeros(after.sent), text).toBe(xmlOf(...earlier, ...meant));
      },
    ),
    options,
  );
});

const range = fc
  .record({
    start: fc.integer({ min: -999, max: 999 }),
    length: fc.integer({ min: 1, max: 999 }),
    power: fc.integer({ min: -9, max: 9 }),
  })
  .map(({ start, length, power }) => [start, start + length].map((end) => Number(`${end}e${power}`)));

it('a range has its ends, and even steps between them', async () => {
  const { add, read } = designedStudy('<A UUID="1"><X Value="{{x:number}}"/></A>');
  await fc.assert(
    fc.asyncProperty(range, fc.integer({ min: 2, max: 30 }), async ([low, high], count) => {
      const { runs } = await read((await add('x;#\n', { x: `${low}..${high}/${count}` })).text);

      const values = runs.map(({ x }) => Number(x));
      expect([values.length, values[0], values.at(-1)]).toEqual([count, low, high]);
      const step = (high - low) / (count - 1);
      for (const [index, value] of values.entries())
        expect(Math.abs((value - low) / step - index)).toBeLessThan(0.001);
    }),
    options,
  );
});

it('a sample has one short number in each slice of each range, and its parameters do not move together', async () => {
  const { add, read } = designedStudy('<A UUID="1"><X Value="{{x:number}}"/><Y Value="{{y:number}}"/></A>');
  await fc.assert(
    fc.asyncProperty(range, range, fc.integer({ min: 8, max: 40 }), fc.nat(), async (x, y, size, seed) => {
      const { runs } = await read(
        (await add('x;y\n', { x: x.join('..'), y: y.join('..') }, { size, seed })).text,
      );

      const [first, second] = Object.entries({ x, y }).map(([name, [low, high]]) => {
        const values = runs.map((run) => Number(run[name]));
        expect(values.map((value) => Number(value.toPrecision(7)))).toEqual(values);
        const slices = values.map((value) => Math.floor(((value - low) / (high - low)) * size));
        expect(slices.toSorted((a, b) => a - b)).toEqual([...Array(size).keys()]);
        return slices;
      });
      const squares = first.reduce((sum, slice, run) => sum + (slice - second[run]) ** 2, 0);
      expect(Math.abs(1 - (6 * squares) / (size ** 3 - size))).toBeLessThan(0.3);
    }),
    options,
  );
});
