/** Puts a macro's marks into a newer recording, where they send that recording by default. */
import { groupBy } from '../../base/collections';
import { encloses, type Edit, type Span } from '../../base/text';
import { isWhole, type TextPart } from '../links/link';
import { isMark, markOrSpotOf, type Spot } from '../links/places';
import { markRequired, markSpots } from '../marking';
import { canTakeDeclaration, type Macro, type Mark } from '../../macro/model';
import { fits, type ParameterType } from '../../macro/types';
import type { Alignment } from './align';
import { carrySelections, type CarriedSelections } from './carry-selections';
import { findNewUses, type NewUse } from './new-uses';

export interface CarriedMarks {
  /** To the newer recording. */
  readonly edits: readonly Edit[];
  /** The marks that have a place in it. A parameter is lost if none of its marks has. */
  readonly carried: ReadonlySet<Mark>;
  /** The marks that it gets, apart from those of selections. */
  readonly uses: readonly NewUse[];
  /** The stretches in which a selection's mark replaces what was recorded. */
  readonly emptied: readonly Span[];
}

/** Sorts a mark with a blank default before one that starts at the same place, as in `{{prefix=}}{{name=a}}`. */
export function emptyFirst(a: Span, b: Span): number {
  return a.start - b.start || a.end - b.end;
}

export function carryMarks(alignment: Alignment): CarriedMarks {
  const { other } = alignment;
  const selections = carrySelections(alignment);
  const { defaults, uses } = findNewUses(alignment);
  const placed = uses.flatMap((use) => {
    const spot = spotFor(other, use.part, selections);
    return spot ? { ...use, spot } : [];
  });

  const edits = [...selections.edits];
  const carried = new Set(selections.carried);
  const marked: NewUse[] = [];
  for (const [parameter, all] of groupBy(placed, (use) => use.parameter)) {
    const declaration = all.find(({ spot }) => canTakeDeclaration(spot));
    const type = typeTaking(parameter.type, defaults.get(parameter.name));
    if (!declaration || !type) continue;
    const spots = [declaration, ...all.filter((use) => use !== declaration)].map(({ spot }) => spot);
    const proposal = { name: parameter.name, type };
    const isRequired = parameter.default === undefined;
    for (const edit of isRequired ? markRequired(spots, proposal) : markSpots(other, spots, proposal))
      edits.push(edit);
    for (const use of all) {
      marked.push(use);
      if (use.mark) carried.add(use.mark);
    }
  }
  return { edits, carried, uses: marked, emptied: selections.emptied };
}

/** The newer recording has no marks yet, so its values do not know that they will stand in a marked selection. */
function spotFor(other: Macro, part: TextPart, { filled, emptied }: CarriedSelections): Spot | undefined {
  const spot = part.start === part.end && !isWhole(part) ? pointOf(other, part) : markOrSpotOf(other, part);
  if (!spot || isMark(spot) || emptied.some((holder) => encloses(holder, spot))) return undefined;
  return {
    ...spot,
    value: { ...spot.value, isInSelection: filled.some((holder) => encloses(holder, spot)) },
  };
}

/** Where a mark with a blank default goes: after the text before it. */
function pointOf(other: Macro, part: TextPart): Spot | undefined {
  const { value } = part.recorded;
  const offset =
    part.start === 0 ? value.start : markOrSpotOf(other, { ...part, start: 0, derivation: undefined })?.end;
  return offset === undefined
    ? undefined
    : { start: offset, end: offset, value, derivation: part.derivation };
}

/** A choice gains the new default as an option. Any other type must fit it, or callers' arguments would not. */
function typeTaking(type: ParameterType, recorded: string | undefined): ParameterType | undefined {
  if (recorded === undefined || fits(type, recorded)) return type;
  return type.name === 'choice' && recorded !== ''
    ? { ...type, options: [...type.options, recorded] }
    : undefined;
}
