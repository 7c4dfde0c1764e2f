import { expect } from 'vitest';
import { copyFromForm, describeForm, previewForm } from '../../../server/src/features/form';
import { analyze } from '../../../server/src/macro/analyze';
import type { CopyChoice, Language } from '../../../server/src/protocol/form';

export type Typed = Record<string, string>;

/** The form of the first macro in `text`, as the file a.simlab.xml unless another name is given. */
export function formOf(text: string, sourceName = 'a.simlab.xml') {
  const file = analyze(text);
  expect(file.problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  const subject = { macro: file.macros[0], sourceName };
  const attempt = (part: CopyChoice['part'], typed: Typed, language: Language = 'python') =>
    copyFromForm(subject, { part, language, entries: Object.entries(typed) });
  return {
    file,
    macro: subject.macro,
    describe: () => describeForm(file, subject),
    preview: (typed: Typed) => previewForm(subject, Object.entries(typed)),
    attempt,
    copy(...args: Parameters<typeof attempt>) {
      const copy = attempt(...args);
      if (!copy.ok) throw new Error(copy.reason);
      return copy.text;
    },
  };
}

export function command(children: string) {
  return `<Mesh UUID="1">${children}</Mesh>`;
}
