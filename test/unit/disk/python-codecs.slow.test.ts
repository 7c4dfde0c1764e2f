import { expect, it } from 'vitest';
import { UNREADABLE } from '../../../server/src/disk/codecs';
import { pythonCodecNamed } from '../../../server/src/disk/python-codecs';
import { pythonReadings } from '../../../tooling/codecs/readings';

it.each(Object.entries(pythonReadings()))(
  '%s reads and writes as Python does',
  (name, { aliases, readings }) => {
    const codec = pythonCodecNamed(name)!;
    const wrong = Object.entries(readings).filter(([sequence, reading]) => {
      const ours = codec.decode(Buffer.from(sequence, 'hex'));
      if (reading === null) return !ours.includes(UNREADABLE);
      // A few characters of Big5-HKSCS are a letter and an accent. Writing one is refused, which changes nothing.
      const isWrittenBack = [...reading].length > 1 || codec.decode(codec.encode(reading)) === reading;
      return ours !== reading || !isWrittenBack;
    });
    expect(wrong).toEqual([]);

    const characters = Object.entries(readings).filter(([, reading]) => reading !== null);
    const together = codec.decode(Buffer.from(characters.map(([sequence]) => sequence).join(''), 'hex'));
    expect(together === characters.map(([, reading]) => reading).join('')).toBe(true);
    expect(aliases.filter((alias) => pythonCodecNamed(alias)?.name !== codec.name)).toEqual([]);
  },
);
