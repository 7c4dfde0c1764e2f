import { describe, expect, it } from 'vitest';
import { describeParameter } from '../../../server/src/emit/descriptions';
import { analyze } from '../../../server/src/macro/analyze';
import { problemsOf } from '../../../server/src/features/diagnostics';
import { fixture } from '../../support/features';
import { command, generated } from '../../support/generated';
import {
  importedSample,
  macro,
  marked,
  rowsOf,
  selected,
  sent,
  step,
  tickedIn,
} from '../../support/recordings';
import { sample } from '../../support/samples';

const namesIn = (text: string) => rowsOf(text).map(({ name }) => name);

describe.each([
  [
    'hinge_study',
    'cad_file mesh_size force_faces force_fy fixed_faces leaf_material pin_material output_folder leaf_bodies pin_bodies cylinders_max cylinders_min',
  ],
  [
    'manifold_flow',
    'cad_file mesh_size inlet_faces inlet_average_velocity inlet_temperature outlet_faces wall_faces wall_roughness_height wall_convective_heat_coefficient output_folder inlet_group_faces outlet_group_faces',
  ],
  [
    'arm_load_cases',
    'cad_file size load fixed_faces force_nodes twist_moment_mx pressure_faces pressure output_folder output_file density youngs_modulus',
  ],
  [
    'housing_mesh',
    'cad_file mesh_size casing_material cover_material output_folder fillet_search_faces seal_seat_faces bolt_holes_cylinders_max bolt_holes_cylinders_min iso_line_axial_size iso_line_cir_num_elems fillets_max',
  ],
])('%s', (name, ticked) => {
  it('has its inputs ticked, most wanted first', () =>
    expect(tickedIn(importedSample(name)).join(' ')).toBe(ticked));

  it('sends the recording once they are marked, and gives no warning', () => {
    const recording = importedSample(name);
    const text = marked(recording);

    expect(sent(text)).toBe(sent(recording));
    expect(problemsOf(fixture(text).document)).toEqual([]);
  });

  it('proposes the same names whatever has been marked', () => {
    const recording = importedSample(name);

    expect(namesIn(marked(recording)).sort()).toEqual(namesIn(recording).sort());
  });
});

it('ticks at most 12, the file and the mesh size first', () => {
  const loads = Array.from({ length: 20 }, (_, index) =>
    step(
      'Pressure',
      `Name=P${index}`,
      selected('a.gda', 'Face', `${index + 1},`),
      `Pressure=${index + 1} MPa`,
    ),
  );
  const ticked = tickedIn(
    macro(...loads, step('ImportStep', 'FileName=./b.stp'), step('TetMesher', 'AverageElemSize=3 mm')),
  );

  expect(ticked).toHaveLength(12);
  expect(ticked.slice(0, 2)).toEqual(['cad_file', 'mesh_size']);
});

it('ticks no blank, no switch and no field of a mode that is off', () =>
  expect(tickedIn(sample('faults/idle_values.simlab.xml'))).toEqual(['inlet_rate']));

it('names a model that many steps share for what it is', () => {
  const steps = [
    step('Sweep', selected('a1_SM.gda', 'Face', '1,', 'GuideFaces')),
    step('Move', selected('a1_SM.gda', 'Face', '2,')),
    step('Move', selected('a.gda', 'Face', '2,')),
  ];

  expect(namesIn(macro(...steps))).toEqual(
    expect.arrayContaining(['mesh_model', 'cad_model', 'guide_faces']),
  );
});

it("tells an element's Value from its Type without numbers", () =>
  expect(namesIn(command('<ElementType Value="Tri6" Type="2"/>')).join()).not.toMatch(/_\d/));

it("gives a checkbox's plain name to CHECK, and warns of an INDEX that is left behind", () => {
  const text = marked(sample('faults/table_cells.simlab.xml'), { names: ['solve_heat', 'wall_model'] });

  expect(text).toContain('CHECK="{{solve_heat=false}}"');
  expect(analyze(text).problems.map(({ code }) => code)).toEqual(['unmarked-index']);
});

describe('of the fields of one dialog', () => {
  const tickedOf = (tag: string, fields: string) =>
    tickedIn(macro(step(tag, ...fields.split('; ')), step('Save'))).join(' ');

  it.each([
    [
      'HeatSource',
      'HeatFlux=2e08 W/m3; DessipationFromEachBody=$P; OptionType=DessipationEachBody',
      'dessipation_from_each_body',
    ],
    ['HeatSource', 'HeatFlux=2e08 W/m3; DessipationFromEachBody=5 W; OptionType=HeatFlux', 'heat_flux'],
    [
      'Inlet',
      'Type=Mass flux; MassFlowRate=2 kg/s; VolumeFlowRate=1 m3/s; Velocity=3 m/s; Temperature=300 K',
      'inlet_mass_flow_rate inlet_temperature',
    ],
    ['Wall', 'WallVelocityType=Velocity; Velocity=2 m/s; HeatFlux=5 W/m2', 'wall_velocity wall_heat_flux'],
    ['BoltPretension', 'Method=Torque; Force=900 N; Torque=12 N*m', 'bolt_pretension_torque'],
    ['Pressure', 'Type=Radial; RadialAngle=30 deg; Pressure=2 MPa', 'pressure_radial_angle pressure'],
    [
      'HexMesh',
      'MeshSize=2; Isotropic=0; Anisotropic=1; MeshSizeX=2; MeshSizeY=3',
      'mesh_size_x mesh_size_y',
    ],
    ['HexMesh', 'MeshSize=2; Type=Uniform; MeshSizeX=2; MeshSizeY=3', 'mesh_size'],
    [
      'MeshControl',
      'UseAxialSize=0; AxialSize=4 mm; AxialNumElems=3; UseCirAngle=1; CirAngle=9 deg; CirNumElems=12',
      'axial_num_elems cir_angle',
    ],
    ['MeshControl', 'Option=Number of elements; ElementSize=4 mm; NumberOfElements=6', 'number_of_elements'],
    [
      'TetMesher',
      'Layers=0; <LayersSettings><Thickness Value="1 mm"/></LayersSettings>; AverageElemSize=2 mm',
      'mesh_size',
    ],
    [
      'SelectFeatures',
      '<Cones MinValue="1 mm" MaxValue="2 mm" Value="1"/>; ConeAll=1; <Discs Min="1 mm" Max="2 mm" Value="1"/>',
      'discs_min discs_max',
    ],
    ['Force', 'ForceType=Components; Magnitude=9 N; Fx=5 N', 'force_fx'],
    [
      'CFDMesh',
      'LayerType=Total thickness; FirstLayerThickness=1 mm; TotalThickness=4 mm',
      'total_thickness',
    ],
    ['ExportMass', 'CoordID=Global', ''],
  ])('%s with %s ticks "%s"', (tag, fields, ticked) => expect(tickedOf(tag, fields)).toBe(ticked));
});

it('lists no bookkeeping of a dialog, and names a row by its key', () =>
  expect(
    namesIn(command('<Item key="Max gap" type="real" value="1"/><Item key="Skew" type="real" value="2"/>')),
  ).toEqual(['max_gap', 'skew']));

it('names a selection for what a later step does with its group', () => {
  const makes = (tag: string, id: number, name: string) => step(tag, selected('m', 'Face', `${id},`), name);
  const uses = (tag: string, id: number, ...fields: string[]) =>
    step(tag, `<Group>"Group_${id}",</Group>`, ...fields);
  const found = (id: number) => makes('SelectFeatures', id, `<CreateGrp Name="Group_${id}" Value="1"/>`);
  const steps = [
    found(1),
    uses('MeshControl', 1, 'MeshControlType=Washer'),
    found(2),
    uses('Fixed', 2),
    makes('CreateGroup', 3, 'Name=Group_3'),
    uses('Pressure', 3),
  ];

  expect(tickedIn(macro(...steps))).toEqual([
    'model',
    'pressure_faces',
    'washer_search_faces',
    'fixed_search_faces',
  ]);
});

it('says in each description what the name does not', () => {
  const [housing] = analyze(marked(importedSample('housing_mesh'), 'all')).macros;
  const described = (name: string) => describeParameter(housing, housing.parameters.get(name)!);

  expect(described('cad_file')).toContain('STEP file that is read');
  expect(described('output_folder')).toContain('files are written to');
  expect(described('cover_material')).toContain('goes on the selected bodies ("Cover" as recorded)');
  expect(described('seal_seat_faces')).toContain('faces that "Seal seat" (as recorded) acts on');
  expect(described('coord_id')).toContain('a coordinate system that exists');
  expect(described('cir_angle')).toContain('its mode is off');
  expect(generated(marked(importedSample('housing_mesh')), 'python')).toContain(
    'The minimum element size stays at 1 mm.',
  );
});

it('leaves no trace of the part in a mesh of a translated model', () => {
  const recording = importedSample('housing_mesh');

  expect(sent(marked(recording), { cad_file: 'D:/pumps/cad/Valve B.STEP' })).toBe(
    sent(recording).replaceAll('Pump Housing', 'Valve B').replaceAll('pump housing', 'valve b'),
  );
});

describe('dialogs that are worded otherwise', () => {
  const on = (body: string) => selected('$Geometry', 'Body', `"${body}",`);

  it.each([
    [
      'pretension_force',
      step('BoltPretension', 'LoadType=Force', 'PretensionForce=9 N', 'Displacement=2 mm'),
    ],
    ['mesh_size', step('QuadMesh2D', 'TargetSize=3 mm')],
    ['number_of_layers', step('Extrude', 'NumberOfLayers=4')],
  ])('have %s ticked, and nothing idle', (name, xml) =>
    expect(tickedIn(macro(step('UnitSystem'), xml))).toEqual([name]),
  );

  it('name a material that is applied for its body', () =>
    expect(
      tickedIn(macro(step('UnitSystem'), step('ApplyMaterial', 'MaterialName=Brass', on('Lid')))),
    ).toContain('lid_material'));
});

it("describes a size's axis, and a value of several loads as theirs", () => {
  const force = (name: string, mark: string) => step('Force', `Name=${name}`, `Magnitude=${mark}`);
  const [job] = analyze(
    macro(step('HexMesh', 'MeshSizeY={{y=2}}'), force('Tip', '{{f=5 N}}'), force('Side', '{{f}}')),
  ).macros;
  const described = (name: string) => describeParameter(job, job.parameters.get(name)!);

  expect(described('y')).toContain('size along Y');
  expect(described('f')).toContain('Magnitude of several loads');
});

it.each([
  [['SLBody_1', 'SLBody_2'], 'sl_body_2_material'],
  [['Left Body 1', 'Left Body 2'], 'left_body_2_material'],
  [['Body 1', 'Body 2'], 'body_2_material'],
])('the materials of %j keep the words of those names in order', (bodies, name) => {
  const steps = bodies.map((body) =>
    step('AssignMaterial', '<Material Name="Steel"/>', selected('a.gda', 'Body', `"${body}",`)),
  );

  expect(tickedIn(macro(...steps))).toContain(name);
});

it.each([
  ['"Arm",', '{{mesh_size=4 mm}}'],
  ['"Pin",', '{{mesh_size=6 mm}}'],
])('gives mesh_size to the last mesh only where the same body is meshed again: %s', (body, mark) => {
  const mesh = (bodies: string, size: string) =>
    step('SurfaceMesh', selected('a.gda', 'Body', bodies), `AverageElementSize=${size}`);
  expect(marked(macro(mesh('"Arm",', '6 mm'), mesh(body, '4 mm')))).toContain(mark);
});
