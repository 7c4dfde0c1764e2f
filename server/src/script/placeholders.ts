/** A user's own placeholders, such as `{{wall}}`, which a later step of theirs fills in before SimLab sees them. */
import { certain } from '../base/invariant';
import { applyEdits, replace, type Span } from '../base/text';
import { isValidName, wordsOf } from '../macro/identifiers';
import { escapeBraces, withoutAccidentalMarks } from '../macro/mark-text';
import { SELECTION_TYPES } from '../macro/types';
import { HOLE } from './pieces';
import { placesIn } from './places';
import { matchAt } from './python/lines';

/** A placeholder's name, which may be one that a mark cannot have, such as `part.wall-1`. */
const NAME = String.raw`\s*([\p{L}_][\p{L}\p{N}_.-]*)\s*`;
/** What follows the name in HyperStudy's `{wall, %5.2f}`. */
const FORMAT = String.raw`,\s*%[-+ #0]*\d*(?:\.\d+)?[a-zA-Z]\s*`;

/** One of its two groups is the name. */
export const OWN_PLACEHOLDER = new RegExp(String.raw`\{\{${NAME}\}\}|\{${NAME}${FORMAT}\}`, 'gu');
const LOOKALIKE = new RegExp(String.raw`<!--[^]*?-->|\{\{[^{}]*\}\}|\{[^{}]*${FORMAT}\}`, 'g');

interface Placeholder extends Span {
  readonly name: string;
  /** The type of the list, if the placeholder is all the text of an element such as `<Face>`. */
  readonly selectionType: string | undefined;
}

/** Its span is the first placeholder of this name, in its command. */
export interface DeclaredPlaceholder extends Span {
  readonly parameter: string;
  /** Whether it says how to write a number, as `{wall, %5.2f}` does. */
  readonly hasFormat: boolean;
}

interface MarkedCommand {
  /** The command as it goes into a macro file. */
  readonly marked: string;
  /** The placeholders that no earlier command has used. */
  readonly declared: readonly DeclaredPlaceholder[];
  /** What may be meant as a placeholder, and stays text. */
  readonly escaped: readonly Span[];
}

/** Turns the placeholders in the commands of one macro into marks of required parameters. */
export class PlaceholderMarks {
  /** The name of each placeholder's parameter. */
  private readonly parameters = new Map<string, string>();
  private readonly placeholders: readonly Placeholder[];

  constructor(commands: readonly string[]) {
    this.placeholders = commands.flatMap(placeholdersInValues);
  }

  mark(xml: string): MarkedCommand {
    const placeholders = placeholdersInValues(xml);
    const escaped = lookalikesIn(xml).filter(
      ({ start }) => !placeholders.some((each) => each.start === start),
    );
    if (placeholders.length === 0) return { marked: withoutAccidentalMarks(xml), declared: [], escaped };
    const declared: DeclaredPlaceholder[] = [];
    const marks = placeholders.map(({ start, end, name }) => {
      const known = this.parameters.get(name);
      if (known) return `{{${known}}}`;
      const parameter = this.freeName(name);
      this.parameters.set(name, parameter);
      declared.push({ start, end, parameter, hasFormat: xml.slice(start, end).includes('%') });
      return `{{${parameter}:${this.typeOf(name)}}}`;
    });
    const withHoles = applyEdits(
      xml,
      placeholders.map((each) => replace(each, HOLE)),
    );
    const marked = escapeBraces(withHoles).replaceAll(HOLE, () =>
      certain(marks.shift(), 'the mark of a placeholder'),
    );
    return { marked, declared, escaped };
  }

  /** Names that differ only in case or underscores would be one name in TypeScript. */
  private freeName(name: string): string {
    const words = wordsOf(name).join('_');
    const wanted = [name, words].find(isValidName) ?? (words ? `value_${words}` : 'value');
    const keyOf = (each: string): string => each.toLowerCase().replaceAll('_', '');
    const taken = new Set([...this.parameters.values()].map(keyOf));
    let free = wanted;
    for (let number = 2; taken.has(keyOf(free)); number++) free = `${wanted}_${number}`;
    return free;
  }

  /** `value` sends any string or number as it is, as the user's own step did. A whole selection takes a list too. */
  private typeOf(name: string): string {
    const uses = this.placeholders.filter((each) => each.name === name);
    const [type = 'value', other] = new Set(uses.map(({ selectionType }) => selectionType ?? 'value'));
    return other ? 'value' : type;
  }
}

/** Leaves out placeholders in comments, in CDATA and between elements, where no mark can stand. */
function placeholdersInValues(xml: string): Placeholder[] {
  const places = placesIn(xml.replace(OWN_PLACEHOLDER, HOLE));
  return [...xml.matchAll(OWN_PLACEHOLDER)]
    .filter((_, index) => places[index] === 'attribute' || places[index] === 'text')
    .map(({ 0: source, 1: plain, 2: formatted, index: start }) => {
      const end = start + source.length;
      const tag = xml[start - 1] === '>' ? matchAt(/(?<=<\/)\w+/y, xml, end + 2) : undefined;
      return {
        start,
        end,
        name: certain(plain ?? formatted, 'the name of a placeholder'),
        selectionType: tag && SELECTION_TYPES.get(tag),
      };
    });
}

/** Any words in braces that a tool may fill in, such as `{{ wall | round(2) }}` or `{wall * 2, %5.2f}`, outside comments. */
function lookalikesIn(xml: string): Span[] {
  return [...xml.matchAll(LOOKALIKE)]
    .filter(([match]) => match.startsWith('{') && /\p{L}/u.test(match))
    .map(({ 0: match, index: start }) => ({ start, end: start + match.length }));
}
