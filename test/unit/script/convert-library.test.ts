import { describe, expect, it } from 'vitest';
import { analyze } from '../../../server/src/macro/analyze';
import { convertScript, faultyCode, rename } from './support';

const sendAll = (...commands: string[]) => commands.map((xml) => `simlab.execute('''${xml}''')\n`).join('');
const sized = (...sizes: string[]) =>
  sendAll(...sizes.map((size) => `<Mesh UUID="1"><Size Value="${size}"/></Mesh>`));
const libraryOf = (command: string) => `<Macros>\n <Macro name="mine">${command}</Macro>\n</Macros>\n`;

describe('a new library', () => {
  it('has one macro for commands that differ in attribute order, layout and comments', () => {
    const { code, library } = convertScript(
      sendAll(
        '<A UUID="1"><!-- c --><B X="1" Y="2"/><Body/><Out/></A>',
        `<A UUID='1'>\n <B Y="2" X='1' />\n <Body>"a","b",</Body><Out>\n </Out>\n</A>`,
      ),
    );
    expect(code).toBe('a()\na(bodies=["a", "b"])\n');
    expect(library).toContain('<Body>{{bodies=}}</Body>');
  });

  it.each([
    [['2 mm', '5 mm', '5 mm'], '{{size=5 mm}}', 'mesh(size=2)\nmesh(size=5)\nmesh(size=5)\n'],
    [['5 mm', '0.50 mm', '2 in'], '{{size=5 mm}}', 'mesh(size=5)\nmesh(size="0.50 mm")\nmesh(size="2 in")\n'],
    [['5', '5.0'], '{{size:text=5}}', 'mesh(size="5")\nmesh(size="5.0")\n'],
    [['5 mm', '6'], '{{size:text=5 mm}}', 'mesh(size="5 mm")\nmesh(size="6")\n'],
    [['ON', 'OFF'], '{{size=ON}}', 'mesh()\nmesh(size=False)\n'],
    [['0,0,1', '1,0,0.5'], '{{size=0,0,1}}', 'mesh()\nmesh(size=[1, 0, 0.5])\n'],
    [['C:/a.stp', 'C:\\\\b.stp'], '{{size=C:/a.stp}}', 'mesh(size="C:/a.stp")\nmesh(size="C:\\\\b.stp")\n'],
    [['{{1}}', 'R&amp;D'], '{{size=&#123;&#123;1&#125;&#125;}}', 'mesh(size="{{1}}")\nmesh(size="R&D")\n'],
  ])('types the values %j so that each is sent as it was', (sizes, mark, calls) => {
    const { code, library } = convertScript(sized(...sizes));
    expect(code).toBe(calls);
    expect(library).toContain(`Value="${mark}"`);
  });

  it.each([
    [["''' + s + ''' mm", "''' + s + ''' mm"], '{{size:text}} mm', 'mesh(size=s)\nmesh(size=s)\n'],
    [["''' + s + ''' mm", '5 mm'], '{{size:text=5}} mm', 'mesh(size=s)\nmesh(size="5")\n'],
    [["''' + s + ''' mm", "''' + s + '''"], '{{size:text}}', 'mesh(size=s + " mm")\nmesh(size=s)\n'],
    [["''' + s + ''' mm", '$Size'], '{{size:text=$Size}}', 'mesh(size=s + " mm")\nmesh(size="$Size")\n'],
  ])('keeps the text around %j where all calls agree on it', (sizes, mark, calls) => {
    const { code, library } = convertScript(`s = "4"\n${sized(...sizes)}`);
    expect(code).toBe(`s = "4"\n${calls}`);
    expect(library).toContain(`Value="${mark}"`);
  });

  it('names the shapes of one tag after what differs', () => {
    const control = (inner: string, uuid = '1') => `<MeshControl UUID="${uuid}">${inner}</MeshControl>`;
    const { code } = convertScript(
      sendAll(
        control('<IsoLine><Size/></IsoLine>'),
        control('<IsoLine><Size/><Reverse/></IsoLine>'),
        control('<Fillet><Size/></Fillet>'),
        control(''),
        control('', '2'),
      ),
    );
    expect(code).toBe(
      'mesh_control_iso_line()\nmesh_control_iso_line_with_reverse()\nmesh_control_fillet()\nmesh_control()\nmesh_control_2()\n',
    );
  });

  it('names variants by the value that tells them apart, and never by bookkeeping', () => {
    const check = (name: string, limit: string, more = '') =>
      `<QCheck UUID="1">${more}<Quality Condition="L Than" ${limit}="1 mm" Name="${name}"/></QCheck>`;
    const { code } = convertScript(
      sendAll(
        check('Height', 'LimitValue'),
        check('Edge Length', 'MaximumLimitValue', '<RedoFlag Value=""/>'),
      ),
    );
    expect(code.match(/^\w+/gm)).toEqual(['q_check_height', 'q_check_edge_length']);
    expect(code).not.toContain('"Height"');
  });

  it('names variants by the kind of their selection, or else by the helper that they stand in', () => {
    const merge = (inner: string) => sendAll(`<Merge UUID="1">${inner}</Merge>`);
    const { library } = convertScript(
      merge('<Support><Group>"a",</Group></Support>') +
        merge('<Support><Entities><Model>m</Model><Face>1,</Face></Entities></Support>') +
        sendAll('<Sweep UUID="2"/>') +
        `def sweepRibs():\n    ${sendAll('<Sweep UUID="2"><RedoFlag Value=""/></Sweep>')}sweepRibs()\n`,
    );
    expect(library.match(/(?<=Macro name=")\w+/g)!.sort()).toEqual([
      'merge_by_face',
      'merge_by_group',
      'sweep',
      'sweep_ribs',
    ]);
  });

  it.each([
    ['a switch that is on', '<Cones Value="0"/>', '<Cones Value="1" Id="2"/>', 'select_cones'],
    ['a field that is a choice', '', '<ShowOrSelect Value="2"/>', 'select_with_show_or_select'],
    ['a field that says more than a choice', '', '<ShowOrSelect/><Gap/>', 'select_with_gap'],
    ['an attribute', '<Group Value="a"/>', '<Group Value="a" Merge="2"/>', 'select_with_merge'],
  ])('names a variant by %s', (_, first, second, name) => {
    const { code } = convertScript(
      sendAll(`<Select UUID="1">${first}</Select>`, `<Select UUID="2">${second}</Select>`),
    );
    expect(code.match(/^\w+/gm)).toEqual(['select', name]);
  });

  it("names a variant by the user's variable, and keeps the recorder's slips out of names", () => {
    const { code } = convertScript(
      sendAll('<Select UUID="1"/>', '<RenameModel_QUUID UUID="3"/>', '<ForceandMoment UUID="4"/>') +
        `SelectHoles_2 = '<Select UUID="2"/>'\nsimlab.execute(SelectHoles_2)\n`,
    );
    expect(code).toBe('select()\nrename_model()\nforce_and_moment()\nselect_holes()\n');
  });

  it('gives no parameter the name of its function', () => {
    const load = (value: string) => sendAll(`<Pressure UUID="1"><Pressure Value="${value}"/></Pressure>`);
    expect(convertScript(load('3 MPa')).code).toBe('pressure(value=3)\n');
    expect(convertScript(`peak = "3"\n${load("''' + peak + '''")}`).code).toContain('pressure(peak=peak)');
  });

  it("leaves the recorder's name for a step to the default, unless it differs or a step uses it", () => {
    const named = (tag: string, name: string) => `<${tag} UUID="1"><Name Value="${name}"/></${tag}>`;
    const { code, library } = convertScript(
      sendAll(
        ...['MergeEdge16', 'MergeEdge2', 'MergeEdge16'].map((name) => named('MergeEdge', name)),
        named('Force', 'Force_1'),
        named('Box', 'Bolt1'),
        '<Case UUID="2"><Loads Value="Force_1,"/></Case>',
      ),
    );
    expect(code.split('\n').slice(0, 5)).toEqual([
      'merge_edge()',
      'merge_edge(name="MergeEdge2")',
      'merge_edge()',
      'force(name="Force_1")',
      'box(name="Bolt1")',
    ]);
    expect(library).toContain('{{name=MergeEdge16}}');
  });

  it('takes any key and any UUID: constant, in either case, or spliced', () => {
    const peg = (uuid: string, key: string) => `<Peg UUID="${uuid}"><Name Value="Pin" key="${key}"/></Peg>`;
    const { summary } = convertScript(
      `k = "A"\n${sendAll(peg('h', 'NAME'), peg('H', 'NAME'), peg('h', 'name'), peg('h', "''' + k + '''"))}`,
    );
    expect(summary).toMatch(/^4 calls converted.* 0 calls left/);
  });

  it('passes what a step is about, and has defaults that were recorded together', () => {
    const { code, library } = convertScript(faultyCode('hidden_values.py'));
    expect(code).toBe(
      'open_(file_name="hinge.stp")\nprobe(name="Stress", kind="Stress")\nprobe(name="Heat A")\nprobe(name="Heat B")\n',
    );
    expect(library.match(/(?<=\{\{(?:name|kind)=)[^}]*/g)).toEqual(['Heat A', 'Heat']);
  });

  it('makes two functions of commands that differ in dozens of fields', () => {
    const options = (value: string) =>
      `<Options UUID="1">${Array.from({ length: 30 }, (_, index) => `<F${index} Value="${value}"/>`).join('')}</Options>`;
    const { code, summary } = convertScript(sendAll(options('ON'), options(''), options('ON')));
    expect(summary).toContain('2 functions made');
    expect(code).not.toContain('=');
  });

  it('gives equal models one parameter, marks an Index with its Value, and passes check', () => {
    const command = (model: string, kind: string) =>
      `<A UUID="1"><P><Model>${model}</Model></P><Q><Model>${model}</Model></Q><Kind Index="0" Value="${kind}"/></A>`;
    const { code, library } = convertScript(sendAll(command('a', 'x'), command('b', 'y')));
    expect(code).toBe('a(model="a")\na(model="b", kind="y")\n');
    expect(analyze(library).problems).toEqual([]);
  });
});

describe('a library that exists', () => {
  it('is reused, and gains optional parameters whose default is its text', () => {
    const before = libraryOf(rename('Old', '{{parts="Pin",}}'));
    const { code, library } = convertScript(sendAll(rename('New', '"a","b",'), rename('New', '"Pin",')), {
      library: before,
    });
    expect(code).toBe('mine(parts=["a", "b"], name="New")\nmine(parts="Pin", name="New")\n');
    expect(library).toBe(before.replace('Old', '{{name=Old}}'));
  });

  it('is reused where its ratios hold, and gets a new macro where they do not', () => {
    const mesh = (size: string, largest: string) =>
      `<Mesh UUID="1"><Size Value="${size}"/><Max Value="${largest}"/></Mesh>`;
    const before = libraryOf(mesh('{{size=4 mm}}', '{{size*2}}'));
    const { code, library } = convertScript(sendAll(mesh('3 mm', '6 mm'), mesh('3 mm', '7 mm')), {
      library: before,
    });
    expect(code).toBe('mine(size=3)\nmesh(size=3)\n');
    expect(library).toContain(before.replace('</Macros>\n', ''));
  });

  it('is not given a splice for a parameter that would complete or refuse it', () => {
    const { code } = convertScript(`s = "4"\n${sized("''' + s + '''")}`, {
      library: libraryOf('<Mesh UUID="1"><Size Value="{{size=5 mm}}"/></Mesh>'),
    });
    expect(code).toContain('mesh(size=s)');
  });

  it.each(['', '<Macros/>', '<!-- Mine. -->\r\n<Other UUID="2"/>\r\n'])('can be %j', (before) => {
    const { code, library } = convertScript(sized('1'), { library: before });
    expect(code).toBe('mesh()\n');
    expect(library).toContain(
      before.includes('Other') ? `<Macros>\r\n${before}\r\n  <Macro name="mesh">\r\n` : '<Macros>\n  <Macro',
    );
  });
});
