import type { Command } from 'commander';
import { findLauncher } from '../../workspace/study/launcher';
import { runSelfTest, SELF_TEST_MINUTES } from '../../workspace/study/self-test';
import { interruptible } from '../interruption';
import { launcherOption, listInstalledLaunchers, timeoutOption } from '../launcher-options';
import { attempt, fail, print } from '../report';

interface DoctorOptions {
  readonly launcher?: string;
  readonly timeout: number;
  readonly json?: boolean;
}

export function addDoctor(program: Command): void {
  program
    .command('doctor')
    .description('start SimLab on a small script, and report whether it behaves as a study needs')
    .addOption(launcherOption())
    .addOption(timeoutOption('how long to wait for SimLab').default(SELF_TEST_MINUTES))
    .option('--json', 'print the findings as JSON')
    .action(async ({ launcher, timeout, json }: DoctorOptions, command: Command) => {
      if (launcher === undefined)
        return command.error(
          `error: give SimLab's launcher with --launcher${await listInstalledLaunchers()}`,
        );
      return attempt(async () => {
        const test = await interruptible((signal) =>
          runSelfTest({ launcher: findLauncher(launcher), timeoutMinutes: timeout, signal }),
        );
        print(json ? JSON.stringify(test, undefined, 2) : test.report);
        if (!test.isTrustworthy) fail();
      });
    });
}
