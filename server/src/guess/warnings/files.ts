/** An input file that its step cannot import, or whose models later steps do not find. */
import { memoize } from '../../base/collections';
import { shorten } from '../../base/text';
import { orRefusal } from '../../macro/argument-refused';
import type { Macro } from '../../macro/model';
import { _stem } from '../../macro/runtime';
import { namesAndFilesOf } from '../links';
import { formatOf, importedFormatOf } from '../meaning/files';
import { recordingOf, type RecordedValue } from '../meaning/recording';
import { roleOf } from '../proposals/roles';
import { remedyFor, type Arguments, type ChangedValue, type WarningFinder } from './arguments';

export const otherFormats: WarningFinder = function* (args) {
  for (const { parameter, recorded, text = '$' } of args.changes) {
    const [wanted, found] = [importedFormatOf(recorded), formatOf(text.trim())];
    if (wanted === undefined || wanted === found || text.startsWith('$')) continue;
    const file = found ? `this file's format is ${found}` : "this file's extension is not of that format";
    yield [
      parameter,
      `The format that ${args.stepsOf([recorded])} imports is ${wanted}, but ${file}. Record the job with such a file.`,
    ];
  }
};

/** SimLab may have named these after the file in a way that no rule knows. */
export const unlinkedModels: WarningFinder = function* (args) {
  for (const { parameter, recorded } of otherPartsIn(args)) {
    const left = unlinkedModelsOf(args.macro).filter(
      (model) => model.value.start > recorded.value.start && args.leaves(model),
    );
    const [first] = left;
    if (first)
      yield [
        parameter,
        `The model in ${args.stepsOf(left)} is still ${shorten(first.text)}, and another file may give it another name. ${remedyFor(left)}`,
      ];
  }
};

/** The changes that import another part, and not just the same file from another folder. */
export function otherPartsIn({ changes }: Arguments): ChangedValue[] {
  const stemOf = (path: string): unknown => orRefusal(() => _stem(path, ''));
  return changes.filter(
    ({ recorded, text = '' }) => importedFormatOf(recorded) && stemOf(text) !== stemOf(recorded.text),
  );
}

const unlinkedModelsOf = memoize((macro: Macro): RecordedValue[] =>
  namesAndFilesOf(recordingOf(macro))
    .filter((link) => roleOf(link) === 'model')
    .flatMap(({ mentions }) =>
      mentions.flatMap(({ recorded }) => (recorded.text.startsWith('$') ? [] : recorded)),
    ),
);
