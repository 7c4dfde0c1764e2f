/** Builds recordings whose links are known, because each is a function of the names in it. */
import fc from 'fast-check';
import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { analyze } from '../../../server/src/macro/analyze';
import { updateFromRecording } from '../../../server/src/workspace/second-recording';
import { folderWith } from '../../support/folder';
import { macro, marked, rowsOf, selected, sent, step, tickedIn } from '../../support/recordings';
import { seed } from './arbitraries';

const options = { seed, numRuns: Number(process.env.RUNS ?? 300) };

interface Names {
  part: string;
  body: string;
  group: string;
  solution: string;
  load: string;
}

// Some are also the words of settings, which must stay as they are.
const names = fc.record<Names>({
  part: fc.constantFrom('hinge', 'a', 'fan 1.2m', 'part1', 'Gehäuse_v2', '支架', 'pin'),
  body: fc.constantFrom('Leaf', 'Solid', 'Bolt M8', 'R+D', 'Shell_1'),
  group: fc.constantFrom('Group_1', 'Face', 'Top faces', 'Leaf'),
  solution: fc.constantFrom('Static', 'Solution 1', 'LINEAR', 'run_7'),
  load: fc.constantFrom('Force_1', 'Global', 'Pull'),
});

const meshOf = ({ part }: Names) => `${part}1_SM.gda`;
const MAKING: ((names: Names) => string)[] = [
  (n) => step('RenameBody', selected(`${n.part}.gda`, 'Body', '"Body 1",'), `NewName=${n.body}`),
  (n) => step('CreateGroup', `Name=${n.group}`, 'Type=Face', selected(`${n.part}.gda`, 'Face', '4,')),
  (n) =>
    step('CreateSolution', `Name=${n.solution}`, 'SolutionType=LINEAR', '<Type Index="0" Value="Static"/>'),
  (n) =>
    step(
      'Force',
      `Name=${n.load}`,
      selected(meshOf(n), 'Face', '31,'),
      '<Axis Index="0" Value="Global"/>',
      'Force-Fy=5 N',
    ),
];
const USING: ((names: Names) => string)[] = [
  (n) => step('TetMesher', selected(meshOf(n), 'Body', `"Other","${n.body}",`), 'AverageElemSize=4 mm'),
  (n) => step('AssignMaterial', '<Material Name="Steel"/>', selected(meshOf(n), 'Body', `"${n.body}",`)),
  (n) => step('AnalysisProperty', 'Dimension=Solid', selected(meshOf(n), 'Body', `"${n.body}",`)),
  (n) => step('MeshControl', 'MeshControlType=Face', `<Entities><Group>"${n.group}",</Group></Entities>`),
  (n) =>
    step(
      'Pressure',
      `<PressureEntities><Group>"Rim","${n.group}",</Group></PressureEntities>`,
      'Pressure=2 MPa',
    ),
  (n) => step('DeleteGroupControl', `Name=${n.group},`),
  (n) => step('SolutionParamOption', `Solution=${n.solution}`),
  (n) => step('DeleteSolution', `<SolverOptions SolutionName="${n.solution}" OptionType="LINEAR"/>`),
  (n) => step('LoadCase', `SolutionName=${n.solution}`, `LBCNames=Fixed_9,${n.load},`),
  (n) => step('UpdateModel', `ModelName=${meshOf(n)}`),
  (n) => step('ExportSlb', `FileName=./out/${n.part}.slb`),
  (n) => step('ExportResponses', `FileName=./out/${n.part}_tip.csv`, `SolutionName=${n.solution}`),
];

const job = fc
  .tuple(
    fc.shuffledSubarray(MAKING, { minLength: MAKING.length }),
    fc.array(fc.constantFrom(...USING), { maxLength: 16 }),
  )
  .map(
    ([making, using]) =>
      (n: Names) =>
        macro(
          step('ImportStep', `FileName=./cad/${n.part}.stp`),
          ...[...making, ...using].map((each) => each(n)),
        ),
  );

/** The step that makes each name, and the argument that gives it a new one. */
const RENAMINGS: [keyof Names, string, (name: string) => string][] = [
  ['part', 'ImportStep', (name) => `./cad/${name}.stp`],
  ['body', 'RenameBody', String],
  ['group', 'CreateGroup', String],
  ['solution', 'CreateSolution', String],
  ['load', 'Force', String],
];

/** Gives a new name to each thing that has a parameter where it is made. */
function renamed(text: string, recorded: Names) {
  const parameters = [...analyze(text).macros[0].parameters.values()];
  const [now, args] = [{ ...recorded }, {} as Record<string, string>];
  for (const [thing, tag, argumentFor] of RENAMINGS) {
    const parameter = parameters.find(
      ({ declaration: { value }, default: text }) =>
        value.command.tag === tag && /Name$/.test(value.element.tag) && text === argumentFor(recorded[thing]),
    );
    if (parameter) args[parameter.name] = argumentFor((now[thing] = `new_${thing}`));
  }
  return { now, args };
}

it.each([
  ['suggested', 1],
  ['all', RENAMINGS.length],
] as const)('with %s values marked, a new name reaches every use and nothing else', (choice, fewest) => {
  fc.assert(
    fc.property(job, names, (recordingOf, recorded) => {
      const text = marked(recordingOf(recorded), choice);
      const { now, args } = renamed(text, recorded);

      expect(Object.keys(args).length).toBeGreaterThanOrEqual(fewest);
      expect(sent(text)).toBe(sent(recordingOf(recorded)));
      expect(sent(text, args)).toBe(sent(recordingOf(now)));
    }),
    options,
  );
});

it('no suggested parameter changes a name in one step and leaves it in another', () => {
  fc.assert(
    fc.property(job, names, (recordingOf, recorded) => {
      const recording = recordingOf(recorded);
      const ticked = rowsOf(recording).filter(({ isTicked, name }) => isTicked && name !== 'cad_file');
      const made = [
        recorded.body,
        recorded.group,
        recorded.solution,
        recorded.load,
        `${recorded.part}.gda`,
        meshOf(recorded),
      ];
      const holdsMadeName = (text = '') => text.split(/[",]/).some((item) => made.includes(item));

      for (const { name, recorded: text } of ticked.filter((row) => holdsMadeName(row.recorded))) {
        const only = marked(recording, { names: [name] });
        const { now, args } = renamed(only, recorded);
        expect(Object.keys(args), text).toEqual([name]);
        expect(sent(only, args)).toBe(sent(recordingOf(now)));
      }
    }),
    options,
  );
});

it('ticks what is in effect, up to 12, and never one end of a range alone', () => {
  const load = (n: number) => step('Pressure', selected('a.gda', 'Face', `${n},`), `Pressure=${n} MPa`);
  const range = (tag: string, n: number, state: number) =>
    `<${tag} MinValue="${n} mm" MaxValue="${n}.5 mm" Value="${state}"/>`;
  const search = (n: number) => step('SelectFeatures', range('Cones', n, 0), range('Cylinders', n, 1));
  fc.assert(
    fc.property(fc.array(fc.constantFrom(load, search), { minLength: 1, maxLength: 12 }), (steps) => {
      const ticked = tickedIn(
        macro(step('ImportStep', 'FileName=./a.stp'), ...steps.map((each, n) => each(n + 2))),
      );
      const count = (part: string) => ticked.filter((name) => name.includes(part)).length;
      const loads = steps.filter((each) => each === load).length;

      // Each step offers two, so after the file only a load can take the twelfth place.
      expect(ticked).toHaveLength(loads > 5 ? 12 : Math.min(11, 1 + 2 * steps.length));
      expect(count('pressure')).toBe(Math.min(11, 2 * loads));
      expect([count('cones'), count('_min')]).toEqual([0, count('_max')]);
    }),
    options,
  );
});

it('an update from any other recording sends that recording, and leaves no trace of its part', async () => {
  const folder = folderWith();
  await fc.assert(
    fc.asyncProperty(job, names, job, names, async (first, firstNames, second, secondNames) => {
      const path = `${folder}/b.simlab.xml`;
      writeFileSync(path, second(secondNames));
      const file = analyze(marked(first(firstNames)));

      const { updated } = await updateFromRecording({ path: 'a.simlab.xml', file }, path, {});

      expect(sent(updated.text)).toBe(sent(second(secondNames)));
      expect(sent(updated.text, { cad_file: './cad/new.stp' })).toBe(
        sent(second({ ...secondNames, part: 'new' })),
      );
    }),
    options,
  );
});
