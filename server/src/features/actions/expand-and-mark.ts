// Before:  <Body/>
// After:   <Body>{{bodies=}}</Body>
import { applyEdits, replace } from '../../base/text';
import { analyze } from '../../macro/analyze';
import { locate } from '../../macro/locate';
import { markPart } from '../../guess/marking';
import { canDeclare } from '../../macro/model';
import { propose } from '../../guess/proposals';
import { elementAt, hasClosingTag } from '../../xml/tree';
import type { Refactoring } from './action';

export const expandAndMark: Refactoring = ({ document, macro, cursor }) => {
  const element = elementAt([macro.element], cursor.start);
  if (!element || hasClosingTag(element) || element.attributes.length > 0 || cursor.end > element.end)
    return [];
  const [open, close] = [`<${element.tag}>`, `</${element.tag}>`];
  // The name depends on the other values, so it is proposed in the file as it would be.
  const expanded = locate(
    analyze(applyEdits(document.text, [replace(element, open + close)])),
    element.start + open.length,
  );
  if (!expanded?.value || !canDeclare(expanded.value)) return [];
  const mark = markPart(expanded.macro, expanded.value, expanded.value).text;
  const { name } = propose(expanded.macro, expanded.value);
  return [
    {
      title: `Expand <${element.tag}/> and mark its text as "${name}"`,
      edits: [replace(element, open + mark + close)],
    },
  ];
};
