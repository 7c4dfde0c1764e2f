import { describe, expect, it, vi } from 'vitest';
import type { TextEdit } from 'vscode-languageserver';
import { completions } from '../../../server/src/features/completion';
import { MacroDocument } from '../../../server/src/features/document';
import { fileSummaryOf } from '../../../server/src/features/cross-file/summary';
import { afterEdits, fixture } from '../../support/features';

function itemsAt(marked: string, ...others: string[]) {
  const { document, position } = fixture(marked);
  const files = others.map((text, index) => new MacroDocument(`file:///other%20${index}.simlab.xml`, text));
  return completions(document, position, async () => files.map(fileSummaryOf));
}

async function labels(marked: string, ...others: string[]) {
  return (await itemsAt(marked, ...others)).map(({ label }) => label);
}

async function accept(label: string, marked: string, ...others: string[]) {
  const item = (await itemsAt(marked, ...others)).find((each) => each.label === label);
  return item && afterEdits(fixture(marked).document, [item.textEdit as TextEdit]);
}

describe('in a mark', () => {
  it('offers the parameters of this macro, then a new one', async () => {
    const items = await itemsAt(
      '<Macros><B UUID="2" X="{{b=1}}"/><!-- @param size Of a cell. --><A UUID="1" X="{{size=5 mm}}"><NewName Value="{{‸}}"/></A></Macros>',
    );
    expect(items).toMatchObject([
      { label: 'size', detail: 'number = 5 mm', documentation: 'Of a cell.' },
      { label: 'new_name=', detail: 'a new parameter' },
    ]);
  });

  it.each(['{{s‸i}}', '{{‸}}', '{{si‸'])('completes and closes %s', async (mark) => {
    expect(await accept('size', `<A X="{{size=5}}" Y="${mark}"/>`)).toBe('<A X="{{size=5}}" Y="{{size}}"/>');
  });

  it('offers only numbers before a factor', async () => {
    expect(await labels('<A X="{{size=5}}" Y="{{name=a}}" Z="{{‸*2}}"/>')).toEqual(['size']);
  });

  it('offers no name to a declaration', async () => {
    expect(await labels('<A X="{{size=5}}" Y="{{s‸=1}}"/>')).toEqual([]);
  });

  it('offers types after the colon, those that fit first', async () => {
    expect(await labels('<A X="{{a:‸=3}}"/>')).toEqual(
      'number text value numbers integer path printed formatted names ids flag'.split(' '),
    );
    expect(await accept('integer', '<A X="{{a: in‸t=3}}"/>')).toBe('<A X="{{a: integer=3}}"/>');
    expect((await labels('<A><Face>{{a:‸}}</Face></A>'))[0]).toBe('ids');
  });

  it('offers the parts of a path', async () => {
    const text = (use: string) => `<A X="{{cad:path=a.stp}}" Y="${use}"/>`;

    expect(await labels(text('{{‸}}'))).toEqual(['cad', 'cad.name', 'cad.stem', 'cad.stem.lower', 'a_y=']);
    expect(await accept('cad.stem', text('{{cad.‸'))).toBe(text('{{cad.stem}}'));
    expect(await accept('cad.stem', text('{{c‸ad.name}}'))).toBe(text('{{cad.stem}}'));
  });

  it('offers selections where they can stand, and nothing else before children', async () => {
    const text = (rest: string) => `<A X="{{size=5}}"><On>{{on:selection}}</On>${rest}</A>`;

    expect(await labels(text('<Support>{{‸}}<Group/></Support>'))).toEqual(['on', 'support:selection']);
    expect(await labels(text('<Support>{{a:‸}}<Group/></Support>'))).toEqual(['selection']);
    expect(await labels(text('<Support>{{a:‸}}</Support>'))).toContain('selection');
    expect(await labels(text('<Name Value="{{‸}}"/>'))).toEqual(['size', 'name=']);
    expect(await labels(text('<B>{{b:selection}}<Group>{{‸}}</Group></B>'))).toEqual(['size']);
  });

  it('offers nothing in a comment or in CDATA', async () => {
    expect(await labels('<A X="{{a=1}}"><B>x<!-- {{‸ -->y</B></A>')).toEqual([]);
    expect(await labels('<A X="{{a=1}}"><B><![CDATA[{{‸]]></B></A>')).toEqual([]);
  });

  it('does not read the workspace for a name or a type', async () => {
    const otherFiles = vi.fn(async () => []);
    for (const { document, position } of ['<A X="{{‸}}"/>', '<A X="{{a:‸}}"/>'].map(fixture))
      await completions(document, position, otherFiles);
    expect(otherFiles).not.toHaveBeenCalled();
  });
});

describe('after @param', () => {
  it('offers the parameters that have no line yet', async () => {
    expect(await labels('<!-- @param a One.\n@param ‸ --><A X="{{a=1}}" Y="{{b=2}}"/>')).toEqual(['b']);
  });
});

describe('in an expression', () => {
  it.each([
    ['$‸', '$PI'],
    ['$Radius*P‸ mm', '$Radius*PI mm'],
    ['{{a=$SIN(‸)}}', '{{a=$SIN(PI)}}'],
  ])('completes %s', async (before, after) => {
    expect(await accept('PI', `<A X="${before}"/>`)).toBe(`<A X="${after}"/>`);
  });

  it.each(['a$‸', '2*‸', '$Size*2 m‸'])('offers nothing in %s', async (value) => {
    expect(await labels(`<A X="${value}"/>`)).toEqual([]);
  });
});

describe('a closing tag', () => {
  it.each([
    ['<A><B.C>x</‸</A>', '</B.C>', '<A><B.C>x</B.C></A>'],
    ['<A><B></B><C/></‸', '</A>', '<A><B></B><C/></A>'],
    ['<A><Body></B‸x></A>', '</Body>', '<A><Body></Body></A>'],
    ['<A>\r\n\t<B>\r\n\t\t</‸\r\n</A>', '</B>', '<A>\r\n\t<B>\r\n\t</B>\r\n</A>'],
  ])('completes %j', async (before, label, after) => {
    expect(await accept(label, before)).toBe(after);
  });

  it.each(['<A/></‸', '<A><!-- </‸ --></A>', '<A><B X="</‸"/></A>'])('is not offered in %s', async (text) => {
    expect(await labels(text)).toEqual([]);
  });
});

describe('a value', () => {
  const mesh = (value: string) => `<Mesh UUID="1"><Tri><Type Value="${value}"/></Tri></Mesh>`;

  it('comes from the same path of the same command, the commonest first', async () => {
    const elsewhere = ['<Other><Tri><Type Value="x"/></Tri></Other>', '<Mesh><Type Value="y"/></Mesh>'];
    expect(await itemsAt(mesh('‸'), mesh('Tri3'), mesh('Tri6'), mesh('Tri6'), ...elsewhere)).toMatchObject([
      { label: 'Tri6', detail: 'in other 1.simlab.xml and 1 more' },
      { label: 'Tri3', detail: 'in other 0.simlab.xml' },
    ]);
  });

  it('comes from defaults and options, and never from a mark as text', async () => {
    const others = ['{{a:Tri3|Tri6}}', '{{a=Quad4}}', '{{a=x}}_y', '{{broken'].map(mesh);
    expect(await labels(mesh('‸'), ...others)).toEqual(['Tri3', 'Tri6', 'Quad4']);
  });

  it('comes from the table row with the same key', async () => {
    const row = (key: string, value: string) => `<ITEM KEY="${key}"><COLUMN VALUE="${value}"/></ITEM>`;
    const other = `<A>${row('Steps', '250')}${row('Tolerance', '2e-5')}</A>`;
    expect(await labels(`<A>${row('Tolerance', '‸')}</A>`, other)).toEqual(['2e-5']);
  });

  it.each([
    ['T‸ri', 'R&amp;D &quot;&#123;&#123;|'],
    ['{{a=‸}}', '{{a=R&amp;D &quot;&#123;&#123;|}}'],
    ['{{a:x|‸=x}}', '{{a:x|R&amp;D &quot;&#123;&#123;&#124;=x}}'],
  ])('stays text in %s', async (before, after) => {
    const other = mesh('R&amp;D &quot;&#123;&#123;|');
    expect(await accept('R&D "{{|', mesh(before), other)).toBe(mesh(after));
  });

  it('must fit the stated type, and not be an option already', async () => {
    expect(await labels(mesh('{{a:integer=‸}}'), mesh('3'), mesh('x'))).toEqual(['3']);
    expect(await labels(mesh('{{a:x|‸}}'), mesh('3'), mesh('x'))).toEqual(['3']);
  });

  it('never replaces a mark', async () => {
    expect(await labels(mesh('{{a=1}}_‸'), mesh('x'))).toEqual([]);
  });
});
