/** Remakes server/src/disk/python-codecs.json: where each of Python's codecs differs from iconv-lite. */
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import iconv from 'iconv-lite';
import { UNREADABLE } from '../server/src/disk/codecs';
import type { PythonCodecTable } from '../server/src/disk/python-codecs';
import { pythonReadings, type CodecReadings } from './codecs/readings';
import { runTool } from './support/main';
import { projectRoot } from './support/paths';

/** iconv-lite's `big5` is the larger set of Hong Kong, and UTF-7 cannot be read a character at a time. */
const BASES: Record<string, string> = { big5: 'cp950', utf_7: 'ascii' };

/** Names that only some Pythons have: those on Windows, or the newer ones. */
const WINDOWS_ONLY: Record<string, PythonCodecTable> = {
  mbcs: { aliases: 'ansi dbcs', base: 'ascii' },
  oem: { aliases: '', base: 'ascii' },
};
const NEWER_ALIASES: Record<string, string[]> = {
  cp932: ['windows_31j'],
  cp874: ['874', 'ms874', 'windows_874'],
};

function tableOf(name: string, { aliases, readings }: CodecReadings): PythonCodecTable {
  const base = BASES[name] ?? (iconv.encodingExists(name) ? name : 'ascii');
  const corrections: Record<string, string> = {};
  const refused: { first: string; last: string }[] = [];
  let isInRange = false;
  const inOrder = Object.entries(readings).sort(([a], [b]) => a.length - b.length || (a < b ? -1 : 1));
  for (const [sequence, reading] of inOrder) {
    const inBase = iconv.decode(Buffer.from(sequence, 'hex'), base, { stripBOM: false });
    if (reading !== null) {
      if (reading !== inBase || reading === UNREADABLE) corrections[sequence] = reading;
      isInRange = false;
    } else if (!inBase.includes(UNREADABLE)) {
      const range = refused.at(-1);
      if (isInRange && range?.last.length === sequence.length) range.last = sequence;
      else refused.push({ first: sequence, last: sequence });
      isInRange = true;
    }
  }
  return {
    aliases: [...new Set([...aliases, ...(NEWER_ALIASES[name] ?? [])])].join(' '),
    base,
    corrections: Object.keys(corrections).length > 0 ? corrections : undefined,
    refused: refused.map(({ first, last }) => `${first}-${last}`).join(' ') || undefined,
  };
}

runTool(async () => {
  const tables = Object.entries(pythonReadings()).map(
    ([name, codec]) => [name, tableOf(name, codec)] as const,
  );
  const lines = [...tables, ...Object.entries(WINDOWS_ONLY)].map(
    ([name, table]) => `  "${name}": ${JSON.stringify(table)}`,
  );
  const file = path.join(projectRoot, 'server', 'src', 'disk', 'python-codecs.json');
  await writeFile(file, `{\n${lines.join(',\n')}\n}\n`);
});
