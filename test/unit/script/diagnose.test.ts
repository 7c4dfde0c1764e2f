import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../server/src/base/text';
import { inspect } from '../../../server/src/features/scripts/inspect';
import { diagnose } from '../../../server/src/script/diagnose';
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
  ['that lost the quote after a splice', `'<A UUID="1"><B V="' + b + '/></A>'`, [`unclosed-value: V="' + b`]],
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

describe('a command is checked wherever it is written', () => {
  const XML = `'<A UUID="1"><Face>4,7</Face></A>'`;

  it.each([
    `print(simlab.measure(${XML}))`,
    `x = ${XML}\nsimlab.execute(x.replace("$GAP", gap))`,
    `def fill(text): return text.replace("$GAP", gap)\nsimlab.execute(fill(${XML}))`,
    `import helpers\nhelpers.fill_and_send(${XML}, gap=2)`,
    `class A:\n  def a(self): self.xml = ${XML}\n  def b(self): simlab.execute(self.xml)`,
    `if a:\n  x = ${XML}\nelse:\n  x = '<B UUID="1"/>'\nsimlab.execute(x)`,
  ])('%s', (code) => {
    expect(reportOn(code).problems).toEqual(['missing-comma: 4,7']);
    expect(reportOn(code.replace('</Face>', '')).problems).toEqual(['mismatched-tag: Face']);
  });

  it.each([
    `x = '<A UUID="1"><Face>FACES</Face><Body>NAME</Body></A>'\nsimlab.execute(x.replace("FACES", a).replace("NAME", b))`,
    `x = '<A UUID="1" V=VALUE MORE/>'\nsimlab.execute(x.replace("VALUE", a).replace("MORE", b))`,
    `x = '<A UUID="1" V="R&D"/>'\nsimlab.execute(x.replace("&", "&amp;"))`,
    `x = '<A UUID="1"><Body>NAME</Body></A>'\nfor k in d: x = x.replace(k, d[k])\nsimlab.execute(x)`,
    `import string\nsimlab.execute(string.Template('<A UUID="1" V="$x,$y"><Face>$f</Face></A>').substitute(d))`,
    `import helpers\nhelpers.send('<A UUID="1" {more}><Face>%s</Face><Body><<b>></Body></A>', d)`,
    `import re\nre.search('<A UUID="[^"]*">.*</A>', log)`,
    `simlab.execute('<A UUID="1"><Face>{{faces}}</Face></A>')`,
  ])('but what is filled in later is no mistake: %s', (code) => {
    expect(reportOn(code).problems).toEqual([]);
  });
});

describe('a quick fix edits the Python that spells the XML', () => {
  const fixesIn = (expression: string) => {
    const text = `${HEAD}simlab.execute(${expression})`;
    const fixes = inspect(readScript(parse, text)).problems.flatMap((problem) => problem.fixes);
    return fixes.map(({ edits }) => applyEdits(text, edits).slice(`${HEAD}simlab.execute(`.length, -1));
  };

  it.each([
    [`'${rename('R&D')}'`, `'${rename('R&amp;D')}'`],
    [`f'${rename('{{}}{a}&')}'`, `f'${rename('{{}}{a}&amp;')}'`],
    [`'${rename('a', `"' + b + '"`)}'`, `'${rename('a', `"' + b + '",`)}'`],
    [`'${rename('a', 'Pin, Leaf')}'`, `'${rename('a', '"Pin","Leaf",')}'`],
    [`"<A UUID='1'><Body>Pin</Body></A>"`, `"<A UUID='1'><Body>\\"Pin\\",</Body></A>"`],
    [`"""${rename('a', 'Pin')}"""`, `"""${rename('a', '"Pin",')}"""`],
    [`f'<A UUID="1"><Model>"{m}",</Model></A>'`, `f'<A UUID="1"><Model>{m}</Model></A>'`],
    [`'<A UUID="1" V="$%s+$B"/>' % a`, undefined],
    [`'<A UUID="1" V="$A+$B"/>'`, `'<A UUID="1" V="$A+B"/>'`],
    [`'<A UUID="1"><Size></Sise></A>'`, `'<A UUID="1"><Size></Size></A>'`],
    [`r"<A UUID='1'><Body>Pin</Body></A>"`, undefined],
  ])('%s', (before, after) => {
    expect(fixesIn(before)[0]).toBe(after);
  });
});

it('says in the editor why a script that cannot be read gets no help', () => {
  const { problems } = inspect(readScript(parse, `${HEAD}simlab.execute('${rename('a')}'`));
  expect(problems).toMatchObject([{ severity: 'note', message: expect.stringContaining('cannot read') }]);
});

it('finds a mistake at the end of a chain of 50,000 terms', () => {
  const chain = `'<B V="' + b + '"/>' + `.repeat(16_667);
  expect(
    diagnose(readScript(parse, `${HEAD}simlab.execute('<A UUID="1">' + ${chain}'<Face>4</Face></A>')`)).map(
      ({ code }) => code,
    ),
  ).toEqual(['missing-comma']);
});

it('refuses a script past the limit of its length, and names the limit', () => {
  const folder = folderWith({ 'a.py': `${HEAD}${'x = 1\n'.repeat(1_400_000)}` });
  expect(cli(folder, 'check', 'a.py')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^a.py:\d+:\d+: error: .*limit of 500,000 words and signs/),
  });
});

describe.each([
  ['+', `'''<Merge UUID="1"><Entities><Model>''' + model + '''</Model><Face>4,</Face></Entities></Merge>'''`],
  [
    'an f-string',
    `f'''<Merge UUID="1"><Entities><Model>{model}.gda</Model><Body>"{a}",</Body></Entities><B V="{a}"/></Merge>'''`,
  ],
  ['%', `'''<Merge UUID="1"><Entities><Model>%s</Model></Entities></Merge>''' % model`],
])('a command with values spliced in by %s', (_, expression) => {
  const sound = `${HEAD}model = simlab.getModelName("CAD")\nsimlab.execute(${expression})`;

  it('is restored by the first fix, whichever "<", ">" or "/" it has lost', () => {
    const misses = [...sound.matchAll(/[<>/]/g)].flatMap(({ index }) => {
      const text = sound.slice(0, index) + sound.slice(index + 1);
      const [fix] = diagnose(readScript(parse, text)).flatMap(({ fixes }) => fixes);
      return fix && applyEdits(text, fix.edits) === sound
        ? []
        : `${text.slice(index - 15, index)}‸${text.slice(index, index + 15)}`;
    });
    expect(misses).toEqual([]);
  });
});

it('takes no ">" for lost where the script puts one into the splice', () => {
  const code = `def send(rest): simlab.execute('<A UUID="1"><Model' + rest + '</Model></A>')\nsend(' a="1">m.gda')`;
  expect(reportOn(code).problems).toEqual([]);
});
