/** Decides, for one value across many calls, which text stays in the macro and what the parameters are like. */
import { certain } from '../base/invariant';
import type { Check } from '../macro/arguments';
import { looksLikePath, topicOf } from '../guess/meaning/topics';
import { guessType } from '../guess/proposals/guess-type';
import { definitionOf, fits, namedType, type ParameterType, type TypeName } from '../macro/types';
import { isModel } from '../macro/values';
import { HOLE } from '../script/pieces';
import { argumentFor, isNumeric, type Receiver } from './arguments';
import { cutAt, holdsSelection, labelOf, type FilledValue, type Content } from './filled-values';
import type { Typing } from './typed/typing';
import { listTypeOf } from './typed/writers';

/** What one call has in a value, and how that call may pass it. */
export interface ValueToPass extends FilledValue {
  readonly typing: Typing | undefined;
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

/** The fixed texts of a design, and the types to try for each of its parameters. */
type Attempt = readonly [fixed: readonly string[], types: readonly ParameterType[]];

/** The fixed texts where one parameter stands for the whole value. */
const WHOLE = ['', ''];

/** The first call gives the defaults. With `isVerbatim`, the text around splices must stay in the macro. */
export function designValue(filledValues: readonly ValueToPass[], isVerbatim: boolean): ValueDesign {
  for (const [fixed, types] of attemptsFor(filledValues, isVerbatim)) {
    const design = designWith(filledValues, fixed, types);
    if (design) return design;
  }
  return certain(designWith(filledValues, WHOLE, [namedType('text')]), 'a design that takes any text');
}

/** The designs that are worth trying, best first. A type is only proposed here: `argumentFor` must then prove it for every call. */
function attemptsFor(filledValues: readonly ValueToPass[], isVerbatim: boolean): Attempt[] {
  const spliced = filledValues.filter(({ splices }) => splices.length > 0);
  const [example] = spliced;
  if (!example) {
    const first = certain(filledValues[0], 'a value to design');
    return [[WHOLE, [guessType(first.xml.text, first.value, first.value, labelOf(first))]]];
  }
  const attempt = (fixed: readonly string[], ...types: TypeName[]): Attempt => [fixed, types.map(namedType)];
  if (holdsSelection(example)) return [attempt(WHOLE, 'selection')];
  const agreed = agreedTextsOf(filledValues);
  if (isVerbatim || !spliced.some(({ typing }) => typing)) return [attempt(agreed, 'text')];
  if (spliced.every(isNumeric)) {
    // `"…" + size` raises for a number, and a `value` would send that number.
    const takesNumbers = spliced.every(({ splices, typing }) =>
      splices.every((splice) => splice.conversion !== 'none' || typing?.possibleTextsAt(splice)),
    );
    return [attempt(WHOLE, 'flag'), attempt(agreed, 'number', 'numbers', takesNumbers ? 'value' : 'text')];
  }

  const { value, text } = example;
  const listType = value.attribute ? undefined : listTypeOf(value.element.tag);
  if (listType) return [attempt(WHOLE, listType), attempt(punctuationOf(filledValues, agreed), 'text')];
  // A name or a path reads best in one piece, as in `file_name=f"{folder}/case_{number}.slb"`. Only quotes and commas stay outside it.
  const fixed = agreed.length === WHOLE.length && /^[",]*$/.test(agreed.join('')) ? agreed : WHOLE;
  if (isModel(value)) return [attempt(fixed, 'text')];
  const isPath = value.attribute && looksLikePath(text.replaceAll(HOLE, 'a'), topicOf(labelOf(example)));
  return [isPath ? attempt(fixed, 'path', 'text') : attempt(fixed, 'flag', 'text')];
}

/** Only a list's quotes and commas stay in the macro, so that a call shows each name whole, as in `group=f"{part}_Holes"`. */
function punctuationOf(lists: readonly FilledValue[], agreed: readonly string[]): readonly string[] {
  if (/^[",\s]*$/.test(agreed.join('')) && agreed !== WHOLE) return agreed;
  return lists.every(({ text }) => /^"[^"]*",$/.test(text)) ? ['"', '",'] : WHOLE;
}

/** Gives each parameter the first of `types` for which every call has an argument. */
function designWith(
  filledValues: readonly ValueToPass[],
  fixed: readonly string[],
  types: readonly ParameterType[],
): ValueDesign | undefined {
  const cuts = filledValues.map((filled) => certain(cutAt(filled, fixed), 'a text that all calls have'));
  const count = fixed.length - 1;
  const drafts = Array.from({ length: count }, (_, index) => {
    const contents = cuts.map((parts) => certain(parts[index], 'a part of a value'));
    const position: Check['position'] = {
      ...(index > 0 || fixed[0] ? { startsValue: false } : {}),
      ...(index < count - 1 || fixed[count] ? { endsValue: false } : {}),
    };
    const servesAll = (draft: Draft): boolean =>
      (draft.default === undefined || fits(draft.type, draft.default)) &&
      filledValues.every((filled, call) =>
        argumentFor(draft, certain(contents[call], 'a part of a value'), filled, filled.typing),
      );
    return types.map((type) => draftOf(type, contents, position, filledValues[0]?.typing)).find(servesAll);
  });
  return drafts.every((draft) => draft !== undefined) ? { fixed, drafts } : undefined;
}

function draftOf(
  type: ParameterType,
  contents: readonly Content[],
  position: Check['position'],
  typing: Typing | undefined,
): Draft {
  const {
    text,
    splices: [splice],
  } = certain(contents[0], 'a first content');
  // A flag writes 1 and 0, unless its default shows that it is to write ON and OFF.
  const word = splice && type.name === 'flag' ? typing?.switchOf(splice)?.ifTrue : undefined;
  const spelling = word === '0' || word === '1' ? undefined : word;
  const recorded = splice ? spelling : text;
  const settings = definitionOf(type).settings?.(recorded ?? '', type.options) ?? [];
  return { type, contents, default: recorded, check: { helper: `_${type.name}`, settings, position } };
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
