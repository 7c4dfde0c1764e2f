/** Finds the slip that keeps a default from fitting its type, such as a lost quote or a decimal comma. */
import { nearest } from '../base/nearest';
import type { Fix } from '../base/problems';
import { replace, shorten } from '../base/text';
import { escapeFor } from './arguments';
import { mistakeInList } from './list-mistakes';
import { closingBrace } from './mark-repairs';
import type { Mark } from './model';
import { fits, FLAG_WORDS, type ParameterType } from './types';

/** The fix that gives the mark a default of this type, where its text shows what was meant. */
export function repairOfDefault(
  text: string,
  mark: Mark,
  type: ParameterType,
  recorded: string,
): Fix | undefined {
  const span = mark.defaultSpan ?? mark;
  const source = text.slice(span.start, span.end);
  if (source.includes('{{')) return closingBrace(source, span.start);
  const meant = meantAs(type, recorded.trim(), mark.value.element.tag);
  // A comment or CDATA in the default would be lost.
  if (!meant || !fits(type, meant.text) || source.includes('<') || meant.text.includes('}')) return undefined;
  return {
    title: meant.title ?? `Write ${shorten(meant.text)}`,
    edits: [replace(span, escapeFor(mark.value.place, meant.text))],
  };
}

function meantAs(
  type: ParameterType,
  written: string,
  tag: string,
): { text: string; title?: string } | undefined {
  if (written === '') return undefined;
  switch (type.name) {
    case 'names':
    case 'ids': {
      const mistake = mistakeInList(tag, type.name, written);
      return mistake && { text: mistake.mend(written), title: mistake.fixTitle };
    }
    case 'number':
    case 'integer':
      return { text: withSpaceBeforeUnit(withDecimalPoint(written)) };
    case 'numbers':
      return { text: withSpaceBeforeUnit(written).replace(/\s*[,;][\s,;]*|\s+(?=[-+.\d])/g, ',') };
    case 'flag':
    case 'choice': {
      const word = nearest(written, type.name === 'flag' ? FLAG_WORDS.flat() : type.options);
      const isShouted = type.name === 'flag' && written === written.toUpperCase();
      return word === undefined ? undefined : { text: isShouted ? word.toUpperCase() : word };
    }
    default:
      return undefined;
  }
}

/** The comma of 1,000 may set off thousands, so it stays. */
function withDecimalPoint(quantity: string): string {
  return /^[+-]?[1-9]\d{0,2},\d{3}(?!\d)/.test(quantity)
    ? quantity
    : quantity.replace(/^([+-]?\d+),(?=\d)/, '$1.');
}

function withSpaceBeforeUnit(quantities: string): string {
  return quantities.replace(/((?:^|,)\s*[+-]?[\d.]+)(?![eE][+-]?\d)(?=[\p{L}%°])/gu, '$1 ');
}
