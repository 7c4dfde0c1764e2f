import { describe, expect, it } from 'vitest';
import { render } from '../../../server/src/emit/render';
import { analyze } from '../../../server/src/macro/analyze';
import { folderWith } from '../../support/folder';
import { agreedResults, callEverywhere, command, generated, pythonFolder } from '../../support/generated';
import { evaluate } from '../../support/python';

const faces = '<Entities>\n  <Model>$Geometry</Model>\n  <Face>4,7,</Face>\n </Entities>';
const on = (content: string) => command(`<On>${content}</On>`);
const text = on(`{{on:selection}}\n ${faces}\n`);
const sent = (macro: string, ...calls: Record<string, unknown>[]) =>
  agreedResults(calls.map((args) => ({ text: macro, args }))).map((result) =>
    'xml' in result ? result.xml : result,
  );

describe('an argument', () => {
  it('that is left out, or equals the default, sends the children as written', () => {
    expect(sent(text, {}, { on: { Face: [4, 7], Model: '$Geometry' } })).toEqual([
      on(`\n ${faces}\n`),
      on(`\n ${faces}\n`),
    ]);
  });

  it('takes the place of the children, as data or as JSON', () => {
    const rows: [unknown, string][] = [
      [{ Group: 'Holes' }, '<Group>"Holes",</Group>'],
      [
        { Element: '9, 10', Face: 4, Body: ['Leaf', 'R&D'], Model: 'a<b' },
        '<Entities><Model>a&lt;b</Model><Body>"Leaf","R&amp;D",</Body><Face>4,</Face><Element>9,10,</Element></Entities>',
      ],
      [
        [{ Model: 'a', Body: '' }, { Group: ['g', 'h'] }],
        '<Entities><Model>a</Model><Body></Body></Entities><Group>"g","h",</Group>',
      ],
    ];
    const calls = rows.flatMap(([data]) => [{ on: data }, { on: JSON.stringify(data) }]);

    expect(sent(text, ...calls)).toEqual(rows.flatMap(([, xml]) => [on(`\n ${xml}\n`), on(`\n ${xml}\n`)]));
  });

  it('is refused if it is anything else, in the same words everywhere', () => {
    const rows: [unknown, string][] = [
      [[], 'not an empty list'],
      [null, 'on must be a selection, such as'],
      [4, 'on must be a selection'],
      ['', 'in valid JSON'],
      ['<Group>"a",</Group>', 'in valid JSON'],
      ['"Holes"', 'on must be a selection'],
      [[[{ Group: 'a' }]], 'on[0] must be a selection'],
      [['{"Group": "a"}'], 'on[0] must be a selection'],
      [{}, 'or Group alone; it has none'],
      [{ Model: 'a' }, 'it has "Model"'],
      [{ Face: 4 }, 'it has "Face"'],
      [{ Model: 'a', Face: 4, Faces: 4 }, 'it has "Model", "Face", "Faces"'],
      [{ Model: 'a', Group: 'g' }, 'it has "Model", "Group"'],
      [{ Model: 5, Face: 4 }, 'on["Model"] must be a string'],
      [[{ Group: 'g' }, { Model: 'a', Face: [] }], 'on[1]["Face"] must be an id or a list of ids'],
      [{ Group: ['a"b'] }, 'on["Group"] must be a name'],
    ];

    expect(callEverywhere(rows.map(([data]) => ({ text, args: { on: data } })))).toEqual(
      rows.map(([, words]) => {
        const refusal = { refused: expect.stringContaining(words) };
        return { python: refusal, typescript: refusal, render: refusal };
      }),
    );
  });

  it('is required where there are no children', () => {
    expect(sent(on('{{on:selection}}'), { on: { Group: 'g' } }, {})).toEqual([
      on('<Group>"g",</Group>'),
      { refused: expect.stringContaining("'on'") },
    ]);
  });
});

describe('children that use other parameters', () => {
  const macro = (file: string, group: string, content: string) =>
    command(`<File Value="${file}"/><On>${content}</On><Name Value="${group}"/>`);
  const children = (stem: string, group: string) =>
    `<Entities><Model>${stem}.gda</Model><Body></Body></Entities><Group>"${group}",</Group>`;
  const marked = macro(
    '{{cad:path=a.stp}}',
    '{{group=R&#38;D}}',
    `{{on:selection}}${children('{{cad.stem}}', '{{group}}')}`,
  );

  it('follow their arguments while the selection is left out', () => {
    expect(sent(marked, {}, { cad: 'b.stp', group: 'x<' }, { cad: 'b.stp', on: { Group: 'g' } })).toEqual([
      macro('a.stp', 'R&#38;D', children('a', 'R&#38;D')),
      macro('b.stp', 'x&lt;', children('b', 'x&lt;')),
      macro('b.stp', 'R&#38;D', '<Group>"g",</Group>'),
    ]);
  });

  it('show as changed by those parameters', () => {
    const rendering = render(analyze(marked).macros[0], new Map([['cad', 'b.stp']]));

    expect(rendering.ok && rendering.commands[0].filter(({ changedBy }) => changedBy)).toEqual([
      { text: 'b.stp', changedBy: 'cad' },
      { text: 'b', changedBy: 'cad' },
    ]);
  });
});

describe('a selection in several places', () => {
  const group = '<Group>"g",</Group>';
  const places = (a: string, b: string, c: string) => command(`<A>${a}</A><B>${b}</B><C>${c}</C>`);
  const compact = faces.replace(/\s/g, '');
  const marked = places('{{on}}', `<!-- c -->{{on:selection}}${faces}`, `{{on}}${compact}`);

  it('sends the argument in each, and by default the children that each has or takes from the declaration', () => {
    expect(sent(marked, {}, { on: { Group: 'g' } })).toEqual([
      places(faces, `<!-- c -->${faces}`, compact),
      places(group, `<!-- c -->${group}`, group),
    ]);
  });

  it('reads an iterator once', () => {
    const code = 'import m_simlab\nresult = m_simlab.do_xml(on=({"Model": "m", "Edge": iter([1, 2])},))';

    expect(evaluate(pythonFolder(marked), code).match(/<Edge>1,2,</g)).toHaveLength(3);
  });

  it('counts as its default in an ElementTree module', () => {
    const folder = folderWith({ 'm_tree.py': generated(marked, 'python-tree') });
    const code = 'from m_tree import *\nresult = get_template(get_tree(AEntitiesFaceText="1,"))';

    expect(evaluate(folder, code)).toBe(places(faces.replace('4,7,', '1,'), faces, compact));
  });
});

it('leaves macros named like the imports of its helpers alone', () => {
  const macros = ['Union', 'Mapping', 'Sequence', 'TypedDict'].map(
    (name) => `<Macro name="${name}">${text}</Macro>`,
  );
  const code = 'import m_simlab\nresult = m_simlab.Union_xml(on=[{"Group": "g"}])';

  expect(evaluate(pythonFolder(`<Macros>${macros.join('')}</Macros>`), code)).toBe(
    on('\n <Group>"g",</Group>\n'),
  );
});

it.each([
  ['<A v="{{on:selection}}"/>', 'misplaced-mark'],
  ['<A>x{{on:selection}}</A>', 'misplaced-mark'],
  ['<A>{{on:selection}}x<Group/></A>', 'misplaced-mark'],
  ['<A><Group/>{{on:selection}}</A>', 'misplaced-mark'],
  ['<A>{{on:selection}}</A><B v="{{on}}"/>', 'misplaced-mark'],
  ['<A>{{on:selection}}<Group>{{on}}</Group></A>', 'misplaced-mark'],
  ['<A v="{{on=1}}">{{on}}<Group/></A>', 'misplaced-mark'],
  ['<A>{{on:selection=x}}</A>', 'bad-default'],
  ['<A>{{on:selection}}</A><B>{{on*2}}</B>', 'bad-scale'],
  ['<A>{{on}}<Group/></A>', 'undeclared-name'],
  ['<A>{{on:selection}}<Group>{{g:names}}</Group></A>', 'declaration-in-selection'],
  ['<A>{{on:selection}}<Group/></A><B>{{on:selection}}</B>', 'conflicting-declarations'],
  ['<A>{{on:selection}}<Group/></A><B>{{on}}<Group>"b",</Group></B>', 'conflicting-declarations'],
])('%s is an error', (children, code) => {
  expect(analyze(command(children)).problems).toMatchObject([{ code, severity: 'error' }]);
});
