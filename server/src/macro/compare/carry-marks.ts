/** Puts a macro's marks into a newer recording, where they send that recording by default. */
import { cached } from '../../base/collections';
import { encloses, type Edit } from '../../base/text';
import { linksOf } from '../links';
import { mustAgree, type TextPart } from '../links/link';
import { factorGiving } from '../links/mesh-sizes';
import { canServe } from '../links/owners';
import { isMark, placeOf, type Spot } from '../links/places';
import { markRequired, markSpots } from '../marking';
import { canDeclare, factorOf, fillsValue, type Mark, type Parameter, type Value } from '../model';
import { isSelectionMark } from '../selections';
import { fits, type ParameterType } from '../types';
import { textOf } from '../values';
import type { Alignment } from './align';
import { carrySelections } from './carry-selections';
import { derivedText } from './derived';
import { findMarks, type Expected } from './find-marks';

export interface CarriedMarks {
  /** To the newer recording. */
  readonly edits: readonly Edit[];
  /** The marks that have a place in it. A parameter is lost if none of its marks has. */
  readonly carried: ReadonlySet<Mark>;
}

export function carryMarks(alignment: Alignment): CarriedMarks {
  const { other } = alignment;
  const selections = carrySelections(alignment);
  const defaults = newDefaultsOf(alignment);
  const places = new Map<Parameter, { spot: Spot; mark?: Mark }[]>();
  const add = (parameter: Parameter, part: TextPart, mark?: Mark): void => {
    const spot = placeOf(other, part);
    if (!spot || isMark(spot) || selections.emptied.some((holder) => encloses(holder, spot))) return;
    const isInSelection = selections.filled.some((holder) => encloses(holder, spot));
    cached(places, parameter, () => []).push({
      spot: { ...spot, value: { ...spot.value, isInSelection } },
      mark,
    });
  };
  for (const { parameter, part, mark } of partsOf(alignment, defaults)) add(parameter, part, mark);
  for (const { parameter, part } of newUsesOf(alignment, places)) add(parameter, part);

  const edits = [...selections.edits];
  const carried = new Set(selections.carried);
  for (const [parameter, all] of places) {
    const declaration = all.find(({ spot }) => !spot.derivation && canDeclare(spot.value));
    const recorded = defaults.get(parameter.name);
    const type = typeTaking(parameter.type, recorded);
    if (!declaration || !type) continue;
    const spots = [declaration, ...all.filter((each) => each !== declaration)].map(({ spot }) => spot);
    const proposal = { name: parameter.name, type };
    const marking =
      parameter.default === undefined ? markRequired(spots, proposal) : markSpots(other, spots, proposal);
    for (const edit of marking) edits.push(edit);
    for (const { mark } of all) if (mark) carried.add(mark);
  }
  return { edits, carried };
}

function markedValuesOf({
  macro,
  other,
  values,
}: Alignment): { value: Value; recorded: TextPart['recorded'] }[] {
  return macro.values.flatMap((value) => {
    const counterpart =
      value.marks.length > 0 && !isSelectionMark(macro, value.marks[0]) ? values.get(value) : undefined;
    return counterpart
      ? { value, recorded: { value: counterpart, text: textOf(other.text, counterpart) } }
      : [];
  });
}

function expectedWith(defaults: ReadonlyMap<string, string>): Expected {
  return ({ name, derivation }) => {
    const recorded = defaults.get(name);
    return recorded === undefined ? undefined : derivedText(recorded, derivation);
  };
}

/** By name. A mark that is all of its value says most, so those are asked first. */
function newDefaultsOf(alignment: Alignment): Map<string, string> {
  const { macro } = alignment;
  const defaults = new Map<string, string>();
  const isFilled = ({ value }: { value: Value }): number =>
    Number(value.marks.every((mark) => fillsValue(mark, value)));
  for (const { value, recorded } of markedValuesOf(alignment).sort((a, b) => isFilled(b) - isFilled(a))) {
    for (const [{ name, derivation }, { start, end }] of findMarks(
      macro,
      value,
      recorded.text,
      expectedWith(defaults),
    )) {
      const isOptional = macro.parameters.get(name)?.default !== undefined;
      if (!derivation && isOptional && !defaults.has(name))
        defaults.set(name, recorded.text.slice(start, end));
    }
  }
  return defaults;
}

interface CarriedUse {
  readonly parameter: Parameter;
  readonly part: TextPart;
  readonly mark?: Mark;
}

function partsOf(alignment: Alignment, defaults: ReadonlyMap<string, string>): CarriedUse[] {
  const { macro } = alignment;
  const expected = expectedWith(defaults);
  return markedValuesOf(alignment).flatMap(({ value, recorded }) => {
    const spans = findMarks(macro, value, recorded.text, expected);
    return value.marks.flatMap((mark): CarriedUse[] => {
      const [parameter, span, usual] = [
        macro.parameters.get(mark.name),
        spans.get(mark),
        defaults.get(mark.name),
      ];
      if (!parameter || (parameter.default !== undefined && expected(mark) === undefined)) return [];
      if (span) return [{ parameter, mark, part: { ...span, recorded, derivation: mark.derivation } }];
      // SimLab may have rounded the new product, which then takes a factor with more digits.
      const ratio = Number(mark.derivation && factorOf(mark.derivation));
      const factor =
        usual !== undefined && fillsValue(mark, value)
          ? factorGiving(recorded.text, usual, ratio)
          : undefined;
      return factor
        ? [
            {
              parameter,
              mark,
              part: { start: 0, end: recorded.text.length, recorded, derivation: `*${factor}` },
            },
          ]
        : [];
    });
  });
}

/** A new step or field that is linked to a parameter gets its mark, or it would be left behind. */
function newUsesOf(
  { other, values }: Alignment,
  places: ReadonlyMap<Parameter, readonly { spot: Spot }[]>,
): CarriedUse[] {
  const old = new Set(values.values());
  const byStart = new Map(
    [...places].flatMap(([parameter, all]) =>
      all.map(({ spot }) => [spot.derivation ? -1 : spot.start, parameter]),
    ),
  );
  return linksOf(other).flatMap((link) => {
    const fresh = link.mentions.filter(({ recorded }) => !old.has(recorded.value));
    if (fresh.length === 0 || fresh.length === link.mentions.length) return [];
    const owners = new Set(
      link.mentions.flatMap((mention) => {
        const spot = mention.derivation ? undefined : placeOf(other, mention);
        const owner = spot && byStart.get(spot.start);
        return owner && places.get(owner)?.some((each) => each.spot.end === spot.end) ? owner : [];
      }),
    );
    const [parameter, rival] = owners;
    if (!parameter || (rival && !mustAgree(link))) return [];
    return fresh.flatMap((part) => (canServe(parameter, part) ? { parameter, part } : []));
  });
}

/** A choice gains the new default as an option. Any other type must fit it, or callers' arguments would not. */
function typeTaking(type: ParameterType, recorded: string | undefined): ParameterType | undefined {
  if (recorded === undefined || fits(type, recorded)) return type;
  return type.name === 'choice' && recorded !== ''
    ? { ...type, options: [...type.options, recorded] }
    : undefined;
}
