/** Follows each name from the step that makes it to the steps that use it. */
import { memoize } from '../../base/collections';
import type { Span } from '../../base/text';
import { holdsPath } from '../meaning/files';
import { isIdle } from '../meaning/idle';
import { baseNameOf, isModelName } from '../meaning/models';
import { isKnownNoun } from '../meaning/nouns';
import type { RecordedCommand, RecordedValue, Recording } from '../meaning/recording';
import { selectedTextsOf } from '../meaning/selections';
import { isSelectionPart } from '../../macro/values';
import { mentionedText, wholeOf, type GrowingLink, type Link, type MayFollow, type Mention } from './link';
import { isTelling, nameRoleOf, type NameRole } from './name-roles';

/** Whatever has a name: a body, a group, a model, a solution. */
interface Thing extends GrowingLink {
  /** The kinds that it may be of. */
  readonly nouns: readonly string[];
}

/** Keeps the search short where thousands of things have one name. */
const MOST_NAMESAKES = 8;
/** A longer list is a search's result, and its items are not followed one by one. */
const LONGEST_LIST = 100_000;

/** One link for each thing, even if it is mentioned once: its name may still repeat a file's. */
export function linkNames({ values, labels }: Recording, mayFollow: MayFollow): Link[] {
  const things = new Things(mayFollow);
  for (const recorded of values) {
    const role = nameRoleOf(recorded);
    if (role === 'none' || holdsPath(recorded)) continue;
    // A key such as <Field Name="Depth" …/> is the dialog's own word for its row.
    const { attribute, element } = recorded.value;
    const isKey = attribute !== undefined && attribute === labels.keyOf(element);
    if (isKey && !nounsOf(recorded).includes('parameter')) things.use(recorded, 'may use');
    else if (role === 'makes' || isKey) things.make(recorded);
    else things.use(recorded, role);
  }
  return things.all;
}

class Things {
  readonly all: Thing[] = [];
  /** The latest comes first. */
  private readonly byName = new Map<string, Thing[]>();

  constructor(private readonly mayFollow: MayFollow) {}

  make(recorded: RecordedValue): void {
    if (isIdle(recorded)) return;
    const same = this.byName
      .get(recorded.text)
      ?.find(({ mentions: [first] }) => makesAgain(first.recorded, recorded));
    if (same) same.mentions.push(wholeOf(recorded));
    else this.add(wholeOf(recorded), true);
  }

  use(recorded: RecordedValue, role: NameRole): void {
    const { text, field } = recorded;
    if (this.link(wholeOf(recorded), role)) return;
    const parts = this.mayFollow(recorded) && text.length <= LONGEST_LIST ? partsOf(recorded) : [];
    const mentions = parts.map(({ start, end }): Mention => ({
      recorded,
      start,
      end,
      derivation: undefined,
    }));
    const unlinked = mentions.filter((mention) => !this.link(mention, role));
    if (role !== 'uses') return;
    // It was there before the recording began, and later steps may use it too.
    if (field.noun !== 'model' && /[",;]/.test(text)) for (const item of unlinked) this.add(item, false);
    else if (unlinked.length === mentions.length) this.add(wholeOf(recorded), namesItsResult(recorded));
  }

  private link(mention: Mention, role: NameRole): boolean {
    const namesakes = this.byName.get(mentionedText(mention));
    if (!namesakes) return false;
    const thing =
      namesakes.find((each) => isOfKind(each, mention.recorded)) ??
      namesakes.find((each) => mayBeMeant(each, mention, role));
    thing?.mentions.push(mention);
    return thing !== undefined;
  }

  private add(mention: Mention, isMade: boolean): void {
    const name = mentionedText(mention);
    const thing: Thing = { kind: 'name', mentions: [mention], nouns: nounsOf(mention.recorded), isMade };
    this.all.push(thing);
    this.byName.set(name, [thing, ...(this.byName.get(name) ?? []).slice(0, MOST_NAMESAKES)]);
  }
}

/** What exists is picked through a selection, so the new name in `<BodyName Value="Spider"/>` is the step's result. */
function namesItsResult({ value, field: { noun, topic, dialog } }: RecordedValue): boolean {
  return (
    value.attribute !== undefined && topic.isName && (noun === 'body' || noun === 'group') && !dialog.refers
  );
}

function nounsOf({ field, text }: RecordedValue): readonly string[] {
  if (isModelName(text)) return ['model'];
  return field.noun === undefined ? field.dialog.nouns : [field.noun];
}

/** The items of a list, a model's name without SimLab's ending, or the names in a `$expression`. */
function partsOf({ text }: RecordedValue): Span[] {
  if (isModelName(text) && !text.includes(',')) return [{ start: 0, end: baseNameOf(text).length }];
  if (!/^\$|[",;]/.test(text)) return [];
  const isQuoted = !text.startsWith('$') && text.includes('"');
  const item = text.startsWith('$') ? /[A-Za-z_]\w*/g : isQuoted ? /"[^"]+"/g : /[^,;\s](?:[^,;]*[^,;\s])?/g;
  const quote = isQuoted ? 1 : 0;
  const parts: Span[] = [];
  for (let match = item.exec(text); match; match = item.exec(text))
    parts.push({ start: match.index + quote, end: item.lastIndex - quote });
  return parts;
}

function isOfKind({ nouns, isMade, mentions: [first] }: Thing, recorded: RecordedValue): boolean {
  if (recorded.text.startsWith('$') && recorded.field.noun !== 'model') return nouns.includes('parameter');
  // A step cannot select what it is only now making.
  if (isMade && first.recorded.command === recorded.command && isSelectionPart(recorded.value)) return false;
  return nounsOf(recorded).some((noun) => nouns.includes(noun));
}

/** Where the labels do not agree on a kind, or name none. */
function mayBeMeant({ nouns, isMade, mentions: [first] }: Thing, mention: Mention, role: NameRole): boolean {
  const { recorded, start, end } = mention;
  const { field, text, value } = recorded;
  if (first.recorded.command === recorded.command || text.startsWith('$') || field.noun === 'material')
    return false;
  // The Name of CreateBox may be a body's, but that of a solution is not.
  if (isSelectionPart(value)) return isMade === true && !nouns.some(isKnownNoun);
  if (isTelling(mentionedText(mention))) return true;
  // A load case that no step makes is the one that comes with the solution of that name.
  if (field.noun === 'case' && nouns.includes('solution')) return true;
  const isListItem = end - start < text.length;
  const isOfAnyKind = role === 'uses' && field.noun === undefined;
  return isMade === true && (isListItem || isOfAnyKind) && !nounsOf(recorded).some(isKnownNoun);
}

/** A dialog that is applied again edits what it made. The same name on other entities is something else. */
function makesAgain(earlier: RecordedValue, later: RecordedValue): boolean {
  if (earlier.field !== later.field) return false;
  // A group that a search makes on the side depends on all the search's settings.
  const isByProduct = later.field.noun !== undefined && !later.field.dialog.nouns.includes(later.field.noun);
  const defining = isByProduct ? allTextsOf : selectedTextsOf;
  return defining(earlier.command) === defining(later.command);
}

const allTextsOf = memoize(({ values }: RecordedCommand): string =>
  values
    .map(({ text }) => text)
    .sort()
    .join('\n'),
);
