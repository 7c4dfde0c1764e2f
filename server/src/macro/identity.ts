/** What makes two commands, or two elements in them, the same one with other values. */
import { attributeOf, type XmlElement } from '../xml/tree';
import type { Value } from './model';
import { ancestryOf } from './values';

/** Their values say what an element is, not how it is set. */
export const IDENTIFYING_ATTRIBUTE = /^(?:uuid|key)$/i;

/** Like `ITEM[load tolerance]`: the tag, with a command's UUID or a table row's key. Letter case aside. */
function identityOf(text: string, element: XmlElement): string {
  let identity = element.tag;
  for (const { name, start, end } of element.attributes)
    if (IDENTIFYING_ATTRIBUTE.test(name)) identity += `[${text.slice(start, end).toLowerCase()}]`;
  return identity;
}

/** Equal for values that are the same field of the same command, wherever the two were recorded. */
export function addressOf(text: string, value: Value): string {
  const isOwnKey = (element: XmlElement): boolean => value.attribute === attributeOf(element, 'KEY');
  const steps = ancestryOf(value).map((element) =>
    isOwnKey(element) ? element.tag : identityOf(text, element),
  );
  return [value.command.tag, ...steps, value.attribute?.name ?? ''].join('/');
}
