import { describe, expect, it } from 'vitest';
import { prepareRename, rename } from '../../../server/src/features/rename';
import { afterEdits, fixture, URI } from '../../support/features';

/** The text after renaming, or the refusal. */
function renamed(marked: string, newName: string) {
  const { document, position } = fixture(marked);
  const result = rename(document, position, newName);
  return 'refusal' in result ? result.refusal : afterEdits(document, result.changes![URI]);
}

function prepared(marked: string) {
  const { document, position } = fixture(marked);
  const result = prepareRename(document, position);
  if ('refusal' in result) return result.refusal;
  const { start, end } = document.spanOf(result.range);
  return [document.text.slice(start, end), result.placeholder];
}

describe('renaming a parameter', () => {
  it.each([
    '<!-- @param a‸ Size. --><A UUID="1" X="{{a=5}}" Y="{{ a }}" Z="{{a*2}} a"/>',
    '<!-- @param a Size. --><A UUID="1" X="{{a=‸5}}" Y="{{ a }}" Z="{{a*2}} a"/>',
    '<!-- @param a Size. --><A UUID="1" X="{{a=5}}" Y="{{ a }}" Z="{{‸a*2}} a"/>',
  ])('changes its marks and its @param line, from %s', (before) => {
    expect(renamed(before, 'size')).toBe(
      '<!-- @param size Size. --><A UUID="1" X="{{size=5}}" Y="{{ size }}" Z="{{size*2}} a"/>',
    );
  });

  it('keeps the parts of a path, also in the children of a selection', () => {
    const text = (cad: string, on: string, cursor = '') =>
      `<A X="{{${cad}:path=a}}"><B>{{${on}:selection}}<Group>{{${cad}.st${cursor}em}}</Group></B><C>{{${on}}}</C></A>`;

    expect(renamed(text('a', 'b', '‸'), 'cad')).toBe(text('cad', 'b'));
    expect(renamed(text('a', 'b').replace('{{b', '{{‸b'), 'on')).toBe(text('a', 'on'));
  });

  it('leaves other macros alone', () => {
    expect(renamed('<Macros><A UUID="1" X="{{‸a=1}}"/><B UUID="2" X="{{a=1}}"/></Macros>', 'b')).toBe(
      '<Macros><A UUID="1" X="{{b=1}}"/><B UUID="2" X="{{a=1}}"/></Macros>',
    );
  });

  it.each([
    ['new_name', 'The name "new_name" is already taken.'],
    ['newName', '"newName" and "new_name" would both be newName in TypeScript.'],
    ['undeclared', 'The name "undeclared" is already taken.'],
    ['2d', '"2d" is not a valid name'],
    ['a b', '"a b" is not a valid name'],
    ['', '"" is not a valid name'],
  ])('refuses "%s"', (name, refusal) => {
    expect(renamed('<A X="{{‸a=1}}" Y="{{new_name=1}}" Z="{{undeclared}}"/>', name)).toContain(refusal);
  });

  it('ends a clash', () => {
    expect(renamed('<A X="{{a_b=1}}" Y="{{‸aB=2}}"/>', 'c')).toBe('<A X="{{a_b=1}}" Y="{{c=2}}"/>');
  });

  it('points a stray @param line at a parameter', () => {
    expect(renamed('<!-- @param ‸old --><A X="{{a=1}}"/>', 'a')).toBe('<!-- @param a --><A X="{{a=1}}"/>');
  });

  it.each(['<A X="{{‸a=1}}"\nY="{{a:nonsense}}"/>', '<A X="{{‸a=1}}">\n<B Y=1/><C Z="{{a}}"/></A>'])(
    'refuses while an error could hide a use: %j',
    (text) => expect(renamed(text, 'b')).toBe('Fix the error on line 2 first.'),
  );
});

describe('renaming a macro', () => {
  it.each(['<Macro name="‸a">', '<Ma‸cro name="a">', '<Ma‸cro>'])('sets the name of %s', (opening) => {
    expect(renamed(`${opening}<A UUID="1"/></Macro>`, 'b')).toBe('<Macro name="b"><A UUID="1"/></Macro>');
  });

  it('wraps a bare command below its documentation, with its own line ends and nothing re-indented', () => {
    expect(renamed('<!-- Meshes. -->\r\n <Me‸sh UUID="1">\r\n  <B/>\r\n </Mesh>\r\n', 'fine')).toBe(
      '<!-- Meshes. -->\r\n <Macro name="fine">\r\n <Mesh UUID="1">\r\n  <B/>\r\n </Mesh>\r\n </Macro>\r\n',
    );
  });

  it('does not wrap a command that keeps its name', () => {
    expect(renamed('<Me‸sh UUID="1"/>', 'mesh')).toBe('<Mesh UUID="1"/>');
  });

  it.each(['b', 'b_xml'])('refuses "%s" beside a macro named b', (name) => {
    expect(renamed('<Macros><‸A UUID="1"/><B UUID="2"/></Macros>', name)).toMatch(/taken|would both be/);
  });

  it('refuses to wrap what a <Macro> would reject', () => {
    expect(renamed('<‸A/>', 'b')).toBe('<A> has no UUID, so it cannot stand in a named <Macro>.');
  });
});

describe('preparing a rename', () => {
  it("selects a mark's name", () => expect(prepared('<A X="{{size=‸5}}"/>')).toEqual(['size', 'size']));

  it("offers a bare command's function name", () => {
    expect(prepared('<Rename‸Body UUID="1"/>')).toEqual(['RenameBody', 'rename_body']);
  });

  it('says what can be renamed', () => {
    expect(prepared('<A UUID="1"><‸B/></A>')).toBe('Only a parameter or a macro can be renamed.');
    expect(prepared('<A UUID="1"><B X="‸1"/></A>')).toContain('Mark this value');
  });
});
