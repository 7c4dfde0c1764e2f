// Before:  <SupportEntities><Group>"Holes",</Group></SupportEntities>
// After:   <SupportEntities>{{support:selection}}<Group>"Holes",</Group></SupportEntities>
import type { Fix } from '../../base/problems';
import { encloses, insert } from '../../base/text';
import type { Macro } from '../../macro/model';
import { holderAt, markAsSelection, selectionNameFor } from '../../macro/selection-marking';
import { childrenTextOf, selectionMarkAround } from '../../macro/selections';
import { gapsOf, type XmlElement } from '../../xml/tree';
import type { Refactoring } from './action';

export const makeSelection: Refactoring = ({ macro, cursor }) => {
  const command = macro.commands.find(({ element }) => encloses(element, cursor));
  const holder = command && holderAt(command, cursor.start);
  if (!holder || !encloses(holder, cursor) || selectionMarkAround(macro, cursor.start)) return [];
  if (hasOwnText(macro, holder) || holdsSelection(macro, holder)) return [];
  const name = selectionNameFor(macro, holder);
  const { edits, replaced, isRequired } = markAsSelection(macro, holder, name);
  const instead = replaced.map((parameter) => `"${parameter.name}"`).join(' and ');
  const title = `Mark <${holder.tag}> as the ${isRequired ? 'required ' : ''}selection "${name}"${instead && `, in place of ${instead}`}`;
  return [...useEqualSelection(macro, holder), { title, edits }];
};

function useEqualSelection({ text, parameters }: Macro, holder: XmlElement): Fix[] {
  const children = childrenTextOf(text, holder);
  return [...parameters.values()]
    .filter(({ type, default: recorded }) => type.name === 'selection' && recorded && recorded === children)
    .map(({ name }) => ({
      title: `Use the selection "${name}" here too`,
      edits: [insert(holder.contentStart, `{{${name}}}`)],
    }));
}

/** The mark must be the only text before the children. */
function hasOwnText({ text }: Macro, holder: XmlElement): boolean {
  return gapsOf(holder).some(({ start, end }) =>
    /\S/.test(text.slice(start, end).replace(/<!--[^]*?-->/g, '')),
  );
}

function holdsSelection({ parameters }: Macro, holder: XmlElement): boolean {
  return [...parameters.values()].some(
    ({ type, marks }) => type.name === 'selection' && marks.some((mark) => encloses(holder, mark)),
  );
}
