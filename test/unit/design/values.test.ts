import { describe, expect, it } from 'vitest';
import { analyze } from '../../../server/src/macro/analyze';
import { variableParametersOf } from '../../../server/src/study/design/proposals';
import { designedStudy, MACRO } from './support';

describe('the values that are typed', () => {
  it.each([
    ['size', '2, 3.5,5,', ['2', '3.5', '5']],
    ['size', '1,5; 2,5', ['1.5', '2.5']],
    ['size', '2mm,1 cm,$Size,as recorded', ['2 mm', '1 cm', '$Size', 'as recorded']],
    ['size', '2,2.0,2 mm', ['2']],
    ['size', '2..8/4', ['2', '4', '6', '8']],
    ['size', '2mm .. 3 mm / 3', ['2', '2.5', '3']],
    ['size', '1..2 cm/2', ['1 cm', '2 cm']],
    ['size', '1..2/4', ['1', '1.3333', '1.6667', '2']],
    ['size', '1000001..3000001/3', ['1000001', '2000001', '3000001']],
    ['gap', '-0.1..0.2/4', ['-0.1', '0', '0.1', '0.2']],
    ['gap', '1e-7..3e-7/3', ['1e-07', '2e-07', '3e-07']],
    ['gap', '125', ["'125"]],
    ['layers', '1..10/3', ['1', '6', '10']],
    ['any', '0..1/3', ['0', '0.5', '1']],
    ['kind', 'tri3,TRI6', ['Tri3', 'Tri6']],
    ['label', '=A1,#1,007,"a, b","a;b"', ["'=A1", "'#1", "'007", '"a, b"', '"a;b"']],
    ['axis', '0,1,0; 0.5,0,1', ['"0,1,0,"', '"0.5,0,1,"']],
    ['faces', '7,8; 9', ['"7,8,"', '9']],
    ['bodies', '"Leaf","Pin"; Lid', ['"""Leaf"",""Pin"""', 'Lid']],
    ['cad', 'cad/*.stp,../c.stp', ['cad/a.stp', 'cad/b.stp', '../c.stp']],
  ])('%s=%s', async (name, typed, rows) => {
    expect(await designedStudy().rowsFor({ [name]: typed })).toEqual(rows);
  });

  it('can be selections', async () => {
    const study = designedStudy(
      '<A UUID="1"><SupportEntities>{{where:selection}}<Group>"A",</Group></SupportEntities></A>',
    );
    const { text } = await study.add('', { where: '{"Group": "B"}, {"Model": "m", "Face": [4, 7]}' });
    expect((await study.read(text)).runs).toEqual([
      { where: '{"Group":"B"}' },
      { where: '{"Model":"m","Face":[4,7]}' },
    ]);
  });

  it.each([
    ['sise', '1', '"sise" is not a parameter. The parameters are cad, size'],
    ['size', '', 'size: Give at least one value.'],
    ['size', '1,,2', 'empty place'],
    ['size', '2,four', 'size: Each value must be a number'],
    ['size', '5,2O', 'must be a number'],
    ['size', '1..2O/3', 'is not a range'],
    ['size', '2,3,4 cm', 'Give each value its unit'],
    ['label', 'Steel; Iron', 'Put commas between the values'],
    ['size', '1,5, 2,5', 'is ambiguous'],
    ['size', '1,000,2,000', 'is ambiguous'],
    ['size', '1,500; 2', 'is ambiguous'],
    ['size', '1.125; 2.375', 'Write 1.1250 or 1125'],
    ['size', '1.000, 1.500', 'Write 1 or 1000'],
    ['size', '1.000..2.000/3', 'Write 1 or 1000'],
    ['size', '2,5 mm', 'is ambiguous'],
    ['size', 'as recorded (2.2 mm), 3', 'either "as recorded" or a value'],
    ['size', '8..2/3', 'the first value must be lower'],
    ['size', '2..2/3', 'the first value must be lower'],
    ['size', '2..8', 'Say how many values'],
    ['size', '2..8/1', '2 or more'],
    ['size', '2..8/2.5', 'must be whole'],
    ['size', '2..8/', 'must be whole'],
    ['size', '2...8/3', 'is not a range'],
    ['size', '2../3', 'is not a range'],
    ['size', '1,5..2,5/3', 'with decimal points'],
    ['size', '1 cm..20/3', 'in the same unit'],
    ['size', '1..1.0000000000001/9', 'cannot be divided'],
    ['size', '1..2/1000000000', 'limit of 10000'],
    ['layers', '1.5..4/2', 'must be whole'],
    ['layers', '1..3/5', 'only 3 whole numbers'],
    ['layers', '1,2.5', 'a whole number'],
    ['kind', 'Quad', 'one of "Tri3", "Tri6"'],
    ['label', '1..3/3', 'Only a number can have a range'],
    ['label', '"a', 'not closed'],
    ['axis', '0,1,0', 'end each with a semicolon'],
    ['faces', '7,9,', '7,9; is one run, and 7; 9; are two.'],
    ['bodies', '"Leaf","Pin"', 'end each with a semicolon'],
    ['cad', '*.igs', 'No file matches'],
  ])('%s=%s is refused', async (name, typed, message) => {
    await expect(designedStudy().rowsFor({ [name]: typed })).rejects.toThrow(message);
  });
});

describe('every combination', () => {
  it('changes the first parameter slowest', async () => {
    const rows = await designedStudy().rowsFor({ size: '2,3', kind: 'Tri3,Tri6' });
    expect(rows).toEqual(['2,Tri3', '2,Tri6', '3,Tri3', '3,Tri6']);
  });

  it('is refused past the limit, before any run is made', async () => {
    const wide = { size: '1..2/9000', gap: '1..2/9000', layers: '1..9000/9000' };
    await expect(designedStudy().rowsFor(wide)).rejects.toThrow(
      'makes 729000000000 runs, and the limit is 10000',
    );
  });
});

describe('a sample', () => {
  const ranges = { size: '2..8', layers: '1..4', kind: 'Tri3,Tri6' };

  it('has the rows that its seed has always had', async () => {
    const { rowsFor } = designedStudy();
    expect(await rowsFor(ranges, { size: 4, seed: 1 })).toMatchInlineSnapshot(`
      [
        "6,1,Tri6",
        "3.3,3,Tri6",
        "6.8,4,Tri3",
        "4.5,2,Tri3",
      ]
    `);
    expect(await rowsFor(ranges, { size: 4, seed: 2 })).not.toEqual(
      await rowsFor(ranges, { size: 4, seed: 1 }),
    );
  });

  it('says so if it has fewer different runs than were asked for', async () => {
    const { summary } = await designedStudy().add('', { size: '2,3' }, { size: 5, seed: 1 });
    expect(summary).toMatch(/^2 new runs\. That makes 2 runs in all\. The sample is smaller than 5/);
  });

  it('gives each whole number and each item of a list an even share', async () => {
    const rows = (await designedStudy().rowsFor(ranges, { size: 12, seed: 5 })).map((row) => row.split(','));
    expect(
      rows
        .map(([, layers]) => layers)
        .sort()
        .join(''),
    ).toBe('111222333444');
    expect(rows.filter(([, , kind]) => kind === 'Tri6')).toHaveLength(6);
  });
});

describe('what is proposed', () => {
  const proposalsFor = (macro: string) =>
    Object.fromEntries(
      variableParametersOf(analyze(macro).macros[0]).flatMap(({ name, proposal }) =>
        proposal ? [[name, proposal.values]] : [],
      ),
    );

  it('is a steady ratio for the mesh size, and all options of a choice', () => {
    expect(proposalsFor(MACRO)).toEqual({ size: '5.66,4,2.83,2', kind: 'Tri3,Tri6', fix: 'true,false' });
  });

  it.each([
    [8, '8,4,2'],
    [6, '12,6,3'],
    [5, '20,10,5'],
  ])('stays whole for a whole mesh size of %i', (recorded, values) => {
    expect(proposalsFor(MACRO.replace('size=4 mm', `size:integer=${recorded}`)).size).toBe(values);
  });
});
