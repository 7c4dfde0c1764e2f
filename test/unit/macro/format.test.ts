// These mappings are promised to last: a change here breaks users' files and programs.
import { describe, expect, it } from 'vitest';
import { analyze } from '../../../server/src/macro/analyze';
import { nameFromTag, PYTHON, TYPESCRIPT } from '../../../server/src/macro/identifiers';
import { typeLabel } from '../../../server/src/macro/types';
import { command, rendered } from '../../support/generated';

describe('the type of a mark', () => {
  it.each([
    ['<Model>{{a=5}}</Model>', 'text'],
    ['<Model>{{a=$Geometry}}</Model>', 'text'],
    ['<Model>{{a=5}}.gda</Model>', 'number'],
    ['<Body>{{a=}}</Body>', 'names'],
    ['<Group>{{a=$G}}</Group>', 'names'],
    [`<A v='{{a="x","y",}}'/>`, 'names'],
    ['<Body>"{{a=Pin}}",</Body>', 'text'],
    ...['Face', 'Edge', 'Node', 'Vertex', 'Element'].map((tag) => [`<${tag}>{{a=4,}}</${tag}>`, 'ids']),
    ['<Face v="{{a=4,7,}}"/>', 'numbers'],
    ...['', ' ', '$A*2 mm'].map((text) => [`<A v="{{a=${text}}}"/>`, 'value']),
    ...['ON', 'off', 'True', 'FALSE', 'Yes', 'no'].map((text) => [`<A v="{{a=${text}}}"/>`, 'flag']),
    ...['0', '1', '-5', '.5', '1e-06', '5 mm', '0 mlW/(mm2*C)', '2 1/s'].map((text) => [
      `<A v="{{a=${text}}}"/>`,
      'number',
    ]),
    ...['0,0,1', ' 0 mm,0 mm,5 mm', '255,206,0,', '1, 2'].map((text) => [
      `<A v="{{a=${text}}}"/>`,
      'numbers',
    ]),
    ...['007', '1,02', '5mm', '1e999', '10 node tet', 'a.stp'].map((text) => [
      `<A v="{{a=${text}}}"/>`,
      'text',
    ]),
    ['<A v="{{a:integer=3}}"/>', 'integer'],
    ['<A v="{{a:path}}"/>', 'path'],
    ['<A v="{{ a : R&amp;D | x y =x y}}"/>', 'R&D|x y'],
  ])('%s is %s', (children, type) => {
    const { macros, problems } = analyze(command(children));

    expect(problems).toEqual([]);
    expect(typeLabel(macros[0].parameters.get('a')!.type)).toBe(type);
  });
});

describe('the name of a bare command', () => {
  it.each([
    ['RenameBody', 'rename_body'],
    ['NXMMeshing', 'nxm_meshing'],
    ['STEPImport', 'step_import'],
    ['No.Of-Copies', 'no_of_copies'],
    ['Tet10Mesh', 'tet10_mesh'],
    ['Create3DBolt', 'create_3d_bolt'],
    ['RBE2', 'rbe2'],
    ['RenumberIDs', 'renumber_ids'],
    ['Gehäuse', 'gehause'],
    ['支持', 'command'],
    ['_2D', 'command_2d'],
  ])('%s is %s', (tag, name) => expect(nameFromTag(tag)).toBe(name));
});

describe('the functions of a macro', () => {
  it.each([
    ['rename_body', 'rename_body rename_body_xml renameBody renameBodyXml'],
    ['MeshPart', 'MeshPart MeshPart_xml meshPart meshPartXml'],
    ['break', 'break_ break_xml break_ breakXml'],
    ['delete', 'delete delete_xml delete_ deleteXml'],
    ['open', 'open_ open_xml open openXml'],
    ['re', 're_ re_xml re reXml'],
    ['then', 'then then_xml then_ thenXml'],
  ])('%s are %s', (name, functions) => {
    expect(
      [PYTHON, TYPESCRIPT].flatMap((spelling) => [spelling.sender(name), spelling.builder(name)]).join(' '),
    ).toBe(functions);
  });
});

describe('the argument for a parameter', () => {
  it.each([
    ['new_name', 'new_name newName'],
    ['plane_1', 'plane_1 plane1'],
    ['NXM_size', 'NXM_size nxmSize'],
    ['class', 'class_ class_'],
    ['from', 'from_ from'],
    ['default', 'default default_'],
    ['to_string', 'to_string toString_'],
    ['str', 'str str'],
    ['simlab', 'simlab simlab'],
    ['go_xml', 'go_xml_ goXml'],
  ])('%s is %s', (name, spelled) => {
    expect([PYTHON, TYPESCRIPT].map((spelling) => spelling.parameter(name, 'go')).join(' ')).toBe(spelled);
  });
});

describe('what is sent', () => {
  it('runs from the first < to the last >, with LF line ends and its comments', () => {
    expect(
      rendered('<?xml version="1.0"?>\r\n<!-- doc -->\r\n <A>\r\n\t<!-- {{x}} &#123; -->\r<B/></A> \r\n'),
    ).toEqual({
      xml: '<A>\n\t<!-- {{x}} &#123; -->\n<B/></A>',
    });
  });

  it('has escaped braces as braces', () => {
    expect(rendered(command('<A v="&#123;&#123;a&#125;" w="{{w=&#123;x&#125;}}"/>'))).toEqual({
      xml: command('<A v="{{a}" w="{x}"/>'),
    });
  });
});

it('takes documentation from the comment just before a macro', () => {
  const comment =
    '<!--\n  Meshes a part.\n\n  Slowly.\n  @param a The size,\n    in mm.\n  @param b Other.\n-->';
  const [first, second] = analyze(
    `<Macros>${comment}\n${command('<A v="{{a=1}}{{b=2}}"/>')}<B UUID="2"/></Macros>`,
  ).macros;

  expect(first.documentation).toMatchObject({
    summary: 'Meshes a part.\n\nSlowly.',
    parameters: [
      { name: 'a', text: 'The size, in mm.' },
      { name: 'b', text: 'Other.' },
    ],
  });
  expect(second.documentation).toBeUndefined();
});
