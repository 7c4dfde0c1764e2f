import { uriOf } from '../base/uris';
import { CheckPlay, PlayScript, ReadScriptLog, type LoggedPlay, type PlayEnd } from '../protocol/play';
import { describeFailure } from '../protocol/results-table';
import { ListLaunchers, RunSelfTest } from '../protocol/self-test';
import { checkPlay } from '../workspace/play-check';
import { installedLaunchers } from '../workspace/study/installed-launchers';
import { LauncherError, playScript } from '../workspace/study/launcher';
import { readScriptLog } from '../workspace/study/script-log';
import { runSelfTest } from '../workspace/study/self-test';
import { encodingInEditor } from './encoding';
import { onLongRequest } from './long-requests';
import { failureOf, outcomeOf, requirePath } from './outcome';
import type { Registration } from './session';

export const registerPlay: Registration = (session) => {
  session.onRequest(CheckPlay, async ({ uri }) => {
    const { sources, sendsNothing, errors, outdated } = await checkPlay(requirePath(uri), (path) =>
      encodingInEditor(session, uriOf(path)),
    );
    return {
      sources: sources.map(uriOf),
      sendsNothing,
      errors: errors.map(failureOf),
      outdated: outdated.map(failureOf),
    };
  });

  onLongRequest(session, PlayScript, ({ uri, launcher, graphics }, signal, onOutput) =>
    outcomeOf(async (): Promise<PlayEnd> => {
      try {
        return {
          exitCode: await playScript({ launcher, script: requirePath(uri), graphics }, { signal, onOutput }),
        };
      } catch (thrown) {
        if (!(thrown instanceof LauncherError)) throw thrown;
        return { launcherProblem: `${thrown.path}: ${thrown.message}` };
      }
    }),
  );

  onLongRequest(session, RunSelfTest, ({ launcher }, signal) =>
    outcomeOf(() => runSelfTest({ launcher, signal })),
  );

  session.onRequest(ListLaunchers, installedLaunchers);
  session.onRequest(ReadScriptLog, ({ uri }) => outcomeOf(() => loggedPlayOf(requirePath(uri))));
  return {};
};

async function loggedPlayOf(scriptPath: string): Promise<LoggedPlay | null> {
  const read = await readScriptLog(scriptPath);
  if (!read) return null;
  const inRow = (row: number | undefined, text: string): string =>
    row === undefined ? text : `Row ${row}: ${text}`;
  return {
    log: uriOf(read.log),
    isStale: read.isStale,
    hasPassed: read.runs.every(({ status }) => status === 'passed'),
    failures: read.runs.flatMap(({ row, failures }) =>
      failures.map((failure) => ({ ...failure, text: inRow(row, describeFailure(failure)) })),
    ),
    warnings: read.runs.flatMap(({ row, warnings }) => warnings.map((warning) => inRow(row, warning))),
  };
}
