import { describe, expect, it } from 'vitest';
import { notesOn } from '../../../server/src/guess/links/notes';
import { argumentWarnings } from '../../../server/src/guess/warnings';
import { analyze } from '../../../server/src/macro/analyze';
import { cli } from '../../support/cli';
import { folderWith } from '../../support/folder';
import { command } from '../../support/generated';
import { importedSample, macro, marked, search, selected, step } from '../../support/recordings';
import { sample } from '../../support/samples';

function warnings(text: string, args: Record<string, unknown>) {
  const { macros, problems } = analyze(text);
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  return argumentWarnings(macros[0], new Map(Object.entries(args))).map(
    ({ parameter, message }) => `${parameter}: ${message}`,
  );
}

/** Each row has arguments, and a part of each warning that they must give. */
function check(text: string, rows: [args: Record<string, unknown>, ...parts: string[]][]) {
  it.each(rows.map(([args, ...parts]) => ({ args: JSON.stringify(args), parts })))(
    '$args',
    ({ args, parts }) =>
      expect(warnings(text, JSON.parse(args))).toEqual(parts.map((part) => expect.stringContaining(part))),
  );
}

const imports = (path: string) => step('ImportStep', `FileName={{cad:path=${path}}}`);

describe('a size beside limits that stay', () =>
  check(
    step(
      'HexMesh',
      'AverageElementSize={{size=8 mm}}',
      'MinimumElementSize=3 mm',
      'MaxSize={{max=20 mm}}',
      '<CurvatureMinSize Checked="0" Value="7 mm"/>',
    ),
    [
      [
        { size: 2 },
        'size: 2 mm is below the minimum element size of step 1 (HexMesh), which stays at 3 mm. Mark it',
      ],
      [{ size: '0.002 m' }, 'below the minimum'],
      [{ size: 30 }, 'above the max size of step 1 (HexMesh), which stays at 20 mm. Give max too.'],
      [{ size: 30, max: 40 }],
      [{ max: 5 }, 'max: 5 mm is below the average element size'],
      [{ size: 3 }],
      [{ size: '0.5 in' }],
      [{ size: '$Size' }],
      [{ size: 0 }, 'size: A size should be more than zero'],
      [{ size: -1 }, 'would be -1 mm'],
      [{ size: 'wide', unknown: 1 }],
    ],
  ));

describe('a range, and a count', () =>
  check(
    step(
      'SelectFeatures',
      '<Cylinders MaxValue="{{max=5 mm}}" MinValue="{{min=3 mm}}" Value="1"/>',
      'NoOfLayers={{layers=2}}',
    ),
    [
      [{ min: 6 }, 'min: 6 mm is above the cylinders max'],
      [{ min: 6, max: 7 }],
      [{ min: 0 }],
      [{ max: 0 }, 'A size should be more than zero'],
      [{ layers: 0 }, 'A count should be more than zero'],
    ],
  ));

describe('a unit', () =>
  check(
    step(
      'Load',
      'Fx={{force=400 N}}',
      'Film={{film=25 W/(m2*K)}}',
      'Mx={{moment=1 N*mm}}',
      'At={{point=0 mm,1 mm}}',
      'MeshSize={{size=2}}',
    ),
    [
      [{ force: '5 mm' }, 'force: This is a force, recorded in N, but "mm" measures a length.'],
      [{ force: '5 Nn' }, '"Nn" may be no such unit'],
      [{ film: '5 W/m2' }, 'This is recorded in W/(m2*K), but "W/m2" measures something else.'],
      [{ moment: '5 N' }, 'a moment'],
      [{ point: '1 m,2 deg' }, '"deg" measures an angle'],
      [{ size: '2 MPa' }, 'This is a length, but "MPa" measures a pressure.'],
      [{ force: '-5 kN', film: '2 mlW/(mm2*C)', moment: '3 Nm', point: '1 in,2', size: '1 mm' }],
      [{ force: '90 lbf', moment: '3 lbf*in' }],
    ],
  ));

describe('a CAD file', () => {
  check(macro(imports('a.stp'), step('Move', selected('{{cad.stem}}.gda', 'Body', ''))), [
    [{ cad: 'b.x_t' }, "imports is STEP, but this file's format is Parasolid"],
    [{ cad: 'b' }, 'not of that format'],
    [{ cad: 'D:\\cad\\B.STEP' }],
  ]);
  check(step('Parasolid_Import', 'FileName={{cad:path}}'), [
    [{ cad: 'c.stp' }, 'imports is Parasolid'],
    [{ cad: 'c.x_b' }],
  ]);
});

describe('what another part leaves behind', () => {
  check(macro(imports('Hub.stp'), step('Move', selected('Hub1_SM.gda', 'Body', ''))), [
    [
      { cad: 'Rim.stp' },
      '"Hub" in step 2 (Move) seems to come from this, but does not follow it. Write {{cad.stem}} there.',
    ],
    [{ cad: 'new/Hub.stp' }],
  ]);
  check(macro(imports('hub.stp'), step('Move', selected('{{cad.stem}}_paratr.x_t', 'Body', ''))), [
    [{ cad: 'Tyre.stp' }, 'Write {{cad.stem.lower}} there.'],
    [{ cad: 'tyre.stp' }],
  ]);
  check(macro(imports('Hub.stp'), step('Move', selected('{{model=hub_paratr1_SM.gda}}', 'Body', ''))), [
    [{ cad: 'Cap.stp' }, 'Give model too.'],
    [{ cad: 'Cap.stp', model: 'cap_paratr1_SM.gda' }],
  ]);
  check(macro(imports('Hub-A.stp'), step('Move', selected('HUB_A.gda', 'Body', ''))), [
    [{ cad: 'Lid.stp' }, 'The model in step 2 (Move) is still HUB_A.gda'],
  ]);
  check(macro(imports('a.stp'), step('Force', selected('$Geometry', 'Face', '{{faces=3,}}'))), [
    [{ cad: 'b.stp' }, "those in step 2 (Force) are still the recorded file's. Give faces too."],
    [{ cad: 'b.stp', faces: 3 }],
  ]);
});

describe('a name that a later step keeps', () =>
  check(macro(step('CreateGroup', 'Name={{group=Top}}'), step('Fix', '<Group>"Rim","Top",</Group>')), [
    [{ group: 'Lid' }, '"Top" in step 2 (Fix)'],
  ]));

describe('a mesh of which a part stays', () => {
  check(
    step(
      'TetMesher',
      'AverageElemSize={{size=6 mm}}',
      '<Surface><AverageElementSize Value="4 mm"/></Surface>',
    ),
    [[{ size: 3 }, 'in <Surface> of step 1 (TetMesher) stays at 4 mm, so only a part of the mesh changes']],
  );
  check(
    macro(step('TetMesher', 'AverageElemSize={{size=6 mm}}'), step('Force', selected('m', 'Node', '901,'))),
    [[{ size: 4 }, 'their ids in step 2 (Force) stay as recorded']],
  );
});

describe('a selection', () => {
  check(command('<Entities><Body>{{bodies="Rib",}}</Body><BodyIndex>5,</BodyIndex></Entities>'), [
    [{ bodies: 'Web' }, '<BodyIndex> in step 1 (Do) stays at 5, which belongs to "Rib".'],
    [{ bodies: 'Rib' }],
  ]);
  check(
    command(`<Face>{{faces=4,}}</Face><Body>{{all=}}</Body><On>{{on:selection}}<Group>"a",</Group></On>`),
    [
      [{ faces: '' }, 'faces: This selects nothing'],
      [{ on: { Model: 'm', Body: '' } }, 'on: This selects nothing'],
      [{ all: '', on: { Group: 'b' } }],
    ],
  );
  check(
    macro(
      step('CFDMesh', selected('m', 'Face', '70,71,90,')),
      step('Inlet', selected('m', 'Face', '{{inlet=71,}}')),
      step('Move', selected('n', 'Face', '71,')),
    ),
    [[{ inlet: 5 }, 'The recorded ids are also selected in step 1 (CFDMesh), where they stay.']],
  );
});

describe('a union of ids', () => {
  const faces = (tag: string, ids: string) => step(tag, selected('m', 'Face', ids));
  const parts = [faces('Inlet', '{{a=5,6,}}'), faces('Outlet', '{{b=9,}}')];
  check(macro(faces('CFDMesh', '{{a}}{{b}}'), ...parts), [[{ a: 1 }]]);
  check(macro(faces('CFDMesh', '5,{{b}}6,'), ...parts), [
    [{ a: 2, b: 3 }, 'a: The recorded ids are also selected in step 1 (CFDMesh), where they stay. Mark it'],
  ]);
});

describe('a field that depends on another', () =>
  check(
    command(
      '<UseGap Value="{{use=0}}"/><Gap Value="{{gap=2 mm}}"/><Kind Index="0" Value="{{kind=Bonded}}"/>',
    ),
    [
      [{ gap: 3 }, 'gap: This seems to have no effect'],
      [{ gap: 3, use: 1 }],
      [{ kind: 'Sliding' }, 'Index in step 1 (Do) stays at 0, which belongs to Bonded.'],
    ],
  ));

it('says nothing of a study that reaches all it must', () => {
  const args = {
    cad_file: 'lever.step',
    mesh_size: 0.2,
    force_faces: 5,
    fixed_faces: [1, 2],
    force_fy: '-2 kN',
  };

  expect(warnings(marked(importedSample('hinge_study')), args)).toEqual([]);
});

it('is printed by render, which still prints the XML and succeeds', () => {
  const folder = folderWith({ 'a.simlab.xml': step('Force', 'Fx={{force=400 N}}') });

  expect(cli(folder, 'render', 'a.simlab.xml', '--set', 'force=5 mm')).toMatchObject({
    status: 0,
    stdout: `${step('Force', 'Fx=5 mm')}\n`,
    stderr: expect.stringMatching(/^a\.simlab\.xml:1:\d+: warning: force: This is a force/),
  });
});

describe('another open model', () => {
  const faces = (model: string, ids: string) =>
    `<Entities><Model>${model}</Model><Face>${ids}</Face></Entities>`;
  check(
    macro(
      step('MeshControl', faces('{{model=web.gda}}', '{{faces=5,}}')),
      step('Extrude', faces('{{mesh=web1_SM.gda}}', '{{source=9,}}')),
    ),
    [
      [
        { model: 'rib.gda' },
        'model: The model in step 2 (Extrude) is still web1_SM.gda, a mesh of the recorded part. Give mesh too.',
        "model: Ids belong to one model, and those in step 1 (MeshControl) are still the recorded model's. Give faces too.",
      ],
      [{ model: 'rib.gda', faces: 6, mesh: 'rib1_SM.gda' }, 'mesh: Ids belong to one model'],
      [{ model: 'rib.gda', faces: 6, mesh: 'rib1_SM.gda', source: 9 }],
      [{ model: '$Geometry' }],
      [{ mesh: 'web2_SM.gda' }],
    ],
  );
});

describe('another body or model beside ids that stay', () => {
  const WAYS = /by feature .*by colour .*by position/;
  const control = (model: string) => step('MeshControl', selected(model, 'Face', '7,'));
  const mesh = (model: string, bodies: string) => step('SurfaceMesh', selected(model, 'Body', bodies));

  check(sample('faults/body_changes_ids_stay.simlab.xml'), [
    [{ bodies: 'Lid' }, 'bodies: Ids belong to one body, and those in step 1 (MeshControl) are still the'],
    [{ bodies: 'Cover' }],
  ]);
  check(macro(control('$Geometry'), mesh('{{mesh=a1_SM.gda}}', '{{bodies="A","B",}}')), [
    [{ bodies: 'C' }, 'Ids belong to one body'],
    [{ bodies: ['B', 'A'] }],
    [{ mesh: 'b1_SM.gda', bodies: 'C' }, 'mesh: Ids belong to one model'],
  ]);
  check(macro(control('{{model=$Geometry}}'), mesh('{{model}}', '')), [
    [{ model: 'b.gda' }, 'Ids belong to one model'],
  ]);
  check(macro(mesh('{{part=a}}.gda', ''), control('{{part}}1_SM.gda')), [
    [{ part: 'b' }, 'those in step 2 (MeshControl)'],
  ]);
  check(macro(control('a.gda'), mesh('a.gda', '"A",').replace('<Entities>', '{{on:selection}}$&')), [
    [{ on: { Model: 'a.gda', Body: 'B' } }, 'Ids belong to one body'],
    [{ on: { Group: 'G' } }],
  ]);
  check(macro(control('tool.gda'), mesh('a.gda', '{{bodies="A",}}')), [[{ bodies: 'B' }]]);
  check(
    macro(
      step('RenameBody', selected('a.gda', 'Body', '"Body 1",'), 'NewName={{name=Pin}}'),
      control('a.gda'),
      mesh('a.gda', '"{{name}}",'),
    ),
    [[{ name: 'Bolt' }]],
  );

  it('is told how to select without ids, in the warning and in the note', () => {
    const text = sample('faults/body_changes_ids_stay.simlab.xml');

    expect(warnings(text, { bodies: 'Lid' })).toEqual([expect.stringMatching(WAYS)]);
    expect(notesOn(analyze(text).macros[0])).toMatchObject([
      { code: 'fixed-ids', message: expect.stringMatching(WAYS) },
    ]);
  });
});

describe('a search', () => {
  const body = selected('$Geometry', 'Body', '"A",');
  const faces = selected('$Geometry', 'Face', '7,');
  const limited = (group?: string) => search(body, { max: '{{max=3 mm}}', group });
  const NO_EFFECT = 'max: This seems to have no effect';

  check(macro(imports('a.stp'), limited(), search(faces, { max: '{{max}}' }), step('Force', faces)), [
    [{ max: 4 }, 'a search whose result no later step uses. Use what the search found'],
    [{ cad: 'b.stp' }, 'A search seems to have found these ids. Use what the search found'],
  ]);
  check(macro(limited('G'), search(faces), step('Force', faces)), [[{ max: 4 }, NO_EFFECT]]);
  check(macro(limited('G'), search(faces), step('Force', '<Group>"G",</Group>')), [[{ max: 5 }]]);
  check(macro(limited().replace('1" Value="0"', '1" Value="{{on=0}}"'), step('Save')), [
    [{ max: 6 }, NO_EFFECT],
    [{ max: 6, on: 1 }],
  ]);
  // The script that calls the function can go on with the selection, or with the group.
  check(macro(step('Show'), limited()), [[{ max: 7 }]]);
  check(macro(limited('G'), step('Save')), [[{ max: 8 }]]);
});
