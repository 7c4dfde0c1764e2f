/** Records a job, edits it as a user would, and records it again. The test knows which step is which, and Update must find out. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyEdits } from '../../../server/src/base/text';
import { editsFor } from '../../../server/src/features/value-list';
import { align } from '../../../server/src/guess/compare/align';
import { compare } from '../../../server/src/guess/compare/compare';
import { unreachedIn } from '../../../server/src/guess/compare/unreached';
import { update } from '../../../server/src/guess/compare/update';
import { analyze } from '../../../server/src/macro/analyze';
import { macro, selected, sent, step } from '../../support/recordings';
import { seed } from './arbitraries';

const options = { seed, numRuns: Number(process.env.RUNS ?? 200) };
const macroIn = (text: string) => analyze(text).macros[0];

/** One thing that the user does. A refinement is two steps: a search, and a mesh control on the group that it makes. */
interface Action {
  id: number;
  kind: 'force' | 'material' | 'refinement';
  /** A face, or the index of a body. */
  target: number;
  value: number;
  /** Without one, SimLab numbers the name. */
  name?: string;
}

interface Job {
  part: string;
  bodies: string[];
  /** SimLab goes on counting from what was made earlier in the session. */
  firstNumber: number;
  actions: Action[];
}

const BODIES = ['Leaf', 'Pin', 'Bolt', 'Nut'];
const UNITS = { force: ' N', material: '_steel', refinement: ' mm' };
const textOf = ({ kind, value }: Action) => `${value}${UNITS[kind]}`;
const subjectOf = ({ kind, target }: Action) => `${kind} ${target}`;

/** The value of each action in `marked` is the parameter `pID`, and its step has the comment `of ID`. */
function record({ part, bodies, firstNumber, actions }: Job, marked: readonly number[] = []) {
  const model = `${part}.gda`;
  const stepsOf = (action: Action, index: number) => {
    const { id, kind, target, name } = action;
    const value = marked.includes(id) ? `{{p${id}=${textOf(action)}}}` : textOf(action);
    const comment = marked.includes(id) ? `<!-- of ${id} -->\n` : '';
    const number = firstNumber + index;
    const body = selected(model, 'Body', `"${bodies[target]}",`);
    if (kind === 'material') return comment + step('AssignMaterial', `<Material Name="${value}"/>`, body);
    if (kind === 'force')
      return (
        comment +
        step(
          'Force',
          `Name=${name ?? `Force_${number}`}`,
          selected(model, 'Face', `${target},`),
          `Fy=${value}`,
        )
      );
    return [
      step('SelectFeatures', body, `<CreateGrp Name="Group_${number}" Value="1"/>`),
      comment +
        step(
          'MeshControl',
          `MeshControlName=Face_MeshControl_${number}`,
          `<Entities><Group>"Group_${number}",</Group></Entities>`,
          `Size=${value}`,
        ),
    ];
  };
  return macro(
    step('ImportStep', `FileName=./${part}.stp`),
    ...bodies.map((name, index) =>
      step('RenameBody', selected(model, 'Body', `"Body ${index + 1}",`), `NewName=${name}`),
    ),
    ...actions.flatMap(stepsOf),
  );
}

const target = fc.nat(BODIES.length - 1);

/** Few values and targets, so that steps often look alike. */
const job = fc
  .array(
    fc.record({
      kind: fc.constantFrom('force', 'material', 'refinement'),
      target,
      value: fc.constantFrom(200, 500),
      isNamed: fc.boolean(),
    }),
    { minLength: 1, maxLength: 7 },
  )
  .map((actions): Job => ({
    part: 'hinge',
    bodies: BODIES,
    firstNumber: 1,
    actions: actions.map(({ isNamed, ...action }, id) => ({
      ...action,
      id,
      name: isNamed ? `Load${'ABCDEFG'[id]}` : undefined,
    })),
  }));

type Change = 'reorder' | 'rename' | 'revalue' | 'replace' | 'repeat' | 'drop';

/** A value that the first recording cannot have is at least 1000. */
function edited(first: Job, changes: readonly [Change, number, number][]): Job {
  let { part, bodies, firstNumber } = first;
  const actions = [...first.actions];
  changes.forEach(([change, at, to], count) => {
    const index = at % actions.length;
    const action = actions[index];
    const fresh = { id: 100 + count, value: 1000 + count };
    if (change === 'reorder') actions.splice(to % actions.length, 0, ...actions.splice(index, 1));
    if (change === 'revalue') actions[index] = { ...action, value: fresh.value };
    if (change === 'replace')
      actions[index] = { ...action, id: fresh.id, target: (action.target + 1 + (to % 3)) % BODIES.length };
    if (change === 'repeat')
      actions.splice(to % actions.length, 0, { ...action, ...(to % 2 ? fresh : { id: fresh.id }) });
    if (change === 'drop' && actions.length > 1) actions.splice(index, 1);
    if (change === 'rename') {
      [part, firstNumber] = ['lever', firstNumber + (to % 5)];
      bodies = bodies.with(action.target, `New${BODIES[action.target]}`);
      actions[index] = { ...action, name: action.name && `New${action.name}` };
    }
  });
  return { part, bodies, firstNumber, actions };
}

const twoJobs = (firstJob: fc.Arbitrary<Job>, ...kinds: Change[]) =>
  fc
    .tuple(
      firstJob,
      fc.array(fc.tuple(fc.constantFrom(...kinds), fc.nat(20), fc.nat(20)), { minLength: 1, maxLength: 6 }),
    )
    .map(([first, changes]) => [first, edited(first, changes)]);

const jobWithDistinctSubjects = job.map((each) => ({
  ...each,
  actions: [...new Map(each.actions.map((action) => [subjectOf(action), action])).values()],
}));

function updated(first: Job, second: Job, marked: readonly number[]) {
  const result = update(align(macroIn(record(first, marked)), macroIn(record(second))));
  const { text } = result.updated;
  expect(sent(text)).toBe(sent(record(second)));
  const lines = text.split('\n').filter((line) => /^<(?:Force|AssignMaterial|MeshControl) /.test(line));
  return {
    ...result,
    text,
    holderOf: (id: number) => second.actions[lines.findIndex((line) => line.includes(`{{p${id}=`))],
  };
}

it('each mark ends on a step that acts on the same thing or is reported, and each new value is listed', () => {
  const anyEdits = twoJobs(job, 'reorder', 'rename', 'revalue', 'replace', 'repeat', 'drop');
  fc.assert(
    fc.property(anyEdits, fc.subarray([0, 1, 2, 3, 4, 5, 6]), ([first, second], marked) => {
      const { text, questions, changes, holderOf } = updated(first, second, marked);

      const reported = questions.flatMap(({ names }) => names);
      for (const action of first.actions.filter(({ id }) => marked.includes(id))) {
        expect(text).toContain(`<!-- of ${action.id} -->`);
        if (reported.includes(`p${action.id}`)) continue;
        expect(subjectOf(holderOf(action.id))).toBe(subjectOf(action));
        expect(text).toMatch(new RegExp(`<!-- of ${action.id} -->\\n.*{{p${action.id}=`));
      }
      const valuesIn = (each: Job) => record(each).match(/(?<=(?:Value|Name)="|<Model>|<Face>)[^",<]+/g)!;
      const [before, after] = [valuesIn(first), valuesIn(second)];
      for (const value of after) if (!before.includes(value)) expect(changes.join('\n')).toContain(value);
      expect(changes.length === 0).toBe(record(first) === record(second));
    }),
    options,
  );
});

it('no mark is in doubt where steps with different subjects are only reordered, renamed, changed or dropped', () => {
  fc.assert(
    fc.property(
      twoJobs(jobWithDistinctSubjects, 'reorder', 'rename', 'revalue', 'drop'),
      ([first, second]) => {
        const { questions, holderOf } = updated(
          first,
          second,
          first.actions.map(({ id }) => id),
        );

        const aboutMarks = questions.filter(({ kind }) => kind !== 'piece');
        expect(aboutMarks.filter(({ kind }) => kind !== 'drop')).toEqual([]);
        expect(second.actions.map(({ id }) => holderOf(id))).toEqual(second.actions);
        expect(aboutMarks).toHaveLength(first.actions.length - second.actions.length);
      },
    ),
    options,
  );
});

it('with the second recording’s values, what Compare marks sends the second recording but for its numbering', () => {
  fc.assert(
    fc.property(twoJobs(jobWithDistinctSubjects, 'rename', 'revalue'), ([first, second]) => {
      const file = analyze(record(first));
      const alignment = align(file.macros[0], macroIn(record(second)));
      const comparison = compare(alignment);

      const text = applyEdits(
        file.text,
        editsFor(file, 'suggested', new Map([[file.macros[0], comparison]])),
      );

      expect(sent(text, Object.fromEntries(comparison.otherTexts))).toBe(
        sent(record({ ...second, firstNumber: 1 })),
      );
      expect(unreachedIn(alignment, comparison, 'b')).toEqual([]);
    }),
    options,
  );
});
