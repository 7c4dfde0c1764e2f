/**
 * Plays a study on a real Slurm with the commands of docs/studies.md, and the stand-in for SimLab.
 * It needs root, and Debian's slurmctld, slurmd, slurm-client and munge. Its daemons listen on loopback only.
 */
import { deepStrictEqual } from 'node:assert';
import { execFileSync, spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import path from 'node:path';
import type { RunRecord } from '../server/src/protocol/run-records';
import { playsOf, standInLauncher } from '../test/support/stand-in';
import { runTool } from './support/main';
import { projectRoot } from './support/paths';
import { findOnPath } from './support/programs';
import { withScratchFolder, writeFiles } from './support/scratch';
import { until } from './workbench/until';

const HOST = hostname().replace(/\..*/, '');

function slurmConfiguration(folder: string): string {
  return `ClusterName=trial
SlurmctldHost=${HOST}(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthInfo=socket=${folder}/munge.socket
SlurmUser=root
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
NodeName=${HOST} NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=ALL Default=YES
`;
}

async function withSlurm(folder: string, use: (env: NodeJS.ProcessEnv) => Promise<void>): Promise<void> {
  const missing = ['munged', 'slurmctld', 'slurmd', 'sbatch'].filter((name) => !findOnPath(name));
  if (missing.length > 0) throw new Error(`These programs are not on PATH: ${missing.join(', ')}.`);
  // Slurm listens on the address of the computer's name, whatever NodeAddr says.
  if (!(await lookup(HOST, 4)).address.startsWith('127.'))
    throw new Error(
      `${HOST} must stand for a loopback address in /etc/hosts, or Slurm would listen on the network.`,
    );
  await writeFiles(folder, {
    'slurm.conf': slurmConfiguration(folder),
    'state/.keep': '',
    'spool/.keep': '',
  });
  const env = { ...process.env, SLURM_CONF: path.join(folder, 'slurm.conf') };
  const daemons: ChildProcess[] = [];
  const start = (program: string, ...args: string[]): void => {
    daemons.push(spawn(program, args, { env, stdio: 'ignore' }));
  };
  try {
    execFileSync('mungekey', ['--create', `--keyfile=${folder}/munge.key-file`]);
    const files = ['key-file', 'socket', 'pid-file', 'seed-file', 'log-file'];
    start('munged', '--foreground', '--force', ...files.map((name) => `--${name}=${folder}/munge.${name}`));
    await until('munged listens', () => Promise.resolve(existsSync(`${folder}/munge.socket`)));
    start('slurmctld', '-D');
    start('slurmd', '-D');
    const stateOfNode = (): string =>
      spawnSync('sinfo', ['-h', '-o%T'], { env, encoding: 'utf8' }).stdout.trim();
    await until('the node is idle', () => Promise.resolve(stateOfNode() === 'idle'));
    console.log(execFileSync('sinfo', ['--version'], { env, encoding: 'utf8' }).trim());
    await use(env);
  } finally {
    for (const daemon of daemons.reverse()) if (daemon.kill()) await once(daemon, 'exit');
  }
}

async function playStudyRepeatedly(folder: string, slurm: NodeJS.ProcessEnv): Promise<void> {
  const manual = readFileSync(path.join(projectRoot, 'docs', 'studies.md'), 'utf8');
  const commands = /```sh\n([^`]*sbatch[^`]*)```/.exec(manual)?.[1];
  if (commands === undefined) throw new Error('docs/studies.md shows no sbatch command.');
  await writeFiles(folder, {
    'hinge_study.py': readFileSync(path.join(projectRoot, 'examples', 'hinge_study.py')),
    'hinge_study.csv': 'mesh_size\n4\n3\n2\n1\n',
    'bin/simlab-macros': `#!/bin/sh\nexec "${process.execPath}" "${projectRoot}/dist/cli.js" "$@"\n`,
  });
  chmodSync(path.join(folder, 'bin', 'simlab-macros'), 0o755);
  const SIMLAB = standInLauncher(folder, [
    { when: 'mesh_size = 3', at: 'AssignMaterial', does: 'fail' },
    { when: 'mesh_size = 2', at: 'TetMesher', does: 'crash', once: true },
  ]);
  const options = { cwd: folder, env: { ...slurm, SIMLAB, PATH: `${folder}/bin:${slurm.PATH ?? ''}` } };
  const shell = (script: string): string =>
    spawnSync('sh', ['-c', script], { ...options, encoding: 'utf8' }).stdout;
  shell('simlab-macros import hinge_study.py && simlab-macros extract hinge_study.simlab.xml');
  for (const expected of [
    { statuses: ['passed', 'failed', 'unfinished', 'passed'], plays: 4 },
    { statuses: ['passed', 'failed', 'passed', 'passed'], plays: 5 },
    { statuses: ['passed', 'failed', 'passed', 'passed'], plays: 5 },
  ]) {
    console.log(shell(commands));
    const records = JSON.parse(shell('simlab-macros results hinge_study.simlab.xml --json')) as RunRecord[];
    deepStrictEqual(
      { statuses: records.map(({ status }) => status), plays: playsOf(folder).length },
      expected,
    );
  }
}

runTool(() =>
  withScratchFolder(async (folder) => {
    await withSlurm(folder, (env) => playStudyRepeatedly(path.join(folder, 'hinge study'), env));
    console.log('Slurm played each run once, and the one that crashed twice.');
  }),
);
