import { describe, expect, it } from 'vitest';
import { analyze } from '../../../server/src/macro/analyze';
import type { Parameter } from '../../../server/src/macro/model';
import { agreedResults, markAll, readBack } from '../../support/generated';
import { sample, XML_SAMPLES } from '../../support/samples';

const HOSTILE = `<a b="c">&amp; 'd' ]]> {{e}} \\ 🔩\t\n`;

/** An argument unlike any recorded value, and what a parser should read for it. */
function probeFor({ type, default: recorded }: Parameter): [argument: unknown, read: string] {
  switch (type.name) {
    case 'names':
      return [['<R&D>', "it's"], `"<R&D>","it's",`];
    case 'ids':
      return [[901, 902], '901,902,'];
    case 'flag':
      return [!/^(1|on|true)$/i.test(recorded!), { 1: '0', 0: '1', OFF: 'ON', true: 'false' }[recorded!]!];
    case 'number':
    case 'integer':
      return [987, recorded!.replace(/^\S+/, '987')];
    case 'numbers':
      return [[7, 7, 7], recorded!.trim().replace(/-?[\d.]+/g, '7')];
    case 'path':
      return ['D:\\R&D\\a.stp', 'D:/R&D/a.stp'];
    default:
      return [HOSTILE, HOSTILE];
  }
}

describe.each(XML_SAMPLES)('%s with all values marked', (name) => {
  const recording = sample(name).trim();
  const text = markAll(sample(name));
  const parameters = [...analyze(text).macros[0].parameters.values()];

  it('gives the recording when no argument is passed', () => {
    expect(parameters.length).toBeGreaterThan(2);
    expect(agreedResults([{ text }])).toEqual([{ xml: recording }]);
  });

  it('lets each argument change its own values, and only those', () => {
    const results = agreedResults(
      parameters.map((parameter) => ({ text, args: { [parameter.name]: probeFor(parameter)[0] } })),
    );

    const [marked, recorded, ...changed] = readBack([
      text.trim(),
      recording,
      ...results.map((result) => ('xml' in result ? result.xml : result.refused)),
    ]);
    parameters.forEach((parameter, index) => {
      const isOwn = (at: number) => new RegExp(`^\\{\\{${parameter.name}[:=}]`).test(marked[at]);
      const scaled = (at: number) => {
        const factor = new RegExp(`^\\{\\{${parameter.name}\\*(.*)\\}\\}$`).exec(marked[at])?.[1];
        return factor && `${Number((987 * Number(factor)).toPrecision(15))} mm`;
      };
      expect(changed[index], parameter.name).toEqual(
        recorded.map((value, at) => (isOwn(at) ? probeFor(parameter)[1] : (scaled(at) ?? value))),
      );
      expect(changed[index]).not.toEqual(recorded);
    });
  });
});
