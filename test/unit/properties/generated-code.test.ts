import fc from 'fast-check';
import { expect, it } from 'vitest';
import { wrapperName } from '../../../server/src/emit/generate';
import { readHeader } from '../../../server/src/emit/header';
import { folderWith } from '../../support/folder';
import {
  agreedResults,
  callEverywhere,
  command,
  generated,
  loadTypeScript,
  markAll,
  readBack,
} from '../../support/generated';
import { evaluate } from '../../support/python';
import { asSent, comment, draw, hazardousText, joined, recording } from './arbitraries';

const MARKS = [
  ...[
    'text=a',
    'value=',
    'path=a\\b',
    'x|y=x',
    'flag=Yes',
    'flag=0',
    'names=',
    'ids=4, 7,',
    'integer=3 mm',
    'integer=$N',
  ],
  ...['number=4.50 mm', 'number=0', 'number=$A mm', 'numbers=0 mm, 1.0 deg', 'numbers=1,2,'],
].flatMap((rest) => [`{{a:${rest}}}`, `{{a:${rest}}}x`, ...(rest.includes('$') ? [] : [`x{{a:${rest}}}`])]);
MARKS.push('{{a=8 mm}}" w="{{a*1.414}}', '{{a:number}}" w="{{a*-1e-3}}', '{{a:numbers}}', '{{a:integer}}');

const number = fc.oneof(
  fc.double(),
  fc.integer({ min: -3, max: 9 }),
  fc.double({ min: 1e-6, max: 1e17, noNaN: true }),
  // Exact ties at the sixteenth digit.
  fc.integer({ min: 1e14, max: 1e15 }).map((whole) => whole + 0.5),
);
const numeric = joined(
  fc.constantFrom(
    ...'0 1 4 7 .5 .0 e3 E-2 e999 - + , mm $A " "a" ON no x y ٥'.split(' '),
    ' ',
    ' mm',
    '\n',
    '\u00A0',
  ),
);
const scalar = fc.oneof(
  number,
  numeric,
  hazardousText,
  fc.boolean(),
  fc.constant(null),
  fc.string({ unit: 'binary', maxLength: 3 }),
);
const argument = fc.oneof(
  { weight: 3, arbitrary: scalar },
  fc.array(number, { maxLength: 3 }),
  fc.array(scalar, { maxLength: 2 }),
);

const casesFor = (value: fc.Arbitrary<unknown>, count: number) =>
  draw(fc.tuple(fc.constantFrom(...MARKS), value), count).map(([mark, a]) => ({
    text: command(`<A v="${mark}"/>`),
    args: { a },
  }));

it('Python, TypeScript and render agree, on results and on refusals', () => {
  const results = agreedResults(casesFor(argument, 4000));

  expect(results.filter((result) => 'xml' in result).length).toBeGreaterThan(500);
  expect(results.filter((result) => 'refused' in result).length).toBeGreaterThan(500);
});

it('render refuses a string in the words of the generated Python', () => {
  const results = callEverywhere(casesFor(fc.oneof(numeric, hazardousText, joined(hazardousText, 30)), 1000));

  expect(results.map(({ render }) => render)).toEqual(results.map(({ python }) => python));
});

it("any string that text or value accepts reads back unchanged through Python's parser", () => {
  const text = command(`<A x="{{t=a}}" y='{{t}}' z="{{v=}}">{{t}}</A><B>{{v}}</B>`);
  const strings = draw(fc.oneof(hazardousText, fc.string({ unit: 'binary' })), 500);

  const accepted = agreedResults(strings.map((t) => ({ text, args: { t, v: t } }))).flatMap(
    (result, index) => ('xml' in result ? [{ xml: result.xml, passed: strings[index] }] : []),
  );

  expect(accepted.length).toBeGreaterThan(400);
  expect(readBack(accepted.map(({ xml }) => xml))).toEqual(
    accepted.map(({ passed }) => ['1', ...Array(5).fill(passed)]),
  );
});

it('any tag, name, default or comment gives code that runs and returns the recording', () => {
  const drawn = draw(fc.tuple(comment, recording), 200);

  const results = agreedResults(
    drawn.map(([documentation, text]) => ({ text: documentation + markAll(text) })),
  );

  expect(results).toEqual(drawn.map(([, text]) => ({ xml: asSent(text) })));
});

it('any documentation stays inside its docstring or comment', () => {
  const notes = draw(hazardousText, 200).map((text) => `a${text.replace(/[-\r\n\u2028@]/g, '')}z`);
  const texts = notes.map((note) => `<!-- ${note}\n@param a ${note} -->${command('<A v="{{a=1}}"/>')}`);
  const code =
    'result = []\nfor source in given:\n    scope = {}\n    exec(source, scope)\n    result.append(scope["do"].__doc__.expandtabs(1).split("\\n")[0])';

  expect(
    evaluate(
      folderWith(),
      code,
      texts.map((text) => generated(text, 'python')),
    ),
  ).toEqual(notes.map((note) => note.replaceAll('\t', ' ')));
  for (const text of texts)
    expect(Object.keys(loadTypeScript(generated(text, 'typescript')))).toEqual(['doXml', 'do_']);
});

it('any file name gives modules that import, and a header that names it', () => {
  const drawn = draw(fc.tuple(hazardousText, recording), 150).map(([stem, text], index) => ({
    name: `${index}${stem}.simlab.xml`,
    text,
  }));
  const modules = drawn.flatMap(({ name, text }) =>
    (['python', 'python-tree'] as const).map((target) => [
      wrapperName(name, target),
      generated(text, target, name),
    ]),
  );
  const code = 'result = 0\nfor name in given:\n    exec("import " + name[:-3])\n    result += 1';

  expect(
    evaluate(
      folderWith(Object.fromEntries(modules)),
      code,
      modules.map(([name]) => name),
    ),
  ).toBe(modules.length);
  for (const { name, text } of drawn) {
    const source = generated(text, 'typescript', name);
    expect(Object.keys(loadTypeScript(source))).toHaveLength(2);
    expect(readHeader(source)).toMatchObject({ source: name, isIntact: true });
  }
});
