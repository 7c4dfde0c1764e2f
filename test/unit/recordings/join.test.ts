import { basename, join as pathIn } from 'node:path';
import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../server/src/base/text';
import type { StepPlace } from '../../../server/src/macro/joining';
import { planJoin } from '../../../server/src/workspace/scripts/join';
import { folderWith } from '../../support/folder';
import { macro, marked, selected, sent, step } from '../../support/recordings';

async function join(text: string, added: string, place: StepPlace = 'end', name = 'b.simlab.xml') {
  const folder = folderWith({ [name]: added });
  const own = { path: pathIn(folder, 'job.simlab.xml'), text };
  const { edits, summary, notes } = await planJoin(own, [{ recording: pathIn(folder, name), place }]);
  return {
    text: applyEdits(text, edits),
    summary,
    notes: notes.map(({ path, line, message }) => `${basename(path)}:${line}: ${message}`),
  };
}

const [A, B, NEW] = [step('A', 'Size={{size=4}}'), step('B'), step('New')];
const call = (name: string) => `<Call function="${name}"/>`;
const importing = (file: string) => step('ImportFile', `FileName=./${file}`);
const on = (model: string, tag = 'Force') => step(tag, selected(model, 'Face', '3,'));

describe('the new steps go', () => {
  const TEXT = macro(`${A} <!-- of A -->`, '<!-- of B -->', B);

  it.each([
    ['at the start', 'start', macro(NEW, `${A} <!-- of A -->`, '<!-- of B -->', B)],
    ['at the end', 'end', macro(`${A} <!-- of A -->`, '<!-- of B -->', B, NEW)],
    [
      'after the step at the cursor',
      TEXT.indexOf('size'),
      macro(`${A} <!-- of A -->`, NEW, '<!-- of B -->', B),
    ],
    ['between two steps', TEXT.indexOf('<B'), macro(`${A} <!-- of A -->`, NEW, '<!-- of B -->', B)],
  ] as const)('%s, and comments stay with their steps', async (_, place, expected) =>
    expect((await join(TEXT, NEW, place)).text).toBe(expected),
  );

  it('inside the calls that open and close the macro', async () => {
    const framed = (...steps: string[]) => macro(call('newDocument'), ...steps, call('quitApplication'));

    expect((await join(framed(A), NEW, 'start')).text).toBe(framed(NEW, A));
    expect((await join(framed(A), NEW, 'end')).text).toBe(framed(A, NEW));
  });

  it('in with the line ends of the file', async () =>
    expect((await join(macro(A).replaceAll('\n', '\r\n'), macro(B, NEW))).text).toBe(
      macro(A, B, NEW).replaceAll('\n', '\r\n'),
    ));

  it.each([
    ['start', [NEW, A]],
    ['end', [A, NEW]],
  ] as const)('at the %s of a bare command, which keeps its name and documentation', async (place, steps) => {
    const { text, notes } = await join(`<!-- Why. -->\n${A}\n`, NEW, place);

    expect(text).toBe(`<!-- Why. -->\n<Macro name="a">\n ${steps.join('\n ')}\n</Macro>\n`);
    expect(notes).toEqual(['job.simlab.xml:2: a_xml now returns a list, and not a string.']);
  });

  it.each([
    ['', 'job'],
    ['<Macro name="mine">\n</Macro>\n', 'mine'],
  ])('into %j, which has none yet', async (text, name) =>
    expect((await join(text, NEW)).text).toBe(`<Macro name="${name}">\n ${NEW}\n</Macro>\n`),
  );

  it('into the macro of a library that has the cursor', async () => {
    const library = (...steps: string[]) => `<Macros>\n${B}\n${macro(...steps)}\n</Macros>`;

    expect((await join(library(A), NEW, library(A).indexOf('size'))).text).toBe(library(A, NEW));
    await expect(join(library(A), NEW)).rejects.toThrow('put the cursor');
  });
});

describe('a model', () => {
  const notesFor = async (first: string[], second: string[]) =>
    (await join(macro(step('UnitSystem'), ...first), macro(...second))).notes;
  const mesher = on('$Geometry', 'SurfaceMesh');

  it.each([
    ['lid.gda', [importing('box.stp')], 'no earlier step seems to make it'],
    ['box1_SM.gda', [importing('box.stp')], 'no earlier step seems to make it'],
    ['$Geometry', [B], 'no earlier step seems to make it'],
    ['box.gda', [importing('box.stp'), call('newDocument')], 'step 3 discards it first, with newDocument'],
  ])('is told once: %s after %j', async (model, first, trouble) => {
    const notes = await notesFor(first, [on(model), on(model, 'Fixed')]);

    expect(notes).toEqual([expect.stringContaining(trouble)]);
    expect(notes[0]).toContain(`job.simlab.xml:${first.length + 3}: In step ${first.length + 2} (Force)`);
    expect(notes[0]).toContain(model);
  });

  it('is told where the recordings are in the wrong order', async () =>
    expect(await notesFor([on('box.gda')], [importing('box.stp')])).toEqual([
      expect.stringMatching(/step 2 \(Force\).*only a later step/),
    ]));

  it.each([
    ['box.gda', [importing('box.stp')]],
    ['$Geometry', [importing('box.stp')]],
    ['box.x_t', [importing('box.x_t')]],
    ['box1_VM.gda', [importing('box.prt.1'), mesher]],
    ['fan 1.2m_paratr1_SM.gda', [importing('Fan 1.2M.STEP'), mesher]],
    ['Mine.gda', [step('RenameModel', 'NewName=Mine.gda')]],
    ['any.gda', [importing('saved.slb')]],
    ['any.gda', [step('STEP_Import', 'FileName={{cad:path}}')]],
    ['$Chosen', [B]],
  ])('is not told: %s after %j', async (model, first) =>
    expect(await notesFor(first, [on(model)])).toEqual([]),
  );

  it('that is a parameter is told once the macro imports it, and the advice works', async () => {
    const { text, notes } = await join(macro(on('{{model=box.gda}}'), B), importing('box.stp'), 'start');
    expect(notes).toEqual([expect.stringContaining('untick "model"')]);

    const mended = marked(marked(text, { exactly: [] }), { names: ['cad_file'] });
    expect(sent(mended, { cad_file: './lid.stp' })).not.toContain('box');
  });
});

it('tells of a name that does not follow its parameter yet, which Extract Parameters then links', async () => {
  const { text, notes } = await join(
    macro(step('ImportStep', 'FileName={{cad:path=./box.stp}}'), B),
    on('box.gda'),
  );

  expect(notes).toEqual([expect.stringContaining('Extract the parameters again')]);
  expect(sent(marked(text), { cad: './lid.stp' })).not.toContain('box');
});

it('keeps the marks and the documentation of an added macro file', async () => {
  const added = step('C', 'Size={{size=4}}', 'Gap={{gap=1}}');

  const { text, notes } = await join(macro(A, B), `<!-- Why. -->\n${macro(added)}`);

  expect(text).toBe(macro(A, B, '<!-- Why. -->', ` ${added}`));
  expect(notes).toEqual([expect.stringMatching(/"size".* one parameter, for steps 1 and 3/)]);
});

it('keeps the paths of a recording in another folder leading to its files', async () => {
  const { text, notes } = await join(macro(A, B), importing('box.stp'), 'end', 'old/b.simlab.xml');

  expect(text).toBe(macro(A, B, importing('old/box.stp')));
  expect(notes).toEqual([expect.stringContaining('relative paths were changed')]);
});

it.each([
  ['b.simlab.xml', step('A', 'Size=4'), 'has the steps of this recording already'],
  ['b.simlab.xml', step('C', 'Size={{size=5}}'), '"size" is already declared'],
  ['b.simlab.xml', `<Macros>${B}${NEW}</Macros>`, 'library'],
  ['b.simlab.xml', '<New UUID="1"><Size', /./],
  ['b.txt', NEW, 'A recording is a Python script'],
])('refuses %s with %s', (name, added, message) =>
  expect(join(macro(A, B), added, 'end', name)).rejects.toThrow(message),
);

it('names the steps in which two recordings overlap', async () => {
  const units = step('UnitSystem');
  const { notes } = await join(macro(units, NEW, NEW, B), macro(units, B, step('C')));

  expect(notes).toEqual([
    expect.stringContaining('In step 6 (B), the macro repeats what an earlier recording'),
  ]);
});
