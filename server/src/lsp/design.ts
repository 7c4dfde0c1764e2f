import { replace, type Edit } from '../base/text';
import { uriOf } from '../base/uris';
import { AddRuns, ListValues, StartDesign } from '../protocol/design';
import type { StudyFiles } from '../protocol/studies';
import { variableParametersOf } from '../study/design/proposals';
import {
  designTable,
  listValues,
  openForDesign,
  runsSoFar,
  secondTableFor,
  type StudyToDesign,
} from '../workspace/design';
import { encodingInEditor } from './encoding';
import { outcomeOf, requirePath } from './outcome';
import type { Registration } from './session';

export const registerDesign: Registration = (session) => {
  session.onRequest(StartDesign, ({ text, ...files }) =>
    outcomeOf(async () => {
      const study = await open(files);
      const second = secondTableFor(study);
      await runsSoFar(study, text);
      return { parameters: variableParametersOf(study.macro), secondTable: second && uriOf(second) };
    }),
  );

  session.onRequest(ListValues, ({ variation, ...files }) =>
    outcomeOf(async () => (await listValues(await open(files), variation)) ?? null),
  );

  session.onRequest(AddRuns, ({ text, design, ...files }) =>
    outcomeOf(async () => {
      const encoding = text === '' ? undefined : await encodingInEditor(session, files.table);
      const designed = await designTable(await open(files), { text, encoding }, design);
      return {
        edit: designed.text === text ? undefined : editBetween(text, designed.text),
        summary: designed.summary,
        warnings: designed.warnings.map(({ message }) => message),
      };
    }),
  );
  return {};
};

function open({ macro, table }: StudyFiles): Promise<StudyToDesign> {
  return openForDesign({ path: requirePath(macro), table: requirePath(table) });
}

/** Replaces the text from the first line that differs. */
function editBetween(before: string, after: string): Edit {
  let same = 0;
  while (same < before.length && before[same] === after[same]) same++;
  const start = before.slice(0, same).lastIndexOf('\n') + 1;
  return replace({ start, end: before.length }, after.slice(start));
}
