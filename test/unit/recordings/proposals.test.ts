import { describe, expect, it } from 'vitest';
import { analyze } from '../../../server/src/macro/analyze';
import { problemsOf } from '../../../server/src/features/diagnostics';
import { fixture } from '../../support/features';
import { command } from '../../support/generated';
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
