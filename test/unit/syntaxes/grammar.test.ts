import { describe, expect, it } from 'vitest';
import { loadGrammar } from './tokenize';

const runsOf = await loadGrammar('simlab-xml.tmLanguage.json');
const marksIn = (text: string) => runsOf('meta.embedded.line.mark', text);

describe.each([
  ['double quotes', (value: string) => `<A Value="${value}"/>`],
  ['single quotes', (value: string) => `<A Value='${value}'/>`],
  ['text', (value: string) => `<A>${value}</A>`],
])('a mark in %s', (_, place) => {
  it.each([
    ['{{size}}', [], []],
    ['{{size=5 mm}}', [], ['5 mm']],
    ['{{size=}}', [], []],
    ['{{size:ids}}', ['ids'], []],
    ['{{ size : integer =3}}', ['integer'], ['3']],
    ['{{size:Tri 3 | Tri6=Tri6}}', ['Tri 3', 'Tri6'], ['Tri6']],
    ['{{size=C:/a=b*2|{c} R&amp;D}}', [], ['C:/a=b*2|{c} R&amp;D']],
  ])('has its parts scoped apart: %s', (mark, types, defaults) => {
    const text = place(mark);
    expect(marksIn(text)).toEqual([mark]);
    expect(runsOf('punctuation.definition.mark', text)).toEqual(['{{', '}}']);
    expect(runsOf('variable.parameter', text)).toEqual(['size']);
    expect(runsOf('entity.name.type', text)).toEqual(types);
    expect(runsOf('string.unquoted.default', text)).toEqual(defaults);
  });

  it('can be scaled', () => {
    const text = place('{{size*1.5e-3}}');
    expect(runsOf('variable.parameter', text)).toEqual(['size']);
    expect(runsOf('constant.numeric', text)).toEqual(['1.5e-3']);
  });

  it('can be a part of a path', () => {
    const text = place('{{cad_file.stem}}_{{ name.name }}_{{a.stem.lower}}.gda');
    expect(runsOf('variable.parameter', text)).toEqual(['cad_file', 'name', 'a']);
    expect(runsOf('variable.other.property', text)).toEqual(['stem', 'name', 'stem.lower']);
  });

  it('can be one of several parts of the value', () => {
    expect(marksIn(place('{{part=Shaft}}_{{side}}_Faces'))).toEqual(['{{part=Shaft}}', '{{side}}']);
  });

  it('can have a default of several lines', () => {
    expect(runsOf('string.unquoted.default', place('{{faces=1,\n2,}}'))).toEqual(['1,', '2,']);
  });

  it('ends with the value when it is not closed', () => {
    const text = `${place('{{size=5')}<B Value="plain"/>\n<C>{{next}}</C>`;
    expect(marksIn(text)).toEqual(['{{size=5', '{{next}}']);
    expect(runsOf('entity.name.tag', text).slice(-3)).toEqual(['B', 'C', 'C']);
  });

  it.each(['{{', '{{size', '{{}}', '{{1st=2}}', '{size}', '&#123;&#123;size}}'])('is not %s', (value) => {
    expect(marksIn(`${place(value)}<B>}}</B>`)).toEqual([]);
  });
});

it('a selection is a mark, and its children stay XML', () => {
  const text = '<On>{{on:selection}}\n<Group>"{{group}}",</Group></On>';
  expect(marksIn(text)).toEqual(['{{on:selection}}', '{{group}}']);
  expect(runsOf('entity.name.type', text)).toEqual(['selection']);
  expect(runsOf('entity.name.tag', text)).toEqual(['On', 'Group', 'Group', 'On']);
});

describe('braces', () => {
  it.each(['<!-- <A Value="{{a=1}}"/>\n{{b}} -->', '<![CDATA[{{a=1}}\n{{b}}]]>', '<?note a="{{a}}"?>'])(
    'are plain text in %j',
    (text) => {
      expect(marksIn(`<A>${text}{{after}}</A>`)).toEqual(['{{after}}']);
    },
  );
});

describe('a default', () => {
  it('can hold the quotes that do not end its value', () => {
    const text = `<A B='{{b="x",}}' C="{{c=it's}}">{{d="it's",}}</A>`;
    expect(runsOf('string.unquoted.default', text)).toEqual(['"x",', "it's", `"it's",`]);
  });
});

describe('tags', () => {
  it('set Macros, Macro and Call apart from commands', () => {
    const text = '<Macros><Macro\nname="a"><Call function="f"/><Caller/><Macro.Size/></Macro></Macros>';
    expect(runsOf('keyword.control.structure', text)).toEqual(['Macros', 'Macro', 'Call', 'Macro', 'Macros']);
    expect(runsOf('entity.name.tag', text)).toEqual(['Caller', 'Macro.Size']);
  });

  it('are commands when they have a UUID', () => {
    expect(runsOf('entity.name.tag', '<Call gda="" UUID="1"/>')).toEqual(['Call']);
  });

  it('recover from a missing quote', () => {
    const text = '<A Value="1/>\n<Force-Fx Name="2"/>';
    expect(runsOf('entity.name.tag', text)).toEqual(['A', 'Force-Fx']);
    expect(runsOf('entity.other.attribute-name', text)).toEqual(['Value', 'Name']);
  });
});

describe('@param', () => {
  it('stands out where it starts a line of a comment', () => {
    const text = '<!-- @param size The size.\n  @param model See @param other. -->\n<A>@param text</A>';
    expect(runsOf('storage.type.documentation', text)).toEqual(['@param', '@param']);
    expect(runsOf('variable.parameter', text)).toEqual(['size', 'model']);
  });
});
