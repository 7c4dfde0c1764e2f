import { describe, expect, it } from 'vitest';
import { codeActions } from '../../../server/src/features/actions';
import { actionTitles, checkAction, fixture } from '../../support/features';

const WRAP_TWO = 'Wrap 2 commands in a <Macro>';
const MAKE_LIBRARY = 'Wrap in <Macros>, for one function each';

describe('several pasted commands', () => {
  it('become one macro, with their own line ends and nothing re-indented', () => {
    checkAction(
      WRAP_TWO,
      '<Import UUID="1">\r\n <‸B/>\r\n</Import>\r\n<Mesh UUID="2"/>\r\n',
      '<Macro name="import_and_mesh">\r\n<Import UUID="1">\r\n <B/>\r\n</Import>\r\n<Mesh UUID="2"/>\r\n</Macro>\r\n',
    );
  });

  it('have that as the preferred quick fix, listed once', () => {
    const { document, range } = fixture('<A UUID="1"/><‸B UUID="2"/>');
    expect(codeActions(document, range)).toMatchObject([
      { title: WRAP_TWO, kind: 'quickfix', isPreferred: true, diagnostics: [{ code: 'several-roots' }] },
      { title: MAKE_LIBRARY, kind: 'quickfix', isPreferred: false },
    ]);
  });

  it('share the parameters that are declared alike, and keep the others apart', () => {
    checkAction(
      WRAP_TWO,
      '<A UUID="1" M="{{m=x}}" N="{{n=1}}"/><‸A UUID="1" M="{{m=x}}" N="{{n=2}}" O="{{n*2}}"/>',
      '<Macro name="a">\n<A UUID="1" M="{{m=x}}" N="{{n=1}}"/><A UUID="1" M="{{m=x}}" N="{{n_2=2}}" O="{{n_2*2}}"/>\n</Macro>',
    );
  });

  it('become a library with a macro among them, which keeps its documentation', () => {
    checkAction(
      MAKE_LIBRARY,
      '<!-- Loads. -->\n<Macro name="load"><A UUID="1"/></Macro>\n<‸B UUID="2"/>',
      '<Macros>\n<!-- Loads. -->\n<Macro name="load"><A UUID="1"/></Macro>\n<B UUID="2"/>\n</Macros>',
    );
  });

  it.each([
    ['<A UUID="1"/><‸A UUID="1"/>', [WRAP_TWO]],
    ['<Macro name="a"><A UUID="1"/></Macro><‸B UUID="2"/>', [MAKE_LIBRARY]],
    ['<A UUID="1"/><‸B/>', []],
    ['<A UUID="1"/><‸B UUID="2"/><C', []],
  ])('get only what leaves no new error in %s', (text, titles) => expect(actionTitles(text)).toEqual(titles));
});

describe('commands in a library', () => {
  it('are wrapped when they are selected', () => {
    checkAction(
      WRAP_TWO,
      '<Macros>\n  «<A UUID="1"/>\n  <B UUID»="2"/>\n  <AAndB UUID="3"/>\n</Macros>',
      '<Macros>\n  <Macro name="a_and_b_2">\n  <A UUID="1"/>\n  <B UUID="2"/>\n  </Macro>\n  <AAndB UUID="3"/>\n</Macros>',
    );
  });

  it.each([
    '<Macros>«<A UUID="1"/><Macro name="m"><C UUID="3"/></Macro><B UUID="2"/>»</Macros>',
    '<Macro name="m">«<A UUID="1"/><B UUID="2"/>»</Macro>',
  ])('are not wrapped around or inside a macro: %s', (text) => {
    expect(actionTitles(text).filter((title) => title.startsWith('Wrap'))).toEqual([]);
  });

  it('get a name of their own when they clash', () => {
    checkAction(
      'Wrap in a <Macro> named "mesh_2"',
      '<Macros>\n  <Mesh UUID="1"/>\n  <‸Mesh UUID="1"/>\n</Macros>',
      '<Macros>\n  <Mesh UUID="1"/>\n  <Macro name="mesh_2">\n  <Mesh UUID="1"/>\n  </Macro>\n</Macros>',
    );
  });
});
