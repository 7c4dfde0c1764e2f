import { describe, expect, it } from 'vitest';
import { macro, marked, rowsOf, selected, step } from '../../support/recordings';

/**
 * The steps are written as they must come out. The recording is what they send, with each `{{…}}` given way to
 * the text after its "→", or to its default. Marking the parameters that they declare must give them back.
 */
function check(...steps: string[]) {
  const written = macro(...steps);
  const names = [...written.matchAll(/\{\{(\w+)[:=]/g)].map(([, name]) => name);
  const recording = written.replace(/\{\{[^}]*?[=→]([^}]*)\}\}/g, '$1');
  expect(rowsOf(recording).map(({ name }) => name)).toEqual(expect.arrayContaining(names));
  expect(marked(recording, { names })).toBe(written.replace(/→[^}]*/g, ''));
}

const imports = (path: string) => step('ImportStep', `FileName={{cad_file:path=${path}}}`);

describe('a name', () => {
  it('reaches later steps, as a whole value and as an item of a list with or without quotes', () =>
    check(
      step('RenameBody', selected('m', 'Body', '"Body 1",'), 'NewName={{pin_name=Pin}}'),
      step('TetMesher', selected('m', 'Body', '"Leaf","{{pin_name→Pin}}",')),
      step('SelectFeatures', '<CreateGrp Name="{{group_name=Bore}}" Value="1"/>'),
      step('MeshControl', '<Entities><Group>"{{group_name→Bore}}",</Group></Entities>'),
      step('DeleteGroupControl', 'Name=Top,{{group_name→Bore}},'),
    ));

  it('leaves alone a setting that happens to read the same', () =>
    check(
      step('CreateSolution', 'Name={{solution_name=Static}}', '<Type Index="0" Value="Static"/>'),
      step(
        'CreateResponse',
        'Name={{response_name=Stress}}',
        '<Response Type="Stress"/>',
        'SolutionName={{solution_name→Static}}',
      ),
      step('Contact', 'FrictionMode=Static', 'Label=Stress'),
    ));

  it('keeps a body and a group of one name apart', () =>
    check(
      step('RenameBody', selected('m', 'Body', '"Body 1",'), 'NewName={{pin_name=Pin}}'),
      step('CreateGroup', 'Name={{group_name=Pin}}', selected('m', 'Face', '4,')),
      step('Move', selected('m', 'Body', '"{{pin_name→Pin}}",')),
      step('MeshControl', '<Entities><Group>"{{group_name→Pin}}",</Group></Entities>'),
    ));

  it('starts afresh where it is made again for something else', () =>
    check(
      step('CreateGroup', 'Name={{group_name_1=Faces}}', selected('m', 'Face', '4,')),
      step('DeleteGroup', 'Name={{group_name_1→Faces}},'),
      step('CreateGroup', 'Name={{group_name_2=Faces}}', selected('m', 'Face', '9,')),
      step('MeshControl', '<Entities><Group>"{{group_name_2→Faces}}",</Group></Entities>'),
    ));

  it('reaches a load case that lists its loads', () =>
    check(
      step('Force', 'Name={{force_name=Pull}}', 'Force-Fx=5 N'),
      step('LoadCase', 'Name=Case', 'LBCNames=Fixed_1,{{force_name→Pull}},'),
    ));

  it('of a solution reaches the load case that comes with it', () =>
    check(
      step('CreateSolution', 'Name={{solution_name=Static}}'),
      step('CreateResponse', 'LoadCase={{solution_name→Static}}'),
    ));

  it('keeps the spelling of each use', () =>
    check(
      step('CreateSolution', 'Name={{solution_name=R&amp;D}}'),
      step('Solve', 'SolutionName={{solution_name=R&#38;D}}'),
    ));
});

describe('the CAD file', () => {
  it('names its models, meshes and output files', () =>
    check(
      imports('./cad/hinge.stp'),
      step('SurfaceMesh', selected('{{cad_file.stem→hinge}}.gda', 'Body', '')),
      step('TetMesher', selected('{{cad_file.stem→hinge}}1_SM.gda', 'Body', '')),
      step('ExportSlb', 'FileName=./hinge/{{cad_file.stem→hinge}}_v2.slb'),
    ));

  it('names the body of a Creo part by its whole name', () =>
    check(
      imports('D:/a.prt.1'),
      step('SurfaceMesh', selected('$Geometry', 'Body', '"{{cad_file.name→a.prt.1}}",')),
      step(
        'TetMesher',
        selected('{{cad_file.stem→a}}1_SM.gda', 'Body', '"{{cad_file.name→a.prt.1}}","plate",'),
      ),
    ));

  it('does not name what only starts like it, or a material', () =>
    check(
      imports('./steel.stp'),
      step('Move', selected('{{cad_file.stem→steel}}.gda', 'Body', '"steelwork",')),
      step('AssignMaterial', '<Material Name="steel"/>'),
    ));

  it.each(['Hub_Left', 'hub_left'])('names a translated model in lower case, for %s', (stem) =>
    check(
      imports(`./${stem}.step`),
      step('Move', selected('{{cad_file.stem.lower→hub_left}}_paratr.x_t', 'Body', '')),
      step('UpdateModel', 'ModelName={{cad_file.stem.lower→hub_left}}_paratr1_SM.gda'),
    ),
  );

  it('in lower case names a model, but no group', () =>
    check(
      imports('./Inlet.stp'),
      step('CreateGroup', 'Name=inlet', selected('{{cad_file.stem.lower→inlet}}.gda', 'Face', '1,')),
    ));

  it('is told from a second one', () =>
    check(
      step('ImportStep', 'FileName={{pin_cad_file:path=./pin.stp}}'),
      step('ImportStep', 'FileName={{pinion_cad_file:path=./pinion.stp}}'),
      step('Move', selected('{{pinion_cad_file.stem→pinion}}.gda', 'Body', '')),
      step('Move', selected('{{pin_cad_file.stem→pin}}.gda', 'Body', '')),
    ));
});

describe("a mesh's sizes", () => {
  const mesh = (...sizes: string[]) =>
    step(
      'SurfaceMesh',
      ...['Average', 'Maximum', 'Minimum', 'CurvatureMinimum'].map(
        (size, index) => `${size}ElementSize=${sizes[index]}`,
      ),
    );

  it("follow the average at SimLab's usual ratios", () =>
    check(
      mesh(
        '{{mesh_size=4 mm}}',
        '{{mesh_size*1.414→5.656 mm}}',
        '{{mesh_size*0.1→0.4 mm}}',
        '{{mesh_size*0.5→2 mm}}',
      ),
      step('TetMesher', 'AverageElemSize={{mesh_size→4 mm}}'),
      step('MeshControl', 'AverageElementSize=4 mm'),
    ));

  it("reach a volume mesher's surface, and no mode that is off in another step", () =>
    check(
      step(
        'TetMesher',
        'AverageElemSize={{mesh_size=6 mm}}',
        '<SurfaceMeshParametersForCADInput><AverageElementSize Value="{{mesh_size→6 mm}}"/><MinimumElementSize Value="{{mesh_size*0.1→0.6 mm}}"/></SurfaceMeshParametersForCADInput>',
      ),
      step(
        'SurfaceMesh',
        'Type=Tri',
        '<Quad><AverageSize Value="6 mm"/></Quad><Tri><AverageSize Value="2 mm"/></Tri>',
      ),
    ));

  it('stay apart where they were typed by hand', () =>
    check(mesh('{{mesh_size=4 mm}}', '8 mm', '{{mesh_size*0.1→0.4 mm}}', '1 mm'), step('Save')));
});

describe('a union of ids', () => {
  const faces = (tag: string, ids: string, model = 'a') => step(tag, selected(model, 'Face', ids));
  const parts = [faces('Inlet', '{{inlet_faces=71,}}'), faces('Outlet', '{{outlet_faces=7,8,}}')];

  it('follows its parts, before or after them', () =>
    check(
      faces('CFDMesh', '{{inlet_faces→71,}}{{outlet_faces→7,8,}}'),
      ...parts,
      faces('CreateResponse', '{{outlet_faces→7,8,}}{{inlet_faces→71,}}'),
    ));

  it('is not a list with more ids, in another order or in another model', () =>
    check(...parts, faces('Move', '71,7,8,9,'), faces('Hide', '7,71,8,'), faces('Show', '71,7,8,', 'b')));

  it("does not take a constraint's faces apart for two responses", () =>
    check(
      faces('Fixed', '{{fixed_faces=7,9,}}'),
      faces('CreateResponse', '7,'),
      faces('CreateResponse', '9,'),
    ));
});

describe('repeats', () => {
  it('join a field only where it is in effect', () => {
    const search = (max: string, state: number) =>
      step('SelectFeatures', `<Cones MaxValue="${max}" Value="${state}"/>`);
    check(
      search('6 mm', 0),
      search('{{cones_max=6 mm}}', 1),
      search('6 mm', 0),
      search('{{cones_max→6 mm}}', 1),
    );
  });

  it('keep the equal materials of two bodies apart', () =>
    check(
      step('AssignMaterial', '<Material Name="{{lid_material=Steel}}"/>', selected('a', 'Body', '"Lid",')),
      step('AssignMaterial', '<Material Name="Steel"/>', selected('a', 'Body', '"Base",')),
    ));

  it('join equal selections of one model, and no others', () =>
    check(
      step('Force', selected('a', 'Face', '{{force_faces=31,}}')),
      step('CreateResponse', selected('a', 'Face', '{{force_faces→31,}}')),
      step('Move', selected('b', 'Face', '31,'), selected('a', 'Edge', '31,')),
    ));

  it('take $Geometry for the part that was imported last', () =>
    check(
      step('ImportStep', 'FileName=./a.stp'),
      step('Force', selected('$Geometry', 'Body', '{{force_bodies="Lid",}}')),
      step('Move', selected('a1_SM.gda', 'Body', '{{force_bodies→"Lid",}}')),
      step('ImportStep', 'FileName=./b.stp'),
      step('Move', selected('$Geometry', 'Body', '"Lid",')),
    ));

  it('join the same field of a dialog that was applied twice, and not equal numbers of other fields', () =>
    check(
      step('Options', 'Tolerance={{tolerance=0.01}}', 'Gap=0.01', 'Steps=25'),
      step('Options', 'Tolerance={{tolerance→0.01}}', 'Gap=0.02', 'Steps=40'),
    ));
});
