/** Picks the few links of a whole recording that an engineer would make parameters of. */
import { groupBy } from '../../base/collections';
import { mentionedText, type Link } from '../links/link';
import { isKnownNoun } from '../meaning/nouns';
import type { Recording } from '../meaning/recording';
import { holdsIds, namesIn } from '../meaning/selections';
import { isBound, isBuiltIn } from '../meaning/topics';
import { hasEffect } from '../searches/effect';
import { indexBeside } from '../../macro/values';
import { Purposes } from './purposes';
import { mainSizeAmong, namesakeOf, roleOf } from './roles';
import { likelihoodOf } from './suggestions';

const MOST_SUGGESTED = 12;
/** Values that are merely likely are added only to a shorter list than this. */
const MOST_WITH_FILLERS = 8;
/** Further selections that no load acts on come after the settings of the mesh. */
const MOST_EARLY_SELECTIONS = 6;

/** Most wanted first. */
const PRIORITIES = [
  'input',
  'mesh size',
  'own parameter',
  'load',
  'material',
  'needed',
  'output',
  'ids',
  'entities',
  'material property',
  'mesh setting',
  'more selections',
  'filler',
] as const;

type Priority = (typeof PRIORITIES)[number];

const BLANK_OR_ZERO = /^[\s,]*(?:[-+]?(?:0+\.?0*|\.0+)(?:[eE][-+]?\d+)?(?: [^\s,]+)?(?:,\s*|\s*$))*$/;

/** Most wanted first. */
export function suggestLinks(recording: Recording, links: readonly Link[]): Link[] {
  const situation: Situation = {
    recording,
    readsModel: links.some((link) => roleOf(link) === 'model file'),
    mainSize: mainSizeAmong(links),
    isShared: sharedNamesAmong(links),
    purposes: new Purposes(links),
  };
  const byPriority = groupBy(links, (link) => priorityOf(link, situation));
  const selections = [...(byPriority.get('ids') ?? []), ...(byPriority.get('entities') ?? [])];
  byPriority.set('ids', []).set('entities', selections.slice(0, MOST_EARLY_SELECTIONS));
  byPriority.set('more selections', selections.slice(MOST_EARLY_SELECTIONS));
  const wanted = PRIORITIES.flatMap((priority) =>
    priority === 'filler' ? [] : (byPriority.get(priority) ?? []),
  );
  const fillers = byPriority.get('filler') ?? [];
  const room = Math.max(0, MOST_WITH_FILLERS - wanted.length);
  // A field goes in for all its steps or for none, so that two of three renamed bodies are not singled out.
  const fields = new Set(fillers.slice(0, room).map((link) => namesakeOf(link).field));
  return withinLimit([...wanted, ...fillers.filter((link) => fields.has(namesakeOf(link).field))]);
}

/** One end of a range is of little use without the other. */
function withinLimit(links: readonly Link[]): Link[] {
  const [last, next] = links.slice(MOST_SUGGESTED - 1).map((link) => namesakeOf(link).value);
  const splitsRange = last && next && isBound(last) && last.element === next.element;
  return links.slice(0, splitsRange ? MOST_SUGGESTED - 1 : MOST_SUGGESTED);
}

interface Situation {
  readonly recording: Recording;
  readonly readsModel: boolean;
  readonly mainSize: Link | undefined;
  readonly purposes: Purposes;
  /** Whether a name of this link is in another too, which would keep it when this one changes. */
  readonly isShared: (link: Link) => boolean;
}

function priorityOf(
  link: Link,
  { recording, readsModel, mainSize, isShared, purposes }: Situation,
): Priority | undefined {
  const recorded = namesakeOf(link);
  const { text, field } = recorded;
  if (!recorded.isListed || (text.length < 200 && BLANK_OR_ZERO.test(text))) return undefined;
  // A choice in a drop-down list cannot change without its Index.
  if (indexBeside(recorded.value) || !canAffectResult(link)) return undefined;
  switch (roleOf(link)) {
    case 'model file':
      return 'input';
    case 'model':
      // $Geometry is whatever was imported last, so it needs no parameter beside the file's.
      return !readsModel ? 'input' : text.startsWith('$') ? undefined : 'needed';
    case 'mesh size':
      return link === mainSize ? 'mesh size' : 'needed';
    case 'mesh setting':
    case 'search range':
      return 'mesh setting';
    case 'load':
    case 'loaded entities':
      return 'load';
    case 'material':
      return 'material';
    case 'other input':
      return 'needed';
    case 'output':
      return 'output';
    case 'entities':
      if (isShared(link)) return undefined;
      if (purposes.makesLoadedGroup(recorded.command)) return 'load';
      // Another part surely has other ids, while its bodies may well have the same names.
      return holdsIds(recorded) ? 'ids' : 'entities';
    case 'made name': {
      // A name that no later step uses is for whoever opens the result, and only a body's matters there.
      const isBody = (field.noun ?? field.dialog.nouns.at(-1)) === 'body';
      return isBody && link.mentions.length === 1 && !isShared(link) ? 'filler' : undefined;
    }
    case 'other': {
      if (link.kind === 'name')
        return isKnownNoun(field.noun) && !field.topic.isSetting && !isBuiltIn(text) && !isShared(link)
          ? 'entities'
          : undefined;
      const { nouns, refers } = field.dialog;
      const isDefinedNumber = !refers && /^\s*[-+.\d]/.test(text);
      // Whoever defined $Size in SimLab meant to vary it.
      if (isDefinedNumber && nouns.at(-1) === 'parameter') return 'own parameter';
      const likelihood = likelihoodOf(recorded.value, text.trim(), recording.labels);
      const isMeasure = likelihood === 'likely' || field.words.at(-1) === 'ratio';
      if (isDefinedNumber && nouns.includes('material') && isMeasure) return 'material property';
      return likelihood === 'likely' ? 'filler' : undefined;
    }
  }
}

function canAffectResult({ mentions }: Link): boolean {
  return mentions.some(({ recorded, derivation }) => !derivation && hasEffect(recorded));
}

function sharedNamesAmong(links: readonly Link[]): (link: Link) => boolean {
  const namesOf = ({ kind, mentions: [first] }: Link): string[] =>
    kind === 'name' ? [mentionedText(first)] : namesIn(first.recorded);
  const counts = new Map<string, number>();
  for (const link of links)
    for (const name of new Set(namesOf(link))) counts.set(name, (counts.get(name) ?? 0) + 1);
  return (link) => namesOf(link).some((name) => (counts.get(name) ?? 0) > 1);
}
