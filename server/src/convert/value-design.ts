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

/** A parameter to be. */
export interface Draft extends Receiver {
  /** What each call has in the parameter's place. */
  readonly contents: readonly Content[];
}

export interface ValueDesign {
  /** The texts before, between and after the parameters. */
  readonly fixed: readonly string[];
  readonly drafts: readonly Draft[];
}

const WHOLE = ['', ''];

/** The first call gives the defaults. With `isVerbatim`, the text around splices must stay in the macro. */
export function designValue(filledValues: readonly ValueToPass[], isVerbatim: boolean): ValueDesign {
  const first = certain(filledValues[0], 'a value to design');
  const spliced = filledValues.filter(({ splices }) => splices.length > 0);
  const [example] = spliced;
  const attempt = (fixed: readonly string[], types: readonly TypeName[]): ValueDesign | undefined =>
    designWith(filledValues, fixed, types.map(namedType));
  let design: ValueDesign | undefined;
  if (!example)
    design = designWith(filledValues, WHOLE, [
      guessType(first.xml.text, first.value, first.value, labelOf(first)),
    ]);
  else if (holdsSelection(example)) design = attempt(WHOLE, ['selection']);
  else if (isVerbatim || !spliced.some(({ typing }) => typing))
    design = attempt(agreedTextsOf(filledValues), ['text']);
  else if (spliced.every(isNumeric))
    design = attempt(WHOLE, ['flag']) ?? attempt(agreedTextsOf(filledValues), ['number', 'numbers', 'value']);
  else design = attempt(punctuationOf(filledValues), typesForText(example));
  return certain(design ?? attempt(WHOLE, ['text']), 'a design that takes any text');
}

/**
 * A name or a path reads best in one piece, as in `file_name=f"{folder}/case_{number}.slb"`. Only quotes and commas
 * around it stay in the macro, unless a list type writes those.
 */
function punctuationOf(filledValues: readonly FilledValue[]): readonly string[] {
  const { value } = certain(filledValues[0], 'a value to design');
  const fixed = agreedTextsOf(filledValues);
  const isList = !value.attribute && listTypeOf(value.element.tag) !== undefined;
  return !isList && fixed.length === WHOLE.length && /^[",]*$/.test(fixed.join('')) ? fixed : WHOLE;
}

/** Best first. */
function typesForText(example: ValueToPass): TypeName[] {
  const { value, text } = example;
  const listType = value.attribute ? undefined : listTypeOf(value.element.tag);
  if (listType) return [listType];
  if (isModel(value)) return ['text'];
  const isPath =
    value.attribute !== undefined && looksLikePath(text.replaceAll(HOLE, 'a'), topicOf(labelOf(example)));
  return ['flag', ...(isPath ? (['path'] as const) : []), 'text'];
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

/** The fixed text around splices, as much of it as all calls have. */
function agreedTextsOf(filledValues: readonly FilledValue[]): readonly string[] {
  const spliced = filledValues.filter(({ splices }) => splices.length > 0);
  const { text } = certain(spliced[0], 'a spliced value');
  const all = text.split(HOLE);
  const [prefix, suffix] = [text.slice(0, text.indexOf(HOLE)), text.slice(text.lastIndexOf(HOLE) + 1)];
  // Inside `"…",`, a list of two names would have to be passed as `a","b`.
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
