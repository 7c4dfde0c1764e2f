import { basename } from 'node:path';
import { isMacroFileName } from '../../base/file-names';
import {
  chooseMacro,
  copyFromForm,
  describeForm,
  markFields,
  previewForm,
  type Subject,
} from '../../features/form';
import { CopyFromForm, DescribeForm, MarkFields, PreviewForm } from '../../protocol/form';
import type { Snapshot } from '../../protocol/request';
import type { OpenedMacroFile } from '../../workspace/macro-file';
import { outcomeOf, Refused, requireSound } from '../outcome';
import type { Registration } from '../session';

export const registerForm: Registration = (session) => {
  const subjectOf = (params: Snapshot & { readonly macro: string }): Subject => {
    const own = requireSound(session.macroOf(params));
    const macro = own.file.macros.find(({ name }) => name === params.macro);
    if (!macro) throw Refused.about(params.uri, `This file has no macro "${params.macro}" any more.`);
    return subjectIn(own, macro);
  };

  session.onRequest(DescribeForm, (params) =>
    outcomeOf(() => {
      const own = requireSound(session.macroOf(params));
      const macro = chooseMacro(own.file, params);
      if (!macro)
        throw Refused.about(params.uri, 'This file has no macro yet. Paste a recorded command into it.');
      return describeForm(own.file, subjectIn(own, macro));
    }),
  );
  session.onRequest(PreviewForm, (params) => outcomeOf(() => previewForm(subjectOf(params), params.entries)));
  session.onRequest(CopyFromForm, (params) =>
    outcomeOf(() => {
      const copy = copyFromForm(subjectOf(params), params);
      if (!copy.ok) throw Refused.about(params.uri, copy.reason);
      return copy.text;
    }),
  );
  session.onRequest(MarkFields, (params) =>
    outcomeOf(() => markFields(subjectOf(params).macro, params.fields)),
  );
  return {};
};

/** A document that is no macro file yet goes by the name that saving it will suggest. */
function subjectIn({ path, file }: OpenedMacroFile, macro: Subject['macro']): Subject {
  const name = basename(path);
  return { macro, sourceName: isMacroFileName(name) ? name : `${(file.macros[0] ?? macro).name}.simlab.xml` };
}
