// Before:  <Bo‸dyMerge UUID="1"/>
// After:   <?may-fail?>
//          <BodyMerge UUID="1"/>
import { touches } from '../../base/text';
import { editToAllowFailure, editToForbidFailure, MAY_FAIL } from '../../macro/may-fail';
import { openingNameOf } from '../../xml/tree';
import type { Refactoring } from './action';

export const toggleMayFail: Refactoring = ({ macro, cursor }) => {
  const step = macro.steps.find(({ element }) =>
    touches({ start: element.start, end: openingNameOf(element).end }, cursor.start),
  );
  if (!step) return [];
  const removal = editToForbidFailure(macro.text, step.element);
  return removal
    ? [{ title: `Remove ${MAY_FAIL}`, edits: [removal] }]
    : [{ title: 'Let this step fail without failing its run', edits: [editToAllowFailure(macro, step)] }];
};
