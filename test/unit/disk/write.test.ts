import { mkdirSync, readdirSync, utimesSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { writeAll } from '../../../server/src/disk/write';
import { folderWith, read } from '../../support/folder';

it('lets only one of several writes through that read the same bytes', async () => {
  const folder = folderWith({ 'a.txt': 'old', 'b.txt': 'old' });
  const writesOf = (content: string) =>
    ['a.txt', 'b.txt'].map((name) => ({
      path: path.join(folder, name),
      content,
      expected: Buffer.from('old'),
    }));

  const outcomes = await Promise.allSettled(
    ['0', '1', '2', '3'].map((content) => writeAll(writesOf(content))),
  );

  const winners = outcomes.flatMap(({ status }, index) => (status === 'fulfilled' ? String(index) : []));
  expect(winners).toEqual([read(folder, 'a.txt')]);
  expect(winners).toEqual([read(folder, 'b.txt')]);
  expect(readdirSync(folder)).toEqual(['a.txt', 'b.txt']);
});

it("clears what a killed write left, and never the user's files", async () => {
  const [leftover, mine] = ['.simlab-12345678-1234-1234-1234-123456789abc.tmp', '.simlab-mine.tmp'];
  const folder = folderWith({ [leftover]: '', [mine]: '' });
  mkdirSync(path.join(folder, '.simlab-lock'));
  utimesSync(path.join(folder, '.simlab-lock'), 0, 0);

  await writeAll([{ path: path.join(folder, 'a.txt'), content: '', expected: undefined }]);

  expect(readdirSync(folder)).toEqual([mine, 'a.txt']);
});
