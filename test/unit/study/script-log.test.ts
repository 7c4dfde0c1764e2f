import { describe, expect, it } from 'vitest';
import { readScript } from '../../../server/src/script/read';
import { readLog } from '../../../server/src/study/log/read';
import { recordsOf } from '../../../server/src/study/log/script-records';
import { sample } from '../../support/samples';
import { HEAD, parse } from '../script/support';

const AUTO = '\t--------Run Project Through Command Mode---------\n';
const WINDOW = '\t--------Run Project---------\n';
const COMPLETED = '\t--------Run Project Through Command Mode Completed---------';

/** One line, so that the first step is on line 2 and step N on line N + 1. */
const send = (tag: string, variable = tag) => `${variable}='<${tag} UUID="1"/>'; simlab.execute(${variable})`;
/** "Mesh Failed" becomes the entry of Mesh. */
const entries = (...all: string[]) =>
  all
    .map((each) =>
      each.replace(/^(.*?)((?: Passed| Failed)*)$/m, (_, name, status) => name.padEnd(50, '-') + status),
    )
    .join('\n\n') + '\n\n';
const whole = (...all: string[]) => AUTO + entries(...all) + COMPLETED;

const records = (lines: string[], log: string) =>
  recordsOf(readLog(log), readScript(parse, HEAD + lines.join('\n')));
const record = (lines: string[], log: string) => records(lines, log)[0];
const linesOf = (lines: string[], log: string) => record(lines, log).failures.map(({ line }) => line);

describe('the forms of the log', () => {
  const plate = [
    send('UnitSystem'),
    'simlab.newDocument()',
    send('ImportSlb'),
    'groups = simlab.getGroupsWithSubString("FaceGroup", ["a*"])',
    send('TetMesher'),
    send('AssignMaterial'),
    send('Force'),
    'simlab.printToLogFile("a line from printToLogFile")',
    send('ExportStaticSolverInput', 'ExportandSolve'),
    send('ExportSlb'),
    'simlab.closeActiveDocument()',
  ];

  it('gives the failed steps with their reasons, and takes no query or missing status for one', () => {
    expect(record(plate, sample('plate_LogFile.txt'))).toMatchObject({
      status: 'failed',
      failures: [
        { name: 'AssignMaterial', line: 7, reason: 'No body is selected. Select one and try again.' },
        { name: 'Force', line: 8, reason: 'SimLab gave no reason.' },
      ],
      warnings: [
        'Step 4, TetMesher: Error:: Info :: One cavity was added to the selection.',
        'The log gives no status for step 3 (ImportSlb) and step 9 (closeActiveDocument).',
      ],
    });
  });

  it('never passes a log that is cut short, nor moves a failure, wherever it is cut', () => {
    const log = sample('plate_LogFile.txt');
    for (let length = 0; length < log.indexOf('Completed'); length += 3) {
      const { status, failures } = record(plate, log.slice(0, length));
      expect(status).toBe('unfinished');
      for (const { reason, line } of failures) if (reason.startsWith('No body')) expect(line).toBe(7);
    }
  });

  it.each([
    ['a doubled status', 'Mesh'.padEnd(50, '-') + ' Failed Failed\n Bad.', 'Bad.'],
    ['a status on the next line', 'Mesh'.padEnd(50, '-') + '\n Failed\n Bad.', 'Bad.'],
    ['a reason after the status', 'Mesh'.padEnd(50, '-') + ' Failed: Bad.', 'Bad.'],
    [
      'a reason that ends like a status',
      'Mesh'.padEnd(50, '-') + ' Failed\nMeshing Failed',
      'Meshing Failed',
    ],
    ['a reason with dashes', 'Mesh'.padEnd(50, '-') + ' Failed\nBody 1 --- bad', 'Body 1 --- bad'],
    ['two names on a line', 'Open'.padEnd(50, '-') + 'Mesh'.padEnd(50, '-') + ' Failed\n\tBad.', 'Bad.'],
    ['an entry on the line of a text', '\tNo line end' + 'Mesh'.padEnd(50, '-') + ' Failed\n Bad.', 'Bad.'],
    ['a name too long to pad', `${'Mesh'.repeat(13)} Failed\n Bad.`, 'Bad.'],
    ['a name that fills the padding', `${'Mesh (2.0) - '.padEnd(50, 'x')} Failed\n Bad.`, 'Bad.'],
    ['a name that touches its status', `${'Mesh.'.repeat(10)}Failed: Bad.`, 'Bad.'],
    [
      'a full name right below an entry',
      `${entries('A Passed').trim()}\n${'Mesh.'.repeat(10)} Failed\n Bad.`,
      'Bad.',
    ],
    ['printed text after a failure', 'Mesh'.padEnd(50, '-') + ' Failed\n Bad.\n\n\tAll Failed', 'Bad.'],
  ])('reads %s', (_, text, reason) => {
    expect(record([], `${AUTO}${text}\n${COMPLETED}`).failures).toMatchObject([{ reason }]);
  });
});

describe('placing a failure', () => {
  const steps = [send('Open'), send('Rename'), send('Rename'), send('TetMesher'), send('Save')];

  it('goes by order in a recording, whatever the names', () => {
    const log = whole('A Passed', 'B Passed', 'B Failed', 'C Failed', 'D Passed');
    expect(record(steps, log).failures).toMatchObject([
      { step: 3, line: 4, name: 'Rename' },
      { step: 4, line: 5, name: 'TetMesher' },
    ]);
  });

  it('places what names still prove when an entry is missing or added, and nothing else', () => {
    expect(linesOf(steps, whole('Open Failed', 'Rename Failed', 'Tet Mesh Failed', 'Save Failed'))).toEqual([
      2,
      undefined,
      undefined,
      6,
    ]);
    const shifted = whole('Setup Failed', 'Open Passed', 'Rename Passed', 'Rename Failed', 'Save Passed');
    expect(linesOf(steps, shifted)).toEqual([undefined, 4]);
  });

  it('goes by order where an entry borrows the name of a call that has its own entry', () => {
    const log = whole('Open Passed', 'Rename Passed', 'Rename Failed', 'Rename Failed', 'Open Failed');
    expect(linesOf(steps, log)).toEqual([4, 5, 6]);
  });

  it('places nothing by a single name that contradicts the order', () => {
    const script = [send('Open'), send('CreateSolution'), send('Solution'), send('Save')];
    const log = whole('Open Passed', 'Solution Failed', 'Options Passed', 'Save Failed');
    expect(linesOf(script, log)).toEqual([undefined, 5]);
  });

  it('places nothing by names that come in another order', () => {
    expect(linesOf([send('Open'), send('Save')], whole('Save Failed', 'Open Failed'))).toEqual([
      undefined,
      undefined,
    ]);
  });

  it("does not give an entry the status that may be an earlier one's", () => {
    expect(linesOf([send('Open'), send('Save')], whole('Open', 'Save Passed Failed'))).toEqual([undefined]);
  });

  it('goes by name alone in a loop or a function', () => {
    const script = [
      'def mesh():',
      `  ${send('Mesh')}`,
      `  ${send('TetMesher')}`,
      'for _ in range(2): mesh()',
      send('Save'),
    ];
    const log = whole('Mesh Passed', 'Tet Mesh Failed', 'Mesh Failed', 'Tet Mesh Passed', 'Save Failed');
    expect(linesOf(script, log)).toEqual([undefined, 3, 6]);
  });

  it.each([
    ['two calls share the name', [`if a: ${send('Mesh')}`, `else: ${send('Mesh', 'xml')}`]],
    ['a helper may have sent it', ['import team', `if a: ${send('Mesh')}`, 'team.mesh()']],
    [
      'a function sends what it is given',
      ['def run(x): simlab.execute(x)', `if a: ${send('Mesh')}`, 'run(b)'],
    ],
    ['only the count fits', [`if a: ${send('Open')}`, `for b in c: ${send('Save')}`]],
    ['the script cannot be read', [send('Mesh'), 'if (']],
  ])('lists it without a place where %s', (_, script) => {
    expect(record(script, whole('Mesh Failed')).failures).toEqual([
      { name: 'Mesh', reason: 'SimLab gave no reason.' },
    ]);
  });

  it('takes a command for no query, whatever its tag', () => {
    const script = [send('GetThickness'), send('MidSurface'), send('Other'), 'simlab.isGroupPresent("a")'];
    const log = whole(
      'GetThickness Failed',
      'GetMidSurface Failed',
      'Get Other Thing Failed',
      'isGroupPresent Failed',
    );
    expect(linesOf(script, log)).toEqual([2, 3, 4]);
  });
});

describe('the status of a script', () => {
  const steps = [send('Open'), send('Mesh'), send('Save')];
  const looping = [`for a in b: ${send('Mesh')}`];

  it.each([
    ['passed', 'a whole log', steps, whole('Open Passed', 'Mesh', 'Save Passed')],
    [
      'passed',
      "a recording's last step in SimLab's window",
      steps,
      WINDOW + entries('Open Passed', 'Mesh Passed', 'Save Passed'),
    ],
    ['unfinished', 'a completed log that lacks the last steps', steps, whole('Open Passed')],
    [
      'unfinished',
      'a log that stops in the last step',
      steps,
      WINDOW + entries('Open Passed', 'Mesh Passed', 'Save'),
    ],
    ['unfinished', 'a log that cannot show the end', looping, WINDOW + entries('Mesh Passed')],
    ['failed', 'a failure in a log that cannot show the end', looping, WINDOW + entries('Mesh Failed')],
    ['unfinished', 'a completed log without an entry', looping, whole()],
    [
      'unfinished',
      'a completed log that lacks the step after a loop',
      [...looping, send('Save')],
      whole('Mesh Passed', 'Mesh Passed'),
    ],
    [
      'unfinished',
      "a completed log that lacks the step after a helper's",
      ['import team', 'team.open()', ...steps],
      whole('A Passed', 'B Passed', 'Open Passed', 'Mesh Passed'),
    ],
    [
      'passed',
      'a step of another name after a loop',
      [...looping, send('Save')],
      whole('Mesh Passed', 'Export Passed'),
    ],
    ['unfinished', 'a file that is no log', steps, 'Dear colleague,'],
  ])('is %s for %s', (status, _, script, log) => {
    expect(record(script, log).status).toBe(status);
  });

  it('names the step in which the log stops', () => {
    expect(record(steps, AUTO + entries('Open Passed', 'Surface')).failures).toMatchObject([
      { step: 2, line: 3 },
    ]);
  });
});

describe('a log that only looks good', () => {
  const plate = (log: string) =>
    recordsOf(
      readLog(sample(`faults/runs/${log}_LogFile.txt`)),
      readScript(parse, sample('faults/runs/plate.py')),
    )[0];

  it.each([
    ['no_statuses', 'unfinished', { reason: expect.stringContaining('no status') }],
    ['command_named_like_a_query', 'failed', { step: 2, reason: 'No pair of faces was found.' }],
    ['empty_group', 'failed', { step: 3, reason: expect.stringContaining('No faces selected') }],
  ])('%s is %s', (log, status, failure) => {
    expect(plate(log)).toMatchObject({ status, failures: [failure] });
  });

  it('says which steps have no entry', () => {
    const script = ['Open', 'Mesh', 'Load', 'Solve', 'Plot', 'Save'].map((tag) => send(tag));
    const log = whole('Open Passed', 'Load Passed', 'Something Passed', 'Save Passed');
    expect(record(script, log).warnings).toEqual([
      'The log has no entry for step 2 (Mesh).',
      'The log has no entry for 1 of these: step 4 (Solve) and step 5 (Plot).',
    ]);
  });
});

it('says so where a completed log cannot show that a last loop came to its end', () => {
  const loop = `for a in b: ${send('Mesh')}`;

  expect(record([loop], whole('Mesh Passed')).warnings).toEqual([expect.stringContaining('ended it early')]);
  expect(record([loop, send('Save')], whole('Mesh Passed', 'Save Passed')).warnings).toEqual([]);
});

describe('a failed entry from another module that sounds like a query', () => {
  const log = whole('Import Passed', 'GetMidSurface Failed', 'Save Passed');
  const around = (...lines: string[]) => [send('Import'), ...lines, send('Save')];

  it('fails the script if a generated function has its name', () => {
    const lines = around('import commands_simlab', 'commands_simlab.get_mid_surface()');
    expect(record(lines, log).status).toBe('failed');
  });

  it('is otherwise named in a warning', () => {
    expect(record(around('import helper', 'helper.mid()'), log).warnings.join()).toContain(
      'Failed for GetMidSurface',
    );
  });
});

describe('a loop whose steps are known to lack their statuses', () => {
  const lines = [
    'for part in "ab":',
    ` ${send('ImportSlb')}`,
    ` ${send('Save')}`,
    ' simlab.closeActiveDocument()',
  ];
  const turns = (save: string) => [0, 1].flatMap(() => ['ImportSlb', save, 'CloseActiveDocument']);

  it('passes on the statuses of the others, and not on none', () => {
    const statuses = ['Save Passed', 'Save'].map((save) => record(lines, whole(...turns(save))).status);
    expect(statuses).toEqual(['passed', 'unfinished']);
  });

  it('does not pass on one status among many steps', () => {
    expect(record(lines, whole('NewDocument Passed', ...turns('Save'))).status).toBe('unfinished');
  });

  it('is said to have crashed only in another step', () => {
    expect(record(lines, WINDOW + entries('Save Passed', 'CloseCracks')).failures).toHaveLength(1);
    expect(record(lines, WINDOW + entries(...turns('Save Passed'))).failures).toEqual([]);
  });
});
