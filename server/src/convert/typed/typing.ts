/** Passes a spliced value as the user has it, where a parameter's type makes the same of it as the script did. */
import { certain } from '../../base/invariant';
import { pythonLiteral } from '../../emit/python/syntax';
import { ArgumentRefused, orRefusal } from '../../macro/argument-refused';
import { runCheck, type Check } from '../../macro/arguments';
import { _quantity } from '../../macro/runtime';
import { isSequence, NONE, PATH, PLAIN_TEXT, shownAs, type Sample } from '../../script/flow/samples';
import { HOLE, type Splice } from '../../script/pieces';
import { constantOf } from '../../script/python/literals';
import { withoutParentheses, type SyntaxNode } from '../../script/python/tree';
import { atomOf } from '../../script/splices';
import { fStringWith, plainCode, stringCodeOf, type ArgumentCode } from '../argument-code';
import { holesIn, type Content } from '../filled-values';
import type { Evaluation } from '../evaluation';
import { agreesOn, asArgument, canPassAsItem, canPassAsList, type ListType } from './lists';
import type { Origin, Sources } from './sources';
import { chained, onText, type Transform } from './text-steps';

/** A condition that chooses between two words, as in `1 if wanted else 0`. */
export interface Switch extends Pick<ArgumentCode, 'edits'> {
  readonly ifTrue: string;
  readonly ifFalse: string;
  readonly condition: SyntaxNode;
}

const TEXT_CHECK: Check = { helper: '_text', settings: [], position: {} };
const SIMPLE_EXPRESSION = /^[\p{L}\d_.]+(?:\[\w+\])?$/u;

export class Typing {
  constructor(
    private readonly sources: Sources,
    private readonly evaluation: Evaluation,
  ) {}

  withoutHelpers(): Typing {
    return new Typing(this.sources.withoutHelpers(), this.evaluation);
  }

  /** For the whole text of a list. `types` has two entries where the script chooses the kind when it runs. */
  list(content: Content, types: readonly ListType[]): ArgumentCode | undefined {
    if (!types.includes('ids') && this.mayLackQuotes(content)) return undefined;
    return (
      this.wholeList(content, types) ?? this.listOfItems(content, types) ?? this.listAsText(content, types)
    );
  }

  /** `ids` for `str(ids).strip("()") + ","`, and `name` for `'"' + name + '",'`. */
  wholeList({ text, splices: [splice, second] }: Content, types: readonly ListType[]): Origin | undefined {
    if (!splice || second) return undefined;
    return this.sources.of(splice).find((origin) => {
      const { node, run, samples, onlyWraps } = origin;
      // A string cannot change while it waits for the call, but a list can.
      const mayBeList = run({ sort: 'list', items: ['1'] }) !== undefined && node !== splice.expression;
      if (mayBeList && !(this.evaluation.isUndisturbed(splice, node) && this.sources.isKept(origin)))
        return false;
      const build = chained(run, filling(text));
      return (
        types.some((type) => canPassAsList(type, build) || (onlyWraps && canPassAsItem(type, build))) &&
        types.every((type) => agreesOn(type, build, samples))
      );
    });
  }

  /** `point` for `str(point).strip("()")`. Names can be joined as well, so something must show that these are numbers. */
  numbers(content: Content, isPoint: boolean): ArgumentCode | undefined {
    const origin = this.wholeList(content, ['numbers']);
    const ofNames = origin?.run({ sort: 'list', items: ['a', 'b'] });
    const takesNoNames = typeof ofNames !== 'string' || ofNames.includes("'");
    return origin && (isPoint || takesNoNames || origin.samples.some(isSequence)) ? origin : undefined;
  }

  /** `size` for `str(size)`. The check must write each value as `str` does, or with `isNumeric` as an equal number. */
  scalar(splice: Splice, check: Check, isNumeric: boolean, unit = ''): Origin | undefined {
    const agrees = (sample: Sample): boolean => {
      if (sample === PATH) return check.helper === '_path';
      // "None" was no value for SimLab either.
      if (sample === NONE && isNumeric) return true;
      const [before, after] = [
        shownAs(sample) + unit,
        orRefusal(() => runCheck(check, asArgument(sample), '')),
      ];
      return (
        !(after instanceof ArgumentRefused) &&
        (before === after || (isNumeric && isSameQuantity(before, after)))
      );
    };
    return this.sources.of(splice).find((origin) => isOnlyShown(origin) && origin.samples.every(agrees));
  }

  /** The sorts of value that the scripts are seen to splice in, before any `str`. */
  samplesOf(splice: Splice): readonly Sample[] {
    return this.sources.of(splice).find(isOnlyShown)?.samples ?? [];
  }

  switchOf(splice: Splice): Switch | undefined {
    const origin = this.sources.of(splice).find(({ node }) => node.type === 'conditional_expression');
    const [yes, condition, no] = origin?.node.children ?? [];
    if (!origin || !condition || origin.code !== origin.node.text) return undefined;
    const [ifTrue, ifFalse] = [yes, no].map((branch) => {
      const value: Sample | undefined =
        branch?.type === 'integer' ? { sort: 'number', shown: branch.text } : constantOf(branch);
      return value === undefined ? undefined : origin.run(value);
    });
    return typeof ifTrue === 'string' && typeof ifFalse === 'string'
      ? { ifTrue, ifFalse, condition, edits: origin.edits }
      : undefined;
  }

  /** A flag takes only True and False, whereas `if` takes anything. */
  flag(splice: Splice, [on, off]: readonly unknown[]): ArgumentCode | undefined {
    const found = this.switchOf(splice);
    if (!found) return undefined;
    const { ifTrue, ifFalse, edits } = found;
    const condition = withoutParentheses(found.condition);
    const isBoolean = /^(?:comparison|not)_operator$/.test(condition.type);
    const asBoolean = this.sources.hasBuiltin('bool')
      ? `bool(${condition.text})`
      : `True if ${atomOf(condition)} else False`;
    if (ifTrue === on && ifFalse === off) return { code: isBoolean ? condition.text : asBoolean, edits };
    return ifTrue === off && ifFalse === on ? { code: `not ${atomOf(condition)}`, edits } : undefined;
  }

  /** `model` for `f"{model}"`, where a value is known to be a string. */
  string(content: Content): ArgumentCode {
    const only = content.text === HOLE ? content.splices[0] : undefined;
    return (only && this.scalar(only, TEXT_CHECK, false)) ?? this.text(content);
  }

  /** The same string as the script built, but `f"case_{n}"` for `"case_" + str(n)`. */
  text(content: Content): ArgumentCode {
    const fields = content.splices.flatMap(({ field, expression, conversion }) => {
      if (field !== undefined || !expression || conversion === 'format') return field ?? [];
      const shown = /^str\((.*)\)$/.exec(expression.text)?.[1] ?? expression.text;
      return SIMPLE_EXPRESSION.test(shown) ? `{${shown}}` : [];
    });
    const isWorthIt =
      content.text !== HOLE && content.splices.some(({ code }) => /^(?:str\(|f["'])/.test(code));
    const fString =
      isWorthIt && fields.length === content.splices.length
        ? fStringWith(content.text.split(HOLE), fields)
        : undefined;
    return plainCode(fString ?? stringCodeOf(content));
  }

  /** A `names` parameter would take all of `'a', 'b'` or `a,b` for one name. */
  private mayLackQuotes({ text, splices }: Content): boolean {
    const [furthest] = splices.flatMap((splice) => this.sources.of(splice));
    const built =
      furthest?.onlyWraps === false ? furthest.run({ sort: 'tuple', items: ['a', 'b'] }) : undefined;
    return typeof built === 'string' && !(text + built).includes('"');
  }

  /** `[first, second]` for `f"{first},{second},"`. */
  private listOfItems(
    { text, splices }: Content,
    [type, other]: readonly ListType[],
  ): ArgumentCode | undefined {
    const item =
      type === 'names'
        ? /\s*"([^"]+)"\s*(?:,\s*|$)/gy
        : new RegExp(`\\s*([1-9]\\d*|${HOLE})\\s*(?:,\\s*|$)`, 'gy');
    const matches = [...text.matchAll(item)];
    if (!type || other || matches.map(([match]) => match).join('') !== text) return undefined;
    const remaining = [...splices];
    const items = matches.map(([match, group]): ArgumentCode | undefined => {
      const inside = certain(group, 'an item of a list');
      const content = { text: inside, splices: remaining.splice(0, holesIn(inside)) };
      const [splice] = content.splices;
      if (!splice) return plainCode(type === 'names' ? pythonLiteral(inside) : inside);
      if (inside !== HOLE || (type === 'names' && splice.conversion === 'format')) return this.text(content);
      const pass: Transform = (value) => ({ sort: 'list', items: [value] });
      const isItem = (origin: Origin): boolean =>
        isOnlyShown(origin) && agreesOn(type, chained(origin.run, filling(match)), origin.samples, pass);
      return this.sources.of(splice).find(isItem);
    });
    if (!items.every((each) => each !== undefined)) return undefined;
    const isOneName = type === 'names' && items.length === 1 && new RegExp(`^\\s*"[^$${HOLE}]`).test(text);
    const code = items.map((each) => each.code).join(', ');
    return { code: isOneName ? code : `[${code}]`, edits: items.flatMap(({ edits }) => edits) };
  }

  /** A list parameter also takes the finished text. */
  private listAsText(content: Content, types: readonly ListType[]): ArgumentCode | undefined {
    const [splice, second] = content.splices;
    const origin = second ? undefined : this.sources.of(certain(splice, 'a splice')).at(-1);
    const texts = (origin?.samples ?? []).flatMap((sample) => {
      const spliced = origin?.run(sample);
      return typeof spliced === 'string' ? content.text.split(HOLE).join(spliced) : [];
    });
    const isKept = types.every((type) => agreesOn(type, (text) => text, texts));
    return isKept ? plainCode(stringCodeOf(content)) : undefined;
  }
}

export function isSameQuantity(a: string, b: string): boolean {
  const [first, second] = [_quantity(a), _quantity(b)];
  return first !== undefined && first.number === second?.number && first.unit === second.unit;
}

/** Whether the script does nothing to the value but `str`. */
function isOnlyShown({ run, onlyWraps }: Origin): boolean {
  return onlyWraps && run(PLAIN_TEXT) === PLAIN_TEXT;
}

/** Puts a spliced string into the hole of a text. */
function filling(text: string): Transform {
  return onText((spliced) => text.split(HOLE).join(spliced));
}
