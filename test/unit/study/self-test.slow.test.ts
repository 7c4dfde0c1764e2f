import { hostname, userInfo } from 'node:os';
import { describe, expect, it } from 'vitest';
import type { SelfTest } from '../../../server/src/protocol/self-test';
import { cli } from '../../support/cli';
import { folderWith } from '../../support/folder';
import { playsOf, shellLauncher, type StandInRule } from '../../support/stand-in';

const FAILS: StandInRule[] = [
  { at: 'RenameBody', does: 'fail' },
  { at: 'ImportStep', does: 'fail' },
];
const PLAY = 'simlab "$@"';
const LOG = 'run_LogFile.txt';

function check(commands: string, rules: StandInRule[] = FAILS, ...args: string[]) {
  const folder = folderWith();
  const { status, stdout } = cli(
    folder,
    'doctor',
    '--launcher',
    shellLauncher(folder, commands, rules),
    '--json',
    ...args,
  );
  const test: SelfTest = JSON.parse(stdout);
  const others = test.assumptions.filter(({ verdict }) => verdict !== 'holds');
  return {
    ...test,
    status,
    folder,
    others: Object.fromEntries(others.map(({ name, verdict }) => [name, verdict])),
  };
}

describe.runIf(process.platform === 'linux')('the self-test', () => {
  it('starts a good SimLab once, and finds that each assumption holds', () => {
    const { status, others, assumptions, report, folder } = check(PLAY);
    expect([status, others, assumptions.length, playsOf(folder).length]).toEqual([0, {}, 11, 1]);
    expect(report).toMatch(
      /OK +SimLab has Python 3\.\d+\.\d+, and it loaded a wrapper\.\n +Your scripts can call wrappers/,
    );
  });

  const WITHOUT_LOG = {
    'log-form': 'unknown',
    'log-encoding': 'unknown',
    'good-step': 'unknown',
    'bad-step': 'unknown',
  };
  it.each<[string, string, StandInRule[], object]>([
    ['has no licence', PLAY, [{ does: 'no log' }], { starts: 'fails' }],
    ['plays nothing', 'true', [], { starts: 'fails' }],
    ['calls every step passed', PLAY, [], { 'bad-step': 'fails' }],
    ['fails a good step', PLAY, [...FAILS, { at: 'UnitSystem', does: 'fail' }], { 'good-step': 'fails' }],
    [
      'logs no status',
      PLAY,
      [{ does: 'no status' }],
      { 'log-form': 'fails', 'good-step': 'fails', 'bad-step': 'fails' },
    ],
    [
      'gives its log another name',
      `${PLAY}; mv ${LOG} session.log`,
      FAILS,
      { 'log-name': 'fails', ...WITHOUT_LOG },
    ],
    [
      'crashes at a bad step',
      PLAY,
      [{ at: 'RenameBody', does: 'crash' }],
      { waits: 'fails', 'log-form': 'unknown', 'bad-step': 'fails' },
    ],
    ['garbles an umlaut in a command', `${PLAY}; mv ../Gr*.slb ../Gr__e.slb`, FAILS, { 'odd-path': 'fails' }],
    [
      'splits its arguments at a space',
      'simlab $@',
      FAILS,
      { 'log-encoding': 'unknown', 'odd-path': 'fails' },
    ],
  ])('does not trust a SimLab that %s', (_, commands, rules, others) => {
    const test = check(commands, rules);
    expect([test.status, test.others]).toEqual([1, others]);
  });

  it.each<[string, string, StandInRule[], object]>([
    [
      'is left behind by its launcher',
      `(while kill -0 $$; do sleep 0.05; done; ${PLAY}) &`,
      FAILS,
      { waits: 'differs' },
    ],
    ['works in another folder', `cd /; ${PLAY}`, FAILS, { 'working-folder': 'differs' }],
    [
      'writes its log in a code page',
      `${PLAY}; iconv -f utf-8 -t latin1 ${LOG} > a; mv a ${LOG}`,
      FAILS,
      { 'log-encoding': 'differs' },
    ],
    ['cannot load a wrapper', `echo "f(" > check_simlab.py; ${PLAY}`, FAILS, { python: 'differs' }],
    ['does not set __file__', `sed -i "1i del __file__" "$2"; ${PLAY}`, FAILS, { 'own-path': 'differs' }],
    [
      'exports no empty document',
      PLAY,
      [...FAILS, { at: 'ExportSlb', does: 'fail' }],
      { 'odd-path': 'unknown' },
    ],
  ])('trusts a SimLab that %s, and says so', (_, commands, rules, others) => {
    const test = check(commands, rules);
    expect([test.status, test.others]).toEqual([0, others]);
  });

  it('gives up on a SimLab that hangs', () => {
    expect(check(PLAY, [{ does: 'hang' }], '--timeout', '0.02').report).toContain(
      'The script never began. The run timed out',
    );
  });

  it('names no user, computer, server or folder', () => {
    const { username } = userInfo();
    const printed = [
      `Error 9: no licence for ${username} on ${hostname()}`,
      'Error: 6200@licences and lic.example.com do not answer',
      'Error in C:\\\\Users\\\\A B\\\\x.ini',
      'Error in "$2", line 1',
    ];
    const { report } = check(`cat <<END\n${printed.join('\n')}\nEND`);
    expect(report).toContain(
      'Error 9: no licence for <name> on <name> / Error: <address> and <address> do not answer / Error in <path> / Error in "<path>", line 1',
    );
  });
});
