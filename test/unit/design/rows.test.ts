import { describe, expect, it } from 'vitest';
import { designedStudy, MACRO } from './support';

describe('new rows', () => {
  it.each([
    ['commas', 'size,gap\n1,2\n', 'size,gap\n1,2\n1.414,\n2.5,\n'],
    ['no last line end', 'size,gap\r\n1,2', 'size,gap\r\n1,2\r\n1.414,\r\n2.5,\r\n'],
    ['semicolons', 'size;gap\n1;2\n', 'size;gap\n1;2\n1,4140;\n2,5;\n'],
    ['semicolons and decimal commas', 'size;gap\n1;0,5\n', 'size;gap\n1;0,5\n1,414;\n2,5;\n'],
    ['semicolons and points', 'size;gap\n1;0.5\n', 'size;gap\n1;0.5\n1.414;\n2.5;\n'],
    ['commas and decimal commas', 'size,gap\n1,"0,5"\n', 'size,gap\n1,"0,5"\n"1,414",\n"2,5",\n'],
    ['tabs', 'gap\t#\tsize\r2\t\t1\r', 'gap\t#\tsize\r2\t\t1\ras recorded\t\t1.414\ras recorded\t\t2.5\r'],
    ['a stated separator', 'sep=|\nsize|gap\n', 'sep=|\nsize|gap\n1.414|\n2.5|\n'],
    ['one column', 'size\n8\n', 'size\n8\n1.4140\n2.5\n'],
    ['a title and empty rows', 'Hinge,\nsize,gap\n1,2\n,\n', 'Hinge,\nsize,gap\n1,2\n1.414,\n2.5,\n,\n'],
    ['numbered runs', '#,size\n#1,8\n', '#,size\n#1,8\n#2,1.414\n#3,2.5\n'],
    [
      'no column for them',
      'gap\n0.5\n# old\n',
      'gap,size\n0.5,as recorded (4 mm)\n# old\nas recorded,1.414\nas recorded,2.5\n',
    ],
    [
      'one column of decimal commas',
      'gap\n0,5',
      'gap;size\n0,5;as recorded (4 mm)\nas recorded;1,414\nas recorded;2,5\n',
    ],
    ['no text', '', 'size\r\n1.4140\r\n2.5\r\n'],
  ])('suit a table with %s', async (_, before, after) => {
    expect((await designedStudy().add(before, { size: '1.414,2.5' })).text).toBe(after);
  });

  it('leave out the runs that the table has, however it spells them', async () => {
    const table = 'size;cad\n2,0 mm;cad\\b.stp\nas recorded;\n';
    const { add } = designedStudy();
    const { text, summary } = await add(table, { size: '2,4', cad: 'cad/*.stp' });

    expect(text).toBe(`${table}2;cad/a.stp\n4;cad/b.stp\n`);
    expect(summary).toBe('2 new runs, and 2 that the table has already. That makes 4 runs in all.');
    expect(await add(text, { size: '2,4', cad: 'cad/*.stp' })).toMatchObject({
      text,
      summary: 'The table has these 4 runs already.',
    });
  });

  it.each([
    ['a decimal comma', 'size,gap\n', { size: '2', gap: '5,500' }, 'size,gap\n2, 5\n2,500\n'],
    ['a labelled total', 'label\nLid\n', { label: 'Average' }, "label\nLid\n'Average\n"],
    ['a sum', 'gap,size\n7.5,1\n8.5,2\n', { size: '3' }, 'gap,size\n7.5,1\n8.5,2\nas recorded,3\n'],
  ])('are not taken for %s', async (_, before, values, after) => {
    expect((await designedStudy().add(before, values)).text).toBe(after);
  });

  it('count a repeated row as one run', async () => {
    const { summary } = await designedStudy().add('size\n3\n3.0\n', { size: '2' });
    expect(summary).toBe('1 new run. That makes 2 runs in all.');
  });

  it('keep the recorded run of the starter', async () => {
    const { add, starter, read } = designedStudy();
    const { text } = await add(starter.slice(1), { size: '2,4' });
    expect((await read(text)).runs).toEqual([{}, { size: '2' }]);
  });

  it('replace the row of a starter that cannot be played, and need each parameter without a default', async () => {
    const { add, starter, read } = designedStudy(MACRO.replace('gap=0.125', 'gap:number'));
    const { text } = await add(starter.slice(1), { gap: '1,2' });

    expect((await read(text)).runs).toEqual([{ gap: '1' }, { gap: '2' }]);
    await expect(add(text, { size: '2' })).rejects.toThrow('gap has no default');
  });

  it('come with their own warnings alone', async () => {
    const { warnings } = await designedStudy().add('size\n-1\n', { size: '0,2' });
    expect(warnings).toMatchObject([{ line: 3, message: expect.stringContaining('more than zero') }]);
  });
});

describe('no row is added', () => {
  it('where a decimal comma would settle an ambiguous cell in silence', async () => {
    await expect(designedStudy().add('size;gap\n1,500;\n', { size: '2.5' })).rejects.toMatchObject({
      line: 2,
      message: expect.stringContaining('"1,500" is ambiguous'),
    });
  });

  it('to a file that is no table of the macro', async () => {
    await expect(designedStudy().add('a,b\n1,2\n', { size: '2' })).rejects.toThrow('No row names a column');
  });

  it('to a table that the editor has misread', async () => {
    await expect(designedStudy().add('label\nT\uFFFDr\n', { size: '2' })).rejects.toThrow('Save as UTF-8');
  });

  it('if two runs would export to one place', async () => {
    const { add } = designedStudy(
      '<ExportSlb UUID="1"><FileName Value="{{out:path=a.slb}}"/><N Value="{{n=1}}"/></ExportSlb>',
    );
    await expect(add('', { out: 'b.slb', n: '1,2' })).rejects.toThrow(
      'the table would have a mistake in row 3',
    );
  });
});
