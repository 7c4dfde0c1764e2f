import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../server/src/base/text';
import { analyze } from '../../../server/src/macro/analyze';
import { typeLabel } from '../../../server/src/macro/types';
import {
  updateFromRecording,
  type ComparedMacroChoice,
} from '../../../server/src/workspace/second-recording';
import { planSearches } from '../../../server/src/workspace/searches';
import { folderWith } from '../../support/folder';
import { importedSample, macro, marked, selected, sent, step } from '../../support/recordings';
import { sample } from '../../support/samples';

/** Also shows that the result sends the new recording. */
async function update(text: string, recording: string, choice: ComparedMacroChoice = {}) {
  const path = `${folderWith({ 'b.simlab.xml': recording })}/b.simlab.xml`;
  const { updated, shownEdits, questions, changes } = await updateFromRecording(
    { path: 'a.simlab.xml', file: analyze(text) },
    path,
    choice,
  );
  const isCallable =
    updated.macros.length === 1 &&
    [...updated.macros[0].parameters.values()].every((each) => each.default !== undefined);
  if (isCallable) expect(sent(updated.text).replace(/\s*<!--.*?-->/g, '')).toBe(sent(recording));
  const asked = (kind: string) => questions.filter((question) => question.kind === kind);
  return {
    text: updated.text,
    shownText: applyEdits(text, shownEdits),
    removed: asked('piece').map(({ message }) => message),
    lost: asked('drop').flatMap(({ names }) => names),
    units: asked('unit').map(({ message }) => message),
    guesses: asked('move').map(({ message }) => message),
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
      expect.stringContaining('attributes are recorded in another order'),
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

  it.each([
    ['{{h=4 mm}}', '0.004 m', '2 m, and not 2 mm'],
    ['{{h:integer=4 mm}}', '4', '2 with no unit, and not 2 mm'],
    ['{{h:number=$Size}}', '4 mm', '2 mm, and not 2 with no unit'],
    ['{{h=0 mm,1 mm}}', '0 mm,1 m', '2 m, and not 2 mm'],
    ['{{h=1 mm,1 mm}}', '1 mm,1 mm,1 m', '2 m, and not 2 mm'],
    ['{{h=4}} mm', '4 m', '2 m, and not 2 mm'],
  ])('and asks, where %s becomes %s', async (before, after, sent) =>
    expect((await update(step('A', `Size=${before}`), step('A', `Size=${after}`))).units).toEqual([
      `h gets another unit: a call that passes 2 would send ${sent}.`,
    ]),
  );

  it.each([
    ['{{h=4 mm}}', '5 mm'],
    ['{{h:text=4 mm}}', '4 m'],
    ['{{h=1 mm,1 mm}}', '1 mm,2 mm,3 mm'],
    ['{{h:number}}', '4 m'],
  ])('and asks nothing, where %s becomes %s', async (before, after) =>
    expect((await update(step('A', `Size=${before}`), step('A', `Size=${after}`))).units).toEqual([]),
  );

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
      'm_xml now returns a string, and not a list.',
      'h no longer reaches all its places in step 2 (B): the new recording has no such step.',
      'The macro loses the step 2. B.',
    ]));

  it('where an unmarked value differs, and the diff shows only that', async () => {
    const job = (units: string, range: string) =>
      macro(step('UnitSystem', `<Display Name="${units}"/>`), step('Search', `<Cones ${range}/>`));

    const { text, shownText, changes } = await update(
      job('MMKS', 'Min="{{low=1}}" Max="2"'),
      job('SI', 'Max="2" New="0" Min="1"'),
    );

    expect(text).toBe(job('SI', 'Max="2" New="0" Min="{{low=1}}"'));
    expect(shownText).toBe(job('SI', 'Min="{{low=1}}" New="0" Max="2"'));
    expect(changes).toEqual([
      'Display/Name changes from MMKS to SI in step 1 (UnitSystem).',
      'Cones/New = 0 is new in step 2 (Search).',
      expect.stringContaining('the diff leaves that out'),
    ]);
  });

  it('where the holder of a marked selection has another attribute', async () => {
    const job = (side: string, mark: string) =>
      step('Contact', `<Master Side="${side}">${mark}<Group>"a",</Group></Master>`);

    expect((await update(job('top', '{{master:selection}}'), job('bottom', ''))).changes).toEqual([
      'Master/Side changes from top to bottom in step 1 (Contact).',
    ]);
  });

  it('where two long texts differ only near their end', async () => {
    const job = (last: string) => step('Fixed', selected('m', 'Body', `${'"Bolt",'.repeat(30)}"${last}",`));

    expect((await update(job('a'), job('b'))).changes).toEqual([
      expect.stringMatching(/from ….*,"a" to ….*,"b" in/),
    ]);
  });
});

describe('what changes can be read', () => {
  const range = (count: number, first = 1) => Array.from({ length: count }, (_, index) => first + index);
  const changesOf = async (before: string, after: string) => (await update(before, after)).changes;

  it('a mode is told with the number of fields that follow it', async () =>
    expect(await changesOf(...fault('other_contact_type'))).toEqual([
      'ContactType changes from Type2 to Type24, and 8 fields with it, in step 1 (Contact).',
    ]));

  it('also where its section is replaced, but a size that the user typed is told by itself', async () => {
    const control = (type: string, ...fields: string[]) =>
      step('MeshControl', `Type=${type}`, step(type, ...fields).replace(' UUID="1"', ''));

    expect(
      await changesOf(
        control('IsoLine', 'Merge=1', 'Reverse=0'),
        control('Fillet', 'Convex=1', 'Concave=1', 'ElementSize=2 mm'),
      ),
    ).toEqual([
      'Type changes from IsoLine to Fillet, and 4 fields with it, in step 1 (MeshControl).',
      'Fillet/ElementSize = 2 mm is new in step 1 (MeshControl).',
    ]);
  });

  it('the fields of a new release are not put down to an option', async () =>
    expect(
      await changesOf(step('A', 'Type=Tri'), step('A', 'Type=Quad', ...range(300).map((n) => `F${n}=1`))),
    ).toEqual([
      'Type changes from Tri to Quad in step 1 (A).',
      'F1 = 1; F2 = 1; F3 = 1; F4 = 1 and 296 more are new in step 1 (A).',
    ]));

  it('a name is told once, in however many fields it changes', async () => {
    const contact = (model: string) =>
      step('Contact', selected(model, 'Face', '1,', 'Master'), selected(model, 'Face', '2,', 'Slave'));

    expect(await changesOf(contact('a.gda'), contact('b.gda'))).toEqual([
      'Master/Model and Slave/Model change from a.gda to b.gda in step 1 (Contact).',
    ]);
  });

  it.each([
    [range(900), [...range(899), 7000, 7001], '900 ids (900, …) to 901 ids (7000, 7001, …)'],
    [range(9), range(9).reverse(), '9 ids (1, 2, 3, …) to the same ids in another order'],
    [[4, 7], range(50, 11), '4,7 to 50 ids (11, 12, 13, …)'],
  ])('a long list of ids is told by its length, and by the ids that differ', async (before, after, told) => {
    const job = (ids: number[]) => step('Fixed', selected('m', 'Node', `${ids.join()},`));

    expect(await changesOf(job(before), job(after))).toEqual([
      `SupportEntities/Node changes from ${told} in step 1 (Fixed).`,
    ]);
  });

  it('no line is long, however many steps and fields are new', async () => {
    const large = (n: number) => step(`Step${n}`, ...range(200).map((each) => `Field${each}=${each} mm`));
    const [small, grown] = [macro(step('A')), macro(step('A'), ...range(40).map(large))];

    for (const changes of [await changesOf(small, grown), await changesOf(grown, small)])
      expect(Math.max(...changes.map(({ length }) => length))).toBeLessThan(160);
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

describe('a parameter that stops having an effect', () => {
  it('is told first when its mode is switched off, and only then', async () => {
    const [job, again] = fault('mode_switched_off');
    const { text, changes } = await update(job, again);

    expect(changes[0]).toBe(
      'cones_max seems to have no effect any more: in step 1 (SelectFeatures) it belongs to a mode that is off.',
    );
    expect((await update(text, again.replace('3.2', '3.4'))).changes.join()).not.toContain('no effect');
  });

  it('is told when a new recording brings back the ids in place of the group', async () => {
    const recording = importedSample('faults/search_then_ids');
    const { edits } = planSearches({ path: 'a.simlab.xml', file: analyze(recording) });
    const { changes } = await update(marked(applyEdits(recording, edits)), recording);

    expect(changes).toContainEqual(
      expect.stringMatching(/^cylinders_max seems to have no effect .* a search/),
    );
  });
});

it('asks before a recording of one piece takes the place of the whole job', async () => {
  const [units, open, mesh, load, save] = ['UnitSystem', 'Open', 'Mesh', 'Load', 'Save'].map((tag) =>
    step(tag),
  );
  const job = macro(units, open, mesh, load, save);

  expect((await update(job, macro(units, load))).removed).toEqual([
    'The new recording seems to be only a piece of the job. The update would remove steps 2, 3 and 5 (Open, Mesh, Save).',
  ]);
  expect((await update(job, macro(units, open, save))).removed).toEqual([]);
  expect((await update(job, macro(units, open, mesh, load))).removed).toEqual([]);
});
