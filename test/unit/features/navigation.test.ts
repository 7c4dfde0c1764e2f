import { describe, expect, it } from 'vitest';
import { DocumentHighlightKind, Range } from 'vscode-languageserver';
import { definition, highlights, references } from '../../../server/src/features/navigation';
import { fixture, URI } from '../../support/features';

const { document, position } = fixture(`<Macros>
<!-- @param size In mm. -->
<A UUID="1" X="{{si‸ze*2}}"
  Y="🔩{{size=5}}" Z="{{other=5}}"/>
<B UUID="2" X="{{size=7}}"/>
</Macros>`);
const [note, use, declaration] = [
  Range.create(1, 12, 1, 16),
  Range.create(2, 17, 2, 21),
  Range.create(3, 9, 3, 13),
];

describe('navigation', () => {
  it('goes from a use or a @param line to the declaration', () => {
    expect(definition(document, position)).toEqual({ uri: URI, range: declaration });
    expect(definition(document, note.start)).toEqual({ uri: URI, range: declaration });
  });

  it.each([
    ['<A X="{{cad.st‸em}}" Y="{{cad:path=a}}"/>', 'cad:'],
    ['<A><B>{{o‸n}}</B><C>{{on:selection}}<Group/></C></A>', 'on:'],
  ])('goes to the declaration in %s', (text, declared) => {
    const { document, position } = fixture(text);
    expect(definition(document, position)?.range.start.character).toBe(document.text.indexOf(declared));
  });

  it('finds the references in the same macro, with or without the declaration', () => {
    expect(references(document, position, true).map(({ range }) => range)).toEqual([note, use, declaration]);
    expect(references(document, position, false).map(({ range }) => range)).toEqual([note, use]);
  });

  it('highlights the declaration as a write', () => {
    expect(highlights(document, position)).toEqual([
      { range: note, kind: DocumentHighlightKind.Text },
      { range: use, kind: DocumentHighlightKind.Read },
      { range: declaration, kind: DocumentHighlightKind.Write },
    ]);
  });

  it.each(['<A X="{{‸undeclared}}"/>', '<A X="‸5" Y="{{a=1}}"/>'])('finds no definition in %s', (text) => {
    const { document, position } = fixture(text);
    expect(definition(document, position)).toBeUndefined();
  });
});
