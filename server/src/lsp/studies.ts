import { basename } from 'node:path';
import { uriOf } from '../base/uris';
import { FileError, FileErrors } from '../disk/file-error';
import type { Failure } from '../protocol/request';
import {
  AllowFailure,
  CheckStudy,
  FindEditedLine,
  FindStudy,
  FindUnfollowedRename,
  ListTableChoices,
  PlayStudy,
  ReadRuns,
  WriteReport,
  WriteResults,
  type StudyCheck,
  type StudyFiles,
} from '../protocol/studies';
import { findingsOf } from '../study/findings';
import { describeProgress, IMPORTS_NOTHING } from '../study/wording';
import { editedLineOf } from '../workspace/edited-line';
import { findUnfollowedRename } from '../workspace/move/left-behind';
import { allowFailure } from '../workspace/study/allow-failure';
import {
  findStudy,
  openStudy,
  tableChoicesFor,
  writeStarter,
  type StudyRequest,
} from '../workspace/study/open';
import { planStudy } from '../workspace/study/prepare';
import { playStudy } from '../workspace/study/play';
import { writeReport } from '../workspace/study/report';
import { readAllRuns, readResults } from '../workspace/study/results';
import { encodingInEditor } from './encoding';
import { onLongRequest } from './long-requests';
import { failureOf, outcomeOf, Refused, requirePath, requireSound } from './outcome';
import type { Registration, Session } from './session';

export const registerStudies: Registration = (session) => {
  session.onRequest(FindStudy, ({ uri }) =>
    outcomeOf(async () => {
      const { macroPath, tablePath } = await findStudy({ path: requirePath(uri) });
      return { macro: uriOf(macroPath), table: uriOf(tablePath) };
    }),
  );

  session.onRequest(ListTableChoices, async ({ uri }) =>
    (await tableChoicesFor({ path: requirePath(uri) })).map(uriOf),
  );

  session.onRequest(FindUnfollowedRename, async (files) => {
    const rename = await findUnfollowedRename(await studyRequestOf(session, files));
    return rename ? { uri: uriOf(rename.path), formerUri: uriOf(rename.formerPath) } : null;
  });

  session.onRequest(
    FindEditedLine,
    async ({ uri, text, line }) => (await editedLineOf(requirePath(uri), text, line)) ?? null,
  );

  session.onRequest(CheckStudy, ({ retryFailed, ...files }) =>
    outcomeOf(async () => check(await studyRequestOf(session, files), retryFailed)),
  );

  onLongRequest(session, PlayStudy, ({ macro, table, ...options }, signal, report) =>
    outcomeOf(async () =>
      playStudy(await openStudy(await studyRequestOf(session, { macro, table })), {
        ...options,
        signal,
        onProgress: (progress) => {
          report({ ...progress, text: describeProgress(progress) });
        },
      }),
    ),
  );

  session.onRequest(ReadRuns, async (files) => {
    try {
      const { runs, mistakes, study } = await readAllRuns(await studyRequestOf(session, files));
      const findings = study && findingsOf(study.macro, runs, files.mesh);
      return { runs, mistakes: mistakes.map(failureOf), findings, decimalMark: study?.form.decimalMark };
    } catch (thrown) {
      return { runs: [], mistakes: mistakesIn(thrown) };
    }
  });

  session.onRequest(AllowFailure, ({ step, name, ...snapshot }) =>
    outcomeOf(
      () => Promise.resolve(allowFailure(requireSound(session.macroOf(snapshot)), { step, name })),
      snapshot.uri,
    ),
  );

  session.onRequest(WriteReport, (files) =>
    outcomeOf(async () => {
      const study = await openStudy(await studyRequestOf(session, files), { isForResults: true });
      return uriOf((await writeReport(study, files.mesh)).path);
    }),
  );

  session.onRequest(WriteResults, (files) =>
    outcomeOf(async () => {
      const { resultsFile, problems, notes } = await readResults(
        await openStudy(await studyRequestOf(session, files)),
      );
      if (resultsFile === undefined) throw Refused.about(files.table, problems.join(' '));
      return { uri: uriOf(resultsFile), notes: [...notes, ...problems] };
    }),
  );
  return {};
};

async function check(request: StudyRequest, retryFailed: boolean): Promise<StudyCheck> {
  if ((await writeStarter(request)) !== undefined) return { kind: 'starter written' };
  const study = await openStudy(request);
  if (study.mistakes.length > 0) return { kind: 'mistakes', mistakes: study.mistakes.map(failureOf) };
  const { toPlay, counts, summary } = await planStudy(study, { retryFailed });
  return {
    kind: 'ready',
    toPlay,
    toRetry: retryFailed ? 0 : counts.failed,
    summary,
    warnings: study.warnings.map(({ path, message }) => `${basename(path)}: ${message}`),
    doubt: study.importsNothing ? IMPORTS_NOTHING : undefined,
  };
}

async function studyRequestOf(session: Session, { macro, table }: StudyFiles): Promise<StudyRequest> {
  return {
    path: requirePath(macro),
    table: requirePath(table),
    encoding: await encodingInEditor(session, table),
  };
}

function mistakesIn(thrown: unknown): Failure[] {
  if (!(thrown instanceof FileError)) throw thrown;
  return (thrown instanceof FileErrors ? thrown.all : [thrown]).map(failureOf);
}
