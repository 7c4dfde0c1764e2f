import { expect, it } from 'vitest';
import { inspect } from '../../../server/src/features/scripts/inspect';
import { readScript } from '../../../server/src/script/read';
import { cli } from '../../support/cli';
import { folderWith } from '../../support/folder';
import { sampleBytes } from '../../support/samples';
import { HEAD, parse, rename } from './support';

const samples = (...names: string[]) =>
  folderWith(Object.fromEntries(names.map((name) => [name, sampleBytes(name)])));

function reportOn(code: string) {
  const text = HEAD + code;
  const { problems, commands } = inspect(readScript(parse, text));
  return {
    problems: problems.map(({ code, start, end }) => `${code}: ${text.slice(start, end)}`),
    commands: commands.map(({ start, end, obstacle }) => obstacle ?? text.slice(start, end)),
  };
}

it('finds each of the seven mistakes on its line', () => {
  const { status, stderr } = cli(samples('mistakes.py'), 'check', '.');
  expect(status).toBe(1);
  expect(stderr.match(/^mistakes.py:\d+/gm)?.map((place) => Number(place.split(':')[1]))).toEqual([
    8, 13, 19, 25, 32, 38, 45,
  ]);
});

it('finds nothing in the sound scripts', () => {
  const folder = samples('bracket_recording.py', 'hand_edited.py');
  expect(cli(folder, 'check', '.')).toEqual({ status: 0, stdout: '', stderr: '' });
});

it.each([
  [
    'after escapes, emoji and line ends',
    `'''\\\r\n${rename('😀\\x41\\\\\r\nR&D')}'''`,
    ['bare-ampersand: &'],
  ],
  ['that an escape spells', `'${rename('R\\x26D')}'`, ['bare-ampersand: \\x26']],
  ['after a splice and braces', `f'${rename('{{}}{a}&', '{b},')}'`, ['bare-ampersand: &']],
  ['around a splice', `'${rename('a', `"' + b + '"`)}'`, [`missing-comma: "' + b + '"`]],
  ['that lost the quote after a splice', `'<A UUID="1"><B V="' + b + '/></A>'`, ['unclosed-value: V="']],
  ['in a path that Python garbles', `'${rename('C:\\temp\\new.slb')}'`, ['path-escape: \\t']],
  ['in a path with a control character', `'${rename('C:\\data\\bracket.slb')}'`, ['path-escape: \\b']],
  ['but none in a raw path', `r'${rename('C:\\temp\\new.slb')}'`, []],
  ['but none that a splice may mend', `'${rename('a', "' + b + '")}'`, []],
  ['but none in tags that are spliced', `'<A UUID="1"><B>' + closing_tags`, []],
  ['but none in quotes that are spliced', `'<A UUID=' + quoteattr(b) + '/>'`, []],
])('places a mistake %s', (_, expression, expected) => {
  expect(reportOn(`simlab.execute(${expression})`).problems).toEqual(expected);
});

it('gives the range of each command that can be converted, and the reason of each other', () => {
  const block = `x = '<A UUID="1"/>'\nsimlab.execute(x)`;
  expect(reportOn(`${block}\nsimlab.execute(y)`).commands).toEqual([
    block,
    'The XML in `y` is not written here.',
  ]);
});
