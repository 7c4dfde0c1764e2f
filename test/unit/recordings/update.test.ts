import { describe, expect, it } from 'vitest';
import { analyze } from '../../../server/src/macro/analyze';
import { typeLabel } from '../../../server/src/macro/types';
import {
  updateFromRecording,
  type ComparedMacroChoice,
} from '../../../server/src/workspace/second-recording';
import { folderWith } from '../../support/folder';
import { importedSample, macro, marked, selected, sent, step } from '../../support/recordings';
import { sample } from '../../support/samples';

/** Also shows that the result sends the new recording. */
async function update(text: string, recording: string, choice: ComparedMacroChoice = {}) {
  const path = `${folderWith({ 'b.simlab.xml': recording })}/b.simlab.xml`;
  const { updated, lost, guesses, changes } = await updateFromRecording(
    { path: 'a.simlab.xml', file: analyze(text) },
    path,
    choice,
  );
  const isCallable =
    updated.macros.length === 1 &&
    [...updated.macros[0].parameters.values()].every((each) => each.default !== undefined);
  if (isCallable) expect(sent(updated.text).replace(/\s*<!--.*?-->/g, '')).toBe(sent(recording));
  return {
    text: updated.text,
    lost: lost.map(({ name }) => name),
    guesses: guesses.map(({ message }) => message),
    changes,
  };
}

const fault = (name: string) =>
  [sample(`faults/update/${name}/job.simlab.xml`), sample(`faults/update/${name}/again.simlab.xml`)] as const;

const signatureOf = (text: string) =>
  analyze(text).macros.map(({ name, parameters }) => [
    name,
    [...parameters.values()].map((each) => `${each.name}: ${typeLabel(each.type)}`).sort(),
  ]);

it.each(['suggested', 'all'] as const)(
  'keeps the signature of the hinge with %s values marked',
  async (choice) => {
    const before = marked(importedSample('hinge_study'), choice);

    const { text, lost, guesses, changes } = await update(before, importedSample('hinge_study_again'));

    expect([lost, guesses]).toEqual([[], []]);
    expect(signatureOf(text)).toEqual(signatureOf(before));
    expect(changes).toEqual([
      'cad_file gains a place in step 13 (UpdateModel).',
      'The default of mesh_size changes from 4 mm to 2.5 mm.',
      'The default of force_fy changes from 500 N to 800 N.',
      'Tri/MergeTinyFillets = 0 is new in step 8 (SurfaceMesh).',
      'Stabilisation factor = 0.02 is new in steps 17 and 19 (SolutionParamOption).',
      'The macro gains the step 13. UpdateModel.',
      'The new step 13 (UpdateModel) sends ModelName = hinge1_SM.gda.',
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
    expect(changes).toEqual([
      expect.stringContaining('h no longer reaches all its places'),
      'Min changes from 0.4 to 1 in step 1 (A).',
    ]);
  });

  it('where one of its uses was in a step that is gone', async () =>
    expect(
      (await update(macro(step('A', 'Size={{h=4}}'), step('B', 'Size={{h}}')), macro(step('A', 'Size=4'))))
        .changes,
    ).toEqual([
      'h no longer reaches all its places in step 2 (B): the new recording has no such step.',
      'The macro loses the step 2. B.',
      'm_xml now returns a string, and not a list.',
    ]));

  it('where an unmarked value differs, and not where attributes have changed places', async () => {
    const job = (units: string, range: string) =>
      macro(step('UnitSystem', `<Display Name="${units}"/>`), step('Search', `<Cones ${range}/>`));

    expect((await update(job('MMKS', 'Min="1" Max="2"'), job('SI', 'Max="2" Min="1"'))).changes).toEqual([
      'Display/Name changes from MMKS to SI in step 1 (UnitSystem).',
    ]);
  });

  it('where the holder of a marked selection has another attribute', async () => {
    const job = (side: string, mark: string) =>
      step('Contact', `<Master Side="${side}">${mark}<Group>"a",</Group></Master>`);

    expect((await update(job('top', '{{master:selection}}'), job('bottom', ''))).changes).toEqual([
      'Master/Side changes from top to bottom in step 1 (Contact).',
    ]);
  });

  it('where two long lists differ only near their end', async () => {
    const job = (last: number) => step('Fixed', selected('m', 'Node', `${'100200,'.repeat(30)}${last},`));

    expect((await update(job(7), job(8))).changes).toEqual([expect.stringMatching(/from ….*,7 to ….*,8 in/)]);
  });
});

describe('a mark stays with what its step acts on', () => {
  const force = (name: string, faces: string, ...fields: string[]) =>
    step('Force', `Name=${name}`, selected('m.gda', 'Face', faces), ...fields);

  it('whatever SimLab numbered the steps', async () => {
    const { text, guesses } = await update(...fault('steps_swapped'));

    expect(text).toMatch(/<Face>44,.*side_force.*\n.*<Face>31,.*tip_force/);
    expect(guesses).toEqual([]);
  });

  it('where that is a group that SimLab numbered', async () => {
    const refine = (body: string, group: string, size: string) => [
      step(
        'SelectFeatures',
        selected('m.gda', 'Body', `"${body}",`),
        `<CreateGrp Name="${group}" Value="1"/>`,
      ),
      step('MeshControl', `<Entities><Group>"${group}",</Group></Entities>`, `Size=${size}`),
    ];
    const { text, guesses } = await update(
      macro(...refine('Pin', 'Group_1', '{{pin=1}}'), ...refine('Leaf', 'Group_2', '{{leaf=2}}')),
      macro(...refine('Leaf', 'Group_1', '1'), ...refine('Pin', 'Group_2', '2')),
    );

    expect(text).toBe(
      macro(...refine('Leaf', 'Group_1', '{{leaf=1}}'), ...refine('Pin', 'Group_2', '{{pin=2}}')),
    );
    expect(guesses).toEqual([]);
  });

  it('where two parts have a face of the same id', async () => {
    const press = (model: string, value: string) =>
      step('Pressure', selected(model, 'Face', '3,'), `P=${value}`);
    const { text, guesses } = await update(
      macro(press('lid.gda', '{{lid=2}}'), press('box.gda', '{{box=5}}')),
      macro(press('box.gda', '2'), press('lid.gda', '5')),
    );

    expect([text, guesses]).toEqual([
      macro(press('box.gda', '{{box=2}}'), press('lid.gda', '{{lid=5}}')),
      [],
    ]);
  });

  it('and with its kind of load, where two act on one face', async () => {
    const { text, guesses } = await update(
      macro(
        force('Force_1', '3,', 'Fx={{pull=9 N}}', 'Mx=0 N*m'),
        force('Force_2', '3,', 'Fx=0 N', 'Mx={{twist=4 N*m}}'),
      ),
      macro(force('Force_1', '3,', 'Fx=0 N', 'Mx=5 N*m'), force('Force_2', '3,', 'Fx=7 N', 'Mx=0 N*m')),
    );

    expect([text.match(/{{.*?}}/g), guesses]).toEqual([['{{twist=5 N*m}}', '{{pull=7 N}}'], []]);
  });

  it('and nothing is asked for another CAD file, or for other faces that are a parameter', async () => {
    const hinge = importedSample('hinge_study');
    const lever = hinge.replace(/hinge(?!_study)/g, 'lever');

    expect((await update(marked(hinge, 'all'), lever)).guesses).toEqual([]);
    expect((await update(force('F', '{{at=3,}}', 'Fy={{f=1}}'), force('F', '4,', 'Fy=1'))).guesses).toEqual(
      [],
    );
  });

  it('or with the name that the user gave, where what it acts on is the mark itself', async () => {
    const rename = (body: string, name: string) =>
      step('RenameBody', selected('m', 'Body', body), `NewName=${name}`);
    const { text, guesses } = await update(
      macro(rename('{{leaf="Body 1",}}', 'Leaf'), rename('{{pin="Body 2",}}', 'Pin')),
      macro(rename('"Body 2",', 'Leaf'), rename('"Body 1",', 'Pin')),
    );

    expect(text).toBe(macro(rename('{{leaf="Body 2",}}', 'Leaf'), rename('{{pin="Body 1",}}', 'Pin')));
    expect(guesses).toHaveLength(2);
  });

  it('or the user is asked: where it acts on something else', async () =>
    expect((await update(...fault('step_replaced'))).guesses).toEqual([
      'pin_material would go to step 3 (AssignMaterial), which acts on Body "Washer" of a.gda, and not on Body "Pin" of a.gda.',
    ]));

  it.each([
    [
      'both of two loads on a face have changed',
      [
        ['Force_1', '3,', '{{f=5}}'],
        ['Force_2', '3,', '2'],
      ],
      [
        ['Force_1', '3,', '6'],
        ['Force_2', '3,', '3'],
      ],
    ],
    [
      'its old value is that of another load now',
      [
        ['Force_1', '3,', '{{f=5}}'],
        ['Force_2', '3,', '2'],
      ],
      [
        ['Force_1', '3,', '8'],
        ['Force_2', '3,', '5'],
      ],
    ],
    [
      'its dialog is applied once more',
      [['Force_1', '3,', '{{f=5}}']],
      [
        ['Force_1', '3,', '5'],
        ['Force_1', '3,', '0'],
      ],
    ],
    [
      'names and faces disagree',
      [
        ['Tip', '3,', '{{f=5}}'],
        ['Side', '4,', '5'],
      ],
      [
        ['Tip', '4,', '5'],
        ['Side', '3,', '5'],
      ],
    ],
  ])('or the user is asked: where %s', async (_, before, after) => {
    const job = (loads: string[][]) =>
      macro(...loads.map(([name, faces, fy]) => force(name, faces, `Fy=${fy}`)));

    expect((await update(job(before), job(after))).guesses).toEqual([
      expect.stringMatching(/^f would go to .* fits as well\.$/),
    ]);
  });
});

describe('the user’s own work stays', () => {
  it('a comment in a step, an added call, and a mark with a blank default', async () => {
    const [before, recording] = fault('hand_edits');

    const { text, lost } = await update(before, recording);

    expect([text, lost]).toEqual([before.replace('4 mm', '3 mm').replace('Tri6', 'Tri3'), []]);
  });

  it('each comment with its step', async () =>
    expect((await update(...fault('comments_move'))).text).toMatch(
      /pin: hard -->\n.*"Pin".*\n <!-- leaf: soft -->\n.*"Leaf".*\n <Force.*\n <!-- mesh -->\n <SurfaceMesh.*\n <!-- end -->/,
    ));

  it('a comment at the end of a line with what it follows', async () => {
    const a = '<A UUID="1">\n<X Value="1"/> <!-- of X -->\n<Y Value="1"/>\n</A> <!-- of A -->';
    const again = a.replace('<Y', '<New/>\n<Y');

    const { text } = await update(
      macro(a, step('B'), step('C')),
      macro(step('B'), step('C'), again.replace(/ <!--.*-->/g, '')),
    );

    expect(text).toBe(macro(step('B'), step('C'), again));
  });

  it('a comment whose step or field is gone, which is told', async () => {
    const { text, changes } = await update(
      macro(step('A', '<!-- of X -->', 'X=1', 'Y=1'), '<!-- of B -->', step('B', '<!-- in B -->', 'Z=1')),
      macro(step('A', 'Y=1')),
    );

    expect(text).toBe(macro(step('A', 'Y=1', '<!-- of X -->'), '<!-- of B -->', '<!-- in B -->'));
    expect(changes.slice(-3)).toEqual([
      'The comment "of X" stays, but its field is gone.',
      'The comment "of B" stays, but its step is gone.',
      'The comment "in B" stays, but its step is gone.',
    ]);
  });

  it('calls that open and close the macro, around new steps', async () => {
    const framed = (...steps: string[]) =>
      macro('<Call function="newDocument"/>', ...steps, '<Call function="quitApplication"/>');
    const steps = [step('Import'), step('A'), step('Export')];

    expect((await update(framed(step('A')), macro(...steps))).text).toBe(framed(...steps));
  });

  it.each([
    ['D:/out/arm{{tag=}}.slb', 'E:/new/leg.slb', 'E:/new/leg{{tag=}}.slb'],
    ['D:/out/{{tag=}}arm.slb', 'E:/new/leg.slb', 'E:/new/{{tag=}}leg.slb'],
    ['D:/out/{{part=arm}}{{tag=}}.slb', 'D:/out/leg.slb', 'D:/out/{{part=leg}}{{tag=}}.slb'],
    ['{{tag=}}{{part=arm}}', 'leg', '{{tag=}}{{part=leg}}'],
    ['R&amp;D{{tag=}}.slb', 'R&amp;D_2.slb', 'R&amp;D{{tag:value=_2}}.slb'],
  ])('the blank mark of %s in %s', async (before, recorded, after) =>
    expect((await update(step('A', `File=${before}`), step('A', `File=${recorded}`))).text).toBe(
      step('A', `File=${after}`),
    ),
  );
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
