// Before:  <Model>a.gda<Model>     <Face>4,</Edge>   <Face>4,
// After:   <Model>a.gda</Model>    <Face>4,</Face>   <Face>4,</Face>
import { problemAt, type Problem } from '../../base/problems';
import { insert, replace, shorten, type Span } from '../../base/text';
import { OPAQUE } from '../characters';
import { openingNameOf, type XmlElement } from '../tree';
import type { Stop } from './stop';
import { LONGEST_SEARCHED, putBack } from './syntax';
import { unclosedElement } from './unclosed';

const MARKUP = new RegExp(`${OPAQUE.source}|<(/?)([^\\s<>/]+)(?:"[^"<]*"|'[^'<]*'|[^<>"'])*>`, 'g');

/** Explains a closing tag that is not that of the open element, or a text that ends with an element still open. */
export function slipInNesting({ text, problem, openElements }: Stop): Problem {
  const [open, parent, grandparent] = openElements.toReversed();
  const found = problem.code === 'mismatched-tag' ? problem : undefined;
  if (!open) return surplus(text, problem);
  if (open.tag === parent?.tag && open.attributes.length === 0) {
    const message = `This looks like the closing tag of <${open.tag}>, without its "/".`;
    return problemAt(openingNameOf(open), 'unclosed-tag', message, putBack(open.start + 1, '/'));
  }
  if (!found) return unclosedElement(text, open, text.length);

  const name = text.slice(found.start + 2, found.end - 1).trim();
  const next = nextUnpairedClosing(text, found.end);
  if (next === open.tag) return surplus(text, found, open);
  // If the parent's closing tag comes again, this one was meant for the open element.
  const closesOuter =
    name === parent?.tag
      ? next !== name || grandparent?.tag === name
      : openElements.some(({ tag }) => tag === name) && next !== parent?.tag;
  return closesOuter ? unclosedElement(text, open, found.start) : misnamed(open, found, name);
}

/** The name in the first closing tag after `offset` that has no opening tag after `offset`. */
function nextUnpairedClosing(text: string, offset: number): string | undefined {
  let depth = 0;
  for (const [tag, slash, name] of text.slice(offset, offset + LONGEST_SEARCHED).matchAll(MARKUP)) {
    if (name === undefined || tag.endsWith('/>')) continue;
    depth += slash ? -1 : 1;
    if (depth < 0) return name;
  }
  return undefined;
}

function misnamed(open: XmlElement, found: Span, name: string): Problem {
  const wanted = `</${open.tag}>`;
  return problemAt(
    found,
    'mismatched-tag',
    `Expected ${wanted} but found </${shorten(name)}>: <${open.tag}> is still open.`,
    { title: `Change to ${wanted}`, edits: [replace(found, wanted)] },
    { title: `Change <${open.tag}> to <${name}>`, edits: [replace(openingNameOf(open), name)] },
  );
}

/** A closing tag too many. Text just before it shows that its opening tag was lost, and where. */
function surplus(text: string, found: Span, open?: XmlElement): Problem {
  const closing = text.slice(found.start, found.end);
  const opening = closing.replace('/', '');
  const before = open ? text.slice(open.children.at(-1)?.end ?? open.contentStart, found.start) : '';
  const content = before.includes('<') ? '' : before.trimStart();
  const message = `${shorten(closing)} closes nothing. Remove it, or put back its ${shorten(opening)}.`;
  const fix = content
    ? { title: `Add ${opening}`, edits: [insert(found.start - content.length, opening)] }
    : { title: `Remove ${closing}`, edits: [replace(found, '')] };
  return problemAt(found, 'mismatched-tag', message, fix);
}
