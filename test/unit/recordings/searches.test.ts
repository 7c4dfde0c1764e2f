import { writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../server/src/base/text';
import { problemsOf } from '../../../server/src/features/diagnostics';
import { analyze } from '../../../server/src/macro/analyze';
import type { RunRecord } from '../../../server/src/protocol/run-records';
import { planSearches } from '../../../server/src/workspace/searches';
import { cli } from '../../support/cli';
import { actionTitles, checkAction, fixture } from '../../support/features';
import { folderWith, read } from '../../support/folder';
import { play } from '../../support/python';
import { importedSample, macro, search, selected, step, tickedIn } from '../../support/recordings';
import { sample } from '../../support/samples';
import { standInLauncher } from '../../support/stand-in';

const BODY = selected('a.gda', 'Body', '"Cover",');
const faces = (ids: string, holder?: string) => selected('a.gda', 'Face', ids, holder);
const group = (names: string, holder = 'SupportEntities') => `<${holder}><Group>${names}</Group></${holder}>`;
const force = (...fields: string[]) => step('Force', ...fields);

const SEARCH = [search(BODY), search(faces('7,9,'))];
const GROUPING = search(BODY, { group: 'Selected_Cylinders' });
const FOUND = group('"Selected_Cylinders",');

function used(text: string) {
  const plan = planSearches({ path: 'a.simlab.xml', file: analyze(text) });
  const after = applyEdits(text, plan.edits);
  expect(analyze(after).problems).toEqual([]);
  return { ...plan, text: after };
}

describe('the group of a search replaces the ids', () => {
  const entities = (model: string, kind: string, ids: string) =>
    `<Entities><Model>${model}</Model><${kind}>${ids}</${kind}></Entities>`;
  const inTwoModels = (kind: string, items: string) =>
    `<On>${entities('a.gda', kind, items)}${entities('b.gda', kind, items)}</On>`;
  const edges = selected('a.gda', 'Edge', '7,9,');
  const IMPORT = step('ImportStep', 'FileName=a.stp');
  const NOTHING = '<SupportEntities EntityTypes="" ModelIds="" Value=""/>';
  const FILLETS = { feature: 'Fillets' };

  it.each<[string, string[], string[]]>([
    [
      'in every later step and under any holder, in any order',
      [
        ...SEARCH,
        step('MeshControl', faces('9,7,', 'Entities')),
        step('Mesh', BODY),
        force(faces('7,9,', 'On')),
      ],
      [
        GROUPING,
        step('MeshControl', group('"Selected_Cylinders",', 'Entities')),
        step('Mesh', BODY),
        force(group('"Selected_Cylinders",', 'On')),
      ],
    ],
    [
      'after a search in all that is shown',
      [search(NOTHING), SEARCH[1], force(faces('7,9,'))],
      [search(NOTHING, { group: 'Selected_Cylinders' }), force(FOUND)],
    ],
    [
      'of edges',
      [search(BODY, { feature: 'Circles' }), search(edges, { feature: 'Circles' }), force(edges)],
      [search(BODY, { feature: 'Circles', group: 'Selected_Circles' }), force(group('"Selected_Circles",'))],
    ],
    [
      'of two searches in one holder, or in two',
      [
        ...SEARCH,
        search(BODY, FILLETS),
        search(faces('4,'), FILLETS),
        force(faces('4,7,9,')),
        step('Contact', faces('7,9,', 'Master'), faces('4,', 'Slave')),
      ],
      [
        GROUPING,
        search(BODY, { ...FILLETS, group: 'Selected_Fillets' }),
        force(group('"Selected_Cylinders","Selected_Fillets",')),
        step('Contact', group('"Selected_Cylinders",', 'Master'), group('"Selected_Fillets",', 'Slave')),
      ],
    ],
    [
      'with a name that nothing else has',
      [step('CreateGroup', 'Name=selected_cylinders'), ...SEARCH, force(faces('7,9,'))],
      [
        step('CreateGroup', 'Name=selected_cylinders'),
        search(BODY, { group: 'Selected_Cylinders_2' }),
        force(group('"Selected_Cylinders_2",')),
      ],
    ],
    [
      'in two models',
      [search(inTwoModels('Body', '')), search(inTwoModels('Face', '7,')), force(inTwoModels('Face', '7,'))],
      [
        search(inTwoModels('Body', ''), { group: 'Selected_Cylinders' }),
        force(group('"Selected_Cylinders",', 'On')),
      ],
    ],
    [
      'where $Geometry is the imported model',
      [IMPORT, ...SEARCH, force(selected('$Geometry', 'Face', '7,9,'))],
      [IMPORT, GROUPING, force(FOUND)],
    ],
    [
      'after several repeats, with a step on the same ids between them',
      [search(BODY), step('Isolate', faces('7,9,')), search(faces('7,9,')), search(faces('9,7,'))],
      [GROUPING, step('Isolate', FOUND)],
    ],
    [
      'in a second search that narrows the first',
      [...SEARCH, search(faces('7,9,'), FILLETS), search(faces('9,'), FILLETS), force(faces('9,'))],
      [
        GROUPING,
        search(FOUND, { ...FILLETS, group: 'Selected_Fillets' }),
        force(group('"Selected_Fillets",')),
      ],
    ],
    [
      'by the name that the search gives its group already',
      [search(BODY, { group: 'R&amp;D' }), search(faces('7,9,'), { group: 'R&amp;D' }), force(faces('7,9,'))],
      [search(BODY, { group: 'R&amp;D' }), force(group('"R&amp;D",'))],
    ],
    [
      'where only the repeat made the group',
      [search(BODY), search(faces('7,9,'), { group: '{{name=Holes}}' }), force(group('"{{name}}",'))],
      [search(BODY, { group: '{{name=Holes}}' }), force(group('"{{name}}",'))],
    ],
    [
      'in a repeat that makes a second group, and so stays',
      [search(BODY, { group: '{{name=A}}' }), search(faces('7,9,'), { group: 'B' }), force(group('"B",'))],
      [
        search(BODY, { group: '{{name=A}}' }),
        search(group('"{{name}}",'), { group: 'B' }),
        force(group('"B",')),
      ],
    ],
    [
      'and keeps comments, but gives no other step the <?may-fail?> of the repeat',
      [search(BODY), '<?may-fail?>', search(`<!-- a -->${faces('7,9,')}`), force(faces('7,9,<!-- b -->'))],
      [
        `${GROUPING}<!-- a -->`,
        force('<SupportEntities><Group>"Selected_Cylinders",</Group><!-- b --></SupportEntities>'),
      ],
    ],
  ])('%s', (_, before, after) => {
    const { text, cautions } = used(macro(...before));

    expect(text).toBe(macro(...after));
    expect(cautions).toEqual([expect.stringContaining('This is a guess')]);
    expect(used(text).edits).toEqual([]);
  });

  it('and tells which parameters go, and moves a declaration that another step needs', () => {
    const { text, dropped, changes } = used(
      macro(
        search(BODY),
        search(selected('{{model=a.gda}}', 'Face', '{{holes=7,9,}}')),
        force(faces('{{holes}}')),
        step('Mesh', selected('{{model}}', 'Body', '')),
      ),
    );

    expect(text).toBe(macro(GROUPING, force(FOUND), step('Mesh', selected('{{model=a.gda}}', 'Body', ''))));
    expect(dropped).toEqual(['holes']);
    expect(changes).toEqual([
      'The parameter holes goes. Take it out of your calls and tables.',
      'The search in step 1 (SelectFeatures) now makes the group "Selected_Cylinders". Its repeat in step 2 (SelectFeatures) goes. The group replaces the ids in step 3 (Force).',
    ]);
  });

  it('with a name for each macro of a library', () => {
    const job = macro(...SEARCH, force(faces('7,9,')));

    expect(used(`<Macros>${job}${job.replace('"m"', '"n"')}</Macros>`).text.match(/Name="\w+"/g)).toEqual([
      'Name="Selected_Cylinders"',
      'Name="Selected_Cylinders_2"',
    ]);
  });

  it('and the limits of two searches are named after what the groups are for', () => {
    const second = [search(BODY, { max: '8 mm' }), search(faces('4,'), { max: '8 mm' })];
    const { text } = used(macro(...SEARCH, force(faces('7,9,')), ...second, step('Fixed', faces('4,'))));

    expect(tickedIn(text)).toEqual(expect.arrayContaining(['force_cylinders_max', 'fixed_cylinders_max']));
  });
});

describe('the ids stay, with a reason,', () => {
  const USER = force(faces('7,9,'));
  const layers = (ids: string) =>
    step('SelectAdjacentLayers', faces(ids), 'NoOfLayers=2', '<CreateGroup Name="Group_1" Value="0"/>');
  const both = '<On><Entities><Model>a.gda</Model><Face>7,</Face><Edge>9,</Edge></Entities></On>';
  const UNPROVED = 'the recording does not show what the search in step 1';

  it.each<[string, string[], string]>([
    ['where the user left one out', [...SEARCH, force(faces('7,'))], 'not exactly the ids'],
    ['where the user added one', [...SEARCH, force(faces('7,9,11,'))], 'not exactly the ids'],
    ['in the mesh', [...SEARCH, force(selected('a1_SM.gda', 'Face', '7,9,'))], 'in another model'],
    [
      'without their model',
      [...SEARCH, force('<On><Entities><Face>7,9,</Face></Entities></On>')],
      'does not name their model',
    ],
    ['where nothing uses them', [...SEARCH, force(selected('a.gda', 'Edge', '7,9,'))], 'no later step'],
    ['without a repeat', [search(BODY), USER], UNPROVED],
    [
      'after a repeat with other limits',
      [search(BODY), search(faces('7,9,'), { max: '2 mm' }), USER],
      UNPROVED,
    ],
    ['after a search in another model', [search(selected('b.gda', 'Body', '')), SEARCH[1], USER], UNPROVED],
    ['after two searches among them', [SEARCH[1], SEARCH[1], USER], UNPROVED],
    ['after a search that grows a selection', [layers('7,9,11,'), layers('7,9,'), USER], UNPROVED],
    [
      'beside a body',
      [...SEARCH, force(faces('7,9,').replace('</Face>', '$&<Body></Body>'))],
      'other things',
    ],
    ['of two kinds', [search(BODY), search(both), force(both)], 'several kinds'],
    ['after a new document', [...SEARCH, '<Call function="newDocument"/>', USER], 'step 3 (Call) may remove'],
    [
      'after its model is deleted',
      [...SEARCH, step('DeleteModel', 'ModelName=a.gda'), USER],
      'step 3 (DeleteModel) may remove',
    ],
    ['after another import', [...SEARCH, step('ImportStep', 'FileName=new/a.stp'), USER], 'may remove'],
    [
      'after the group is deleted',
      [search(BODY, { group: 'G' }), SEARCH[1], step('DeleteGroupControl', 'Name=G,'), USER],
      'step 3 (DeleteGroupControl) may remove',
    ],
    [
      'where an earlier group has the name',
      [search(BODY, { group: 'G', feature: 'Fillets' }), search(BODY, { group: 'G' }), SEARCH[1], USER],
      'has the name of the group',
    ],
    ['where the search may fail', ['<?may-fail?>', ...SEARCH, USER], 'a run would pass'],
    [
      'where Create Group is a parameter',
      [SEARCH[0].replace('1" Value="0"', '1" Value="{{on=0}}"'), SEARCH[1], USER],
      'a parameter decides',
    ],
    [
      'in a selection parameter',
      [...SEARCH, force(faces('7,9,').replace('<Entities>', '{{on:selection}}$&'))],
      'type selection',
    ],
  ])('%s', (_, steps, reason) => {
    const { edits, cautions } = used(macro(...steps));

    expect(edits).toEqual([]);
    expect(cautions).toContainEqual(expect.stringContaining(reason));
  });

  it('in one step, while another step gets the group', () => {
    const { text, cautions } = used(macro(...SEARCH, USER, step('Fixed', faces('7,'))));

    expect(text).toBe(macro(GROUPING, force(FOUND), step('Fixed', faces('7,'))));
    expect(cautions[1]).toBe(
      'The ids in step 4 (Fixed) stay, because they are not exactly the ids that the search in step 1 (SelectFeatures) found.',
    );
  });
});

it.each(['hinge_study', 'housing_mesh', 'arm_load_cases'])('%s uses its groups already', (name) =>
  expect(used(importedSample(name))).toMatchObject({ edits: [], cautions: [] }),
);

it('gives each of a thousand searches its own group, though all found one face', () => {
  const steps = Array.from({ length: 1000 }, (_, id) => [
    search(BODY),
    search(faces(`1,${id + 2},`)),
    force(faces(`1,${id + 2},`)),
  ]);

  expect(used(macro(...steps.flat())).text).not.toContain('<Face>');
});

describe('in the editor', () => {
  const marked = (on: string) => macro(SEARCH[0], search(faces('{{holes=7,9,}}')), force(faces(on)));

  it('the ids have a note', () =>
    expect(problemsOf(fixture(marked('{{holes}}')).document)).toMatchObject([
      { severity: 'note', code: 'ids-from-search', start: marked('{{holes}}').indexOf('{{holes}}') },
    ]));

  it('its quick fix names the parameter that goes', () =>
    checkAction(
      'Use what the search found, and drop holes',
      marked('‸{{holes}}'),
      macro(GROUPING, force(FOUND)),
    ));

  it('the light bulb offers it in the search, and in no step that it leaves alone', () => {
    const steps = [...SEARCH, force(faces('7,9,')), step('Mesh', BODY)];
    const offered = steps.map((_, index) =>
      actionTitles(macro(...steps.with(index, steps[index].replace('<Model>', '$&‸')))).includes(
        'Use what the search found',
      ),
    );

    expect(offered).toEqual([true, true, true, false]);
  });
});

describe('a recording that keeps what its search found as ids', () => {
  const IMPORTS =
    'import os, sys\nsys.path.insert(0, os.path.dirname(__file__))\nfrom job_simlab import job\n';
  const MACRO = 'job.simlab.xml';
  function extracted(...flags: string[]) {
    const folder = folderWith({
      'job.py': sample('faults/search_then_ids.py'),
      'job.csv': 'cad_file\ncad/cover.stp\ncad/plain.stp\n',
      'cad/cover.stp': 'cover',
      'cad/plain.stp': 'plain',
    });
    cli(folder, 'import', 'job.py');
    return { folder, ...cli(folder, 'extract', MACRO, ...flags) };
  }

  it('sends what it recorded unless the change is asked for, and its limits are not ticked', () => {
    const { folder, stdout } = extracted();
    writeFileSync(`${folder}/use.py`, `${IMPORTS}job()`);
    const trimmed = (script: string) => play(`${folder}/${script}`).map(([, xml]) => xml.trim());

    expect(stdout).toContain('Pass --use-searches');
    expect(read(folder, MACRO)).not.toContain('cylinders_m');
    expect(trimmed('use.py')).toEqual(trimmed('job.py'));
  });

  it('runs on another part with no ids after --use-searches, which shows the change', () => {
    const { folder, stdout } = extracted('--use-searches');
    writeFileSync(`${folder}/use.py`, `${IMPORTS}job(cad_file="lid.stp", cylinders_max=5)`);

    const sent = play(`${folder}/use.py`).map(([, xml]) => xml);

    expect(stdout).toContain('\n-    <Face>811,809,807,805,</Face>\n');
    expect(stdout).toContain('This is a guess');
    expect(sent).toEqual([
      expect.stringContaining('lid.stp'),
      expect.stringMatching(/MaxValue="5 mm"[^]*<CreateGrp Name="Selected_Cylinders" Value="1"\/>/),
      expect.stringMatching(/<Entities>\s*<Group>"Selected_Cylinders",<\/Group>\s*<\/Entities>/),
      expect.stringContaining('<SurfaceMesh'),
    ]);
    expect(sent.join()).not.toContain('<Face>');
  });

  it('then fails the run in which the search finds nothing, which passed with the ids', () => {
    const { folder } = extracted();
    const launcher = standInLauncher(folder, [
      { when: 'plain.stp', at: 'SelectFeatures', does: 'find nothing' },
    ]);
    const run = (): RunRecord[] => {
      cli(folder, 'run', MACRO, '--launcher', launcher);
      return JSON.parse(cli(folder, 'results', MACRO, '--json').stdout);
    };

    expect(run()).toMatchObject([{ status: 'passed' }, { status: 'passed' }]);
    cli(folder, 'extract', MACRO, '--use-searches');
    expect(run()).toMatchObject([
      { status: 'passed' },
      { status: 'failed', failures: [{ step: 2, reason: 'No faces selected for face group..' }] },
    ]);
  });
});
