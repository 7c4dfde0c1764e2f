/** Decides, for one value across many calls, which text stays in the macro and what the parameters are like. */
import { certain } from '../base/invariant';
import { guessType } from '../guess/proposals/guess-type';
import { definitionOf, fits, namedType, type ParameterType } from '../macro/types';
import { isModel, isSelectionPart } from '../macro/values';
import { HOLE } from '../script/pieces';
import { clutterOf } from './argument-code';
import { argumentFor, isNumeric, type Receiver } from './arguments';
import type { Evaluation } from './evaluation';
import { cutAt, labelOf, type FilledValue, type Content } from './filled-values';

/** What one call has in a value. */
export interface ValueToPass extends FilledValue {
  readonly evaluation: Evaluation;
}

/** A parameter that the macro is going to get. */
export interface Draft extends Receiver {
  /** What each call has in the parameter's place. */
  readonly contents: readonly Content[];
}

export interface ValueDesign {
  /** The texts before, between and after the parameters. */
  readonly fixed: readonly string[];
  readonly drafts: readonly Draft[];
}

/** The fixed texts where one parameter stands for the whole value. */
const WHOLE = ['', ''];

/** The first call gives the defaults. With `isVerbatim`, the text around splices must stay in the macro. */
export function designValue(filledValues: readonly ValueToPass[], isVerbatim: boolean): ValueDesign {
  const isSpliced = filledValues.some(({ splices }) => splices.length > 0);
  if (!isSpliced) return { fixed: WHOLE, drafts: [draftForConstants(filledValues)] };
  const fixed = fixedTextsFor(filledValues, isVerbatim);
  const cuts = filledValues.map((filled) => certain(cutAt(filled, fixed), 'a text that all calls have'));
  const drafts = fixed.slice(1).map((_, index) => {
    const contents = cuts.map((parts) => certain(parts[index], 'a part of a value'));
    return draftOf(typeForSplices(contents, filledValues), contents);
  });
  return { fixed, drafts };
}

/** The type that marking would guess, if every call has an argument for it that sends the same text. */
function draftForConstants(filledValues: readonly ValueToPass[]): Draft {
  const first = certain(filledValues[0], 'a value to design');
  const guessed = draftOf(guessType(first.xml.text, first.value, first.value, labelOf(first)), filledValues);
  const servesAll =
    fits(guessed.type, first.text) &&
    filledValues.every((filled) => argumentFor(guessed, filled, filled, filled.evaluation) !== undefined);
  return servesAll ? guessed : draftOf(namedType('text'), filledValues);
}

/** Each of these types can serve every call. The best lets the calls pass their values with the least around them. */
function typeForSplices(contents: readonly Content[], filledValues: readonly ValueToPass[]): ParameterType {
  const rated = (['text', 'formatted', 'printed'] as const).map((name) => ({
    name,
    clutter: filledValues.reduce(
      (sum, { evaluation }, call) =>
        sum + clutterOf(name, certain(contents[call], 'a part of a value'), evaluation),
      0,
    ),
  }));
  return namedType(certain(rated.sort((a, b) => a.clutter - b.clutter)[0], 'a type').name);
}

function draftOf(type: ParameterType, contents: readonly Content[]): Draft {
  const { text, splices } = certain(contents[0], 'a first content');
  const recorded = splices.length > 0 ? undefined : text;
  const settings = definitionOf(type).settings?.(recorded ?? '', type.options) ?? [];
  return { type, contents, default: recorded, check: { helper: `_${type.name}`, settings, position: {} } };
}

/** The texts that stay in the macro, for a value that at least one call splices. */
function fixedTextsFor(filledValues: readonly FilledValue[], isVerbatim: boolean): readonly string[] {
  const spliced = filledValues.filter(({ splices }) => splices.length > 0);
  const agreed = agreedTextsOf(filledValues);
  if (isVerbatim || spliced.every(isNumeric)) return agreed;
  const { value } = certain(spliced[0], 'a spliced value');
  if (isSelectionPart(value) && !isModel(value)) return punctuationOf(filledValues, agreed);
  // A name or a path reads best in one piece, as in `file_name=f"{folder}/case_{number}.slb"`. Only quotes and commas stay outside it.
  return agreed.length === WHOLE.length && /^[",]*$/.test(agreed.join('')) ? agreed : WHOLE;
}

/** Only a list's quotes and commas stay in the macro, so that a call shows each name whole, as in `group=f"{part}_Holes"`. */
function punctuationOf(lists: readonly FilledValue[], agreed: readonly string[]): readonly string[] {
  if (/^[",\s]*$/.test(agreed.join('')) && agreed !== WHOLE) return agreed;
  return lists.every(({ text }) => /^"[^"]*",$/.test(text)) ? ['"', '",'] : WHOLE;
}

/** The fixed texts that all calls have around their splices: `""` and `" mm"` for `f"{size} mm"` and `4 mm`. */
function agreedTextsOf(filledValues: readonly FilledValue[]): readonly string[] {
  const spliced = filledValues.filter(({ splices }) => splices.length > 0);
  const { text } = certain(spliced[0], 'a spliced value');
  const all = text.split(HOLE);
  const [prefix, suffix] = [text.slice(0, text.indexOf(HOLE)), text.slice(text.lastIndexOf(HOLE) + 1)];
  // No part may hold a separator: between `"` and `",`, a list of two names would have to be passed as `a","b`.
  const cutsWell = (fixed: readonly string[], separators: RegExp): boolean =>
    filledValues.every((filled) =>
      cutAt(filled, fixed)?.every(
        (part) => ![...fixed.join('').matchAll(separators)].some(([sign]) => part.text.includes(sign)),
      ),
    );

  const isSeparated = !all.slice(1, -1).includes('');
  if (isSeparated && spliced.every((filled) => filled.text === text) && cutsWell(all, /[",]/g)) return all;
  const haveSameEnds = spliced.every(
    (filled) => filled.text.startsWith(`${prefix}${HOLE}`) && filled.text.endsWith(`${HOLE}${suffix}`),
  );
  const isOneNumberEach =
    !isNumeric(certain(spliced[0], 'a spliced value')) ||
    spliced.every(({ splices }) => splices.length === 1);
  return haveSameEnds && isOneNumberEach && cutsWell([prefix, suffix], /"/g) ? [prefix, suffix] : WHOLE;
}
