import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../server/src/base/text';
import { editsFor, valueRows } from '../../../server/src/features/value-list';
import { analyze } from '../../../server/src/macro/analyze';
import { compareWithRecording } from '../../../server/src/workspace/second-recording';
import { folderWith } from '../../support/folder';
import { importedSample, macro, selected, sent, step } from '../../support/recordings';
import { sample } from '../../support/samples';

async function compare(text: string, other: string, otherName = 'b.simlab.xml') {
  const file = analyze(text);
  const otherPath = `${folderWith({ [otherName]: other })}/${otherName}`;
  const { comparisons, remarks } = await compareWithRecording({ path: 'a.simlab.xml', file }, otherPath);
  const differing = valueRows(file, comparisons).filter(({ other }) => other !== undefined);
  return {
    remarks,
    differences: differing.map(({ name, recorded, other }) => `${name}: ${recorded} → ${other}`),
    args: Object.fromEntries(differing.map(({ name, other }) => [name, other])),
    marked: applyEdits(text, editsFor(file, 'suggested', comparisons)),
  };
}

/** Also shows that the marked macro sends either recording. */
async function differences(text: string, other: string) {
  const { differences, marked, args } = await compare(text, other);
  expect(sent(marked)).toBe(sent(text));
  expect(sent(marked, args)).toBe(sent(other));
  return differences;
}

it('ticks the mesh size and the force of the hinge, and names the step that is new', async () => {
  const result = await compare(importedSample('hinge_study'), importedSample('hinge_study_again'));

  expect(result.differences).toEqual(['mesh_size: 4 mm → 2.5 mm', 'force_fy: 500 N → 800 N']);
  expect(result.marked).toContain('{{mesh_size*1.414}}');
  expect(result.remarks).toEqual([
    'Only b.simlab.xml has the step 13. UpdateModel.',
    'No argument can make step 8 (SurfaceMesh) match: only b.simlab.xml has Tri/MergeTinyFillets = 0.',
    'No argument can make steps 16 and 18 (SolutionParamOption) match: only b.simlab.xml has Stabilisation factor = 0.02.',
  ]);
});

it('takes another part for one difference, however often its name is repeated', async () => {
  const hinge = importedSample('hinge_study');

  expect(await differences(hinge, hinge.replace(/hinge(?!_study)/g, 'lever'))).toEqual([
    'cad_file: ./cad/hinge.stp → ./cad/lever.stp',
  ]);
});

it('takes another contact type for one difference, and says that an argument is not enough', async () => {
  const recording = (name: string) => sample(`faults/update/other_contact_type/${name}.simlab.xml`);

  const { differences, remarks } = await compare(recording('job'), recording('again'));

  expect(differences).toEqual(['contact_type: Type2 → Type24']);
  expect(remarks).toEqual([
    expect.stringMatching(
      /^ContactType changes from Type2 to Type24, and 8 fields with it, .* a macro of its own/,
    ),
  ]);
});

it('shows where two long lists of ids differ', async () => {
  const job = (last: number) => step('Fixed', selected('m', 'Node', `${'100200,'.repeat(30)}${last},`));

  expect((await compare(job(7), job(8))).differences).toEqual(['nodes: 31 ids (7, …) → 31 ids (8, …)']);
});

it('ticks a switch together with the one value that it turns on', async () =>
  expect(
    await differences(step('A', 'UseGap=0', 'Gap=0 mm'), step('A', 'UseGap=1', 'Gap=2 mm')),
  ).toHaveLength(2));

describe('a guessed link that the second recording disproves is parted', () => {
  it('for equal selections', async () => {
    const job = (forced: string, measured: string) =>
      macro(step('Force', selected('m', 'Face', forced)), step('Probe', selected('m', 'Face', measured)));

    expect(await differences(job('3,', '3,'), job('3,', '8,'))).toEqual(['probe_faces: 3, → 8,']);
  });

  it('for a size that was typed by hand the second time', async () => {
    const job = (average: string, minimum: string) =>
      macro(
        step('SurfaceMesh', `AverageElementSize=${average}`, `MinimumElementSize=${minimum}`),
        step('Save'),
      );

    expect(await differences(job('4 mm', '0.4 mm'), job('2 mm', '0.4 mm'))).toEqual([
      'mesh_size: 4 mm → 2 mm',
    ]);
  });

  it('for an output that is not named after the file after all', async () => {
    const job = (part: string, output: string) =>
      macro(step('ImportStep', `FileName=./${part}.stp`), step('ExportSlb', `FileName=./${output}.slb`));

    expect(await differences(job('arm', 'arm'), job('leg', 'result'))).toHaveLength(2);
  });
});

describe('values are paired', () => {
  it('whatever the order of attributes, and a number in any spelling is the same', async () =>
    expect(
      (
        await compare(
          '<A UUID="1"><B Min="1" Max="4 mm" Value="x"/></A>',
          '<A UUID="1"><B Value="y" Max="4.0 mm" Min="1"/></A>',
        )
      ).differences,
    ).toEqual(['b: x → y']));

  it('by key, in a table that has gained a row', async () => {
    const row = (key: string, value: number) => `<ITEM KEY="${key}"><COLUMN VALUE="${value}"/></ITEM>`;
    const { differences } = await compare(
      step('Options', row('Steps', 25), row('Cores', 4)),
      step('Options', row('Damping', 7), row('Cores', 8), row('Steps', 25)),
    );

    expect(differences).toEqual(['cores: 4 → 8']);
  });

  it('by what a step is about, where steps of one kind were done in another order', async () => {
    const assign = (body: string, material: string) =>
      step('AssignMaterial', `<Material Name="${material}"/>`, selected('m', 'Body', `"${body}",`));
    const { differences } = await compare(
      macro(assign('Leaf', 'Brass'), assign('Pin', 'Steel')),
      macro(assign('Pin', 'Titanium'), assign('Leaf', 'Brass')),
    );

    expect(differences).toEqual(['pin_material: Steel → Titanium']);
  });

  it('across a step that only one has', async () => {
    const move = (x: number, y: number) => step('Move', `X=${x} mm`, `Y=${y} mm`);
    const { differences, remarks } = await compare(
      macro(move(1, 2), move(3, 4), move(5, 6)),
      macro(move(1, 2), move(5, 9)),
    );

    expect(differences).toEqual([expect.stringMatching(/: 6 mm → 9 mm$/)]);
    expect(remarks).toEqual([
      'What differs in step 3 (Move) is a guess: another step of that kind fits as well.',
      'Only a.simlab.xml has the step 2. Move.',
    ]);
  });
});

describe('with the second recording’s values', () => {
  it('a drop-down gets its Index too', async () => {
    const job = (index: number, text: string) =>
      macro(step('Contact', `<Friction Index="${index}" Value="${text}"/>`), step('Save'));

    expect(await differences(job(0, 'Coulomb'), job(2, 'Viscous'))).toHaveLength(2);
  });

  it('a number that has become a word is still sent', async () =>
    expect(await differences(step('A', 'Size=4 mm'), step('A', 'Size=auto'))).toEqual(['size: 4 mm → auto']));

  it('a marked folder and a marked selection that differ are differences', async () => {
    const job = (folder: string, mark: string, faces: string) =>
      macro(
        step('Force', selected('m', 'Face', faces).replace('<Entities>', `${mark}$&`)),
        step('ExportSlb', `FileName=${folder}/a.slb`),
      );
    const { differences, remarks } = await compare(
      job('{{out:path=D:/out}}', '{{at:selection}}', '4,'),
      job('E:/new/out', '', '7,'),
    );

    expect(differences).toEqual([
      'at: {"Model":"m","Face":4} → {"Model":"m","Face":7}',
      'out: D:/out → E:/new/out',
    ]);
    expect(remarks).toEqual([]);
  });

  it.each([
    [
      'a type that refuses the value',
      ['Size={{h=4}}'],
      ['Size=auto'],
      'Size would be 4, and b.simlab.xml has auto',
    ],
    [
      'two uses of one parameter',
      ['Size={{h=4}}', 'Min={{h*0.1}}'],
      ['Size=8', 'Min=0.4'],
      'Min would be 0.8, and b.simlab.xml has 0.4',
    ],
    ['a field that is gone', ['Size=4', 'Gap=1'], ['Size=4'], 'b.simlab.xml lacks Gap = 1'],
  ])('it says what is out of reach: %s', async (_, fields, others, gap) =>
    expect((await compare(step('A', ...fields), step('A', ...others))).remarks).toEqual([
      `No argument can make step 1 (A) match: ${gap}.`,
    ]),
  );
});

describe('what the user did not choose is no difference', () => {
  it('a numbered name, or the order of a list', async () => {
    const { differences, remarks } = await compare(
      importedSample('faults/update/compare_noise/job'),
      importedSample('faults/update/compare_noise/again'),
    );

    expect(differences).toEqual([expect.stringMatching(/^\w*friction: {2}→ Viscous$/)]);
    expect(remarks).toEqual([
      'No argument can make step 2 (Contact) match: only b.simlab.xml has Friction/Index = 2.',
    ]);
  });

  const loads = (tip: string, side: string, used: string) =>
    macro(
      step('Force', `Name=${tip}`, selected('m', 'Face', '31,')),
      step('Force', `Name=${side}`, selected('m', 'Face', '44,')),
      step('LoadCase', 'Name=Pull', `LBCNames=${used}`),
    );

  it('a numbered name where a later step uses it', async () => {
    const result = await compare(
      loads('Force_1', 'Force_2', 'Force_1,Force_2,'),
      loads('Force_8', 'Force_7', 'Force_7,Force_8,'),
    );

    expect([result.differences, result.remarks]).toEqual([[], []]);
  });

  it('but the same name for another load is one', async () => {
    const result = await compare(
      loads('Force_1', 'Force_2', 'Force_1,'),
      loads('Force_2', 'Force_1', 'Force_1,'),
    );

    expect(result.differences).toEqual([expect.stringMatching(/: Force_1,? → Force_2,?$/)]);
  });

  it.each([
    [step('Material', 'Name=S355'), step('Material', 'Name=S235')],
    [step('RenameBody', 'NewName=Bolt_1'), step('RenameBody', 'NewName=Bolt_2')],
    [step('Move', 'Vector=0,0,1,'), step('Move', 'Vector=0,1,0,')],
  ])('and so is %s beside %s', async (first, second) =>
    expect(await differences(first, second)).toHaveLength(1),
  );
});

it('reads a marked macro file as the recording that it sends', async () =>
  expect(await differences(step('A', 'Size=1'), step('A', 'Size={{size=2}}'))).toEqual(['size: 1 → 2']));

it('refuses another job that only sets the units too', () =>
  expect(compare(macro(step('UnitSystem'), step('A')), macro(step('UnitSystem'), step('B')))).rejects.toThrow(
    'no command in common',
  ));

it.each([
  ['b.simlab.xml', '<B UUID="2"><Size Value="2"/></B>', 'no command in common with b.simlab.xml'],
  ['b.simlab.xml', step('A', 'Size={{size:number}}'), '"size" has no default'],
  ['b.simlab.xml', '<A UUID="1"><Size', /./],
  ['b.txt', step('A', 'Size=2'), 'A recording is a Python script'],
])('refuses %s with %s', (name, other, message) =>
  expect(compare(step('A', 'Size=1'), other, name)).rejects.toThrow(message),
);
