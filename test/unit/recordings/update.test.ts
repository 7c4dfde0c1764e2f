import { describe, expect, it } from 'vitest';
import { analyze } from '../../../server/src/macro/analyze';
import { typeLabel } from '../../../server/src/macro/types';
import { updateFromRecording, type MacroChoice } from '../../../server/src/workspace/second-recording';
import { folderWith } from '../../support/folder';
import { importedSample, macro, marked, selected, sent, step } from '../../support/recordings';

/** Also shows that the result sends the new recording. */
async function update(text: string, recording: string, choice: MacroChoice = {}) {
  const path = `${folderWith({ 'b.simlab.xml': recording })}/b.simlab.xml`;
  const { updated, lost, changes } = await updateFromRecording(
    { path: 'a.simlab.xml', file: analyze(text) },
    path,
    choice,
  );
  const isCallable =
    updated.macros.length === 1 &&
    [...updated.macros[0].parameters.values()].every((each) => each.default !== undefined);
  if (isCallable) expect(sent(updated.text)).toBe(sent(recording));
  return { text: updated.text, lost: lost.map(({ name }) => name), changes };
}

const signatureOf = (text: string) =>
  analyze(text).macros.map(({ name, parameters }) => [
    name,
    [...parameters.values()].map((each) => `${each.name}: ${typeLabel(each.type)}`).sort(),
  ]);

it.each(['suggested', 'all'] as const)(
  'keeps the signature of the hinge with %s values marked',
  async (choice) => {
    const before = marked(importedSample('hinge_study'), choice);

    const { text, lost, changes } = await update(before, importedSample('hinge_study_again'));

    expect(lost).toEqual([]);
    expect(signatureOf(text)).toEqual(signatureOf(before));
    expect(changes).toEqual([
      'The default of mesh_size changes from 4 mm to 2.5 mm.',
      'The default of force_fy changes from 500 N to 800 N.',
      'The macro gains the step 13. UpdateModel.',
    ]);
    // The new step names the model too.
    expect(sent(text, { cad_file: './lever.stp' })).not.toContain('hinge');
  },
);

it('keeps names, types, documentation and comments', async () => {
  const job = (size: string, kind: string, ...more: string[]) =>
    `<!-- Meshes.\n@param h The size. -->\n${macro(step('A', `Size=${size}`), '<!-- why -->', step('B', `Kind=${kind}`, ...more))}`;

  const { text } = await update(
    job('{{h:text=4}}', '{{k:tri|quad=tri}}'),
    macro(step('A', 'Size=5'), step('B', 'Kind=hex', 'New=1')),
  );

  expect(text).toBe(job('{{h:text=5}}', '{{k:tri|quad|hex=hex}}', 'New=1'));
});

it('keeps a required parameter required', async () =>
  expect((await update(step('A', 'Size={{h:number}}'), step('A', 'New=1', 'Size=5'))).text).toBe(
    step('A', 'New=1', 'Size={{h:number}}'),
  ));

it('finds a marked part, and a name in a list that has grown', async () => {
  const job = (group: string, made: string, list: string) =>
    macro(step('A', `Group=${group}_Faces`, `NewName=${made}`), step('B', selected('m', 'Body', list)));

  const { text } = await update(
    job('{{g=Top}}', '{{pin=Pin}}', '"{{pin}}",'),
    job('Side', 'Bolt', '"Nut","Bolt",'),
  );

  expect(text).toBe(job('{{g=Side}}', '{{pin=Bolt}}', '"Nut","{{pin}}",'));
});

it('follows a field that a release has respelled or moved', async () => {
  const { text } = await update(
    step('Mesh', 'AvgElemSize={{h=4}}', 'Grade={{g=2}}'),
    step('Mesh', 'AverageElementSize=3', '<Advanced><Grade Value="2"/></Advanced>'),
  );

  expect(text).toBe(
    step('Mesh', 'AverageElementSize={{h=3}}', '<Advanced><Grade Value="{{g=2}}"/></Advanced>'),
  );
});

it('follows a row whose name is marked, wherever it stands and whatever it is called now', async () => {
  const row = (name: string, value: string) => `<ParamInfo Name="${name}" Value="${value}"/>`;
  const before = step('Parameters', row('{{name=Size}}', '{{size=6}}'), row('Load', '{{load=9}}'));

  for (const name of ['Size', 'H']) {
    const { text } = await update(before, step('Parameters', row('Load', '1'), row(name, '2')));
    expect(text).toBe(step('Parameters', row('Load', '{{load=1}}'), row(`{{name=${name}}}`, '{{size=2}}')));
  }
});

it('carries a selection over', async () => {
  const faces = (ids: string) => step('Force', selected('m', 'Face', ids));
  const withMark = (text: string) => text.replace('<SupportEntities>', '$&{{support:selection}}');

  expect((await update(withMark(faces('4,')), faces('7,'))).text).toBe(withMark(faces('7,')));
});

it('keeps the name of a bare command that has become several steps', async () => {
  const { text, changes } = await update(
    step('Mesh', 'Size={{h=4}}'),
    macro(step('Clean', 'All=1'), step('Mesh', 'Size=4')),
  );

  expect(signatureOf(text)).toEqual([['mesh', ['h: number']]]);
  expect(changes).toContain('mesh_xml now returns a list, and not a string.');
});

describe('says so', () => {
  it('where a parameter has no place left', async () =>
    expect((await update(step('A', 'Size={{h=4}}', 'Gap={{gap=1}}'), step('A', 'Size=4'))).lost).toEqual([
      'gap',
    ]));

  it('where its type cannot hold the new value', async () =>
    expect((await update(step('A', 'Size={{h=4}}'), step('A', 'Size=auto'))).lost).toEqual(['h']));

  it('where the numbers that calls pass would get another unit', async () =>
    expect((await update(step('A', 'Size={{h=4 mm}}'), step('A', 'Size=0.004 m'))).changes).toEqual([
      'The default of h changes from 4 mm to 0.004 m. A number that a call passes is now in m.',
    ]));

  it('where one of its uses has another value now', async () => {
    const { text, changes } = await update(
      step('A', 'Size={{h=4}}', 'Min={{h*0.1}}'),
      step('A', 'Size=4', 'Min=1'),
    );

    expect(text).toBe(step('A', 'Size={{h=4}}', 'Min=1'));
    expect(changes).toEqual([expect.stringContaining('h no longer reaches all its places')]);
  });
});

describe('in a library', () => {
  const named = (name: string, size: string) =>
    `<Macro name="${name}">${step('Mesh', `Size={{h=${size}}}`)}</Macro>`;
  const library = (fine: string, coarse: string) =>
    `<Macros>${named('fine', fine)}${named('coarse', coarse)}${step('Move', 'X={{x=1}}')}</Macros>`;

  it('updates the macro that has the command', async () =>
    expect((await update(library('1', '9'), step('Move', 'X=2'))).text).toBe(
      library('1', '9').replace('x=1', 'x=2'),
    ));

  it('asks which, where several have it', () =>
    expect(update(library('1', '9'), step('Mesh', 'Size=5'))).rejects.toThrow('fine, coarse'));

  it('updates the one that is named, or that the cursor is in', async () => {
    const before = library('1', '9');

    expect((await update(before, step('Mesh', 'Size=5'), { name: 'coarse' })).text).toBe(library('1', '5'));
    expect((await update(before, step('Mesh', 'Size=5'), { cursor: before.indexOf('fine') })).text).toBe(
      library('5', '9'),
    );
  });
});
