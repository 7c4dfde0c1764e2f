/** Passes a spliced value as the user has it, where a parameter is proved to make of it what the script did. */
import { certain } from '../../base/invariant';
import { pythonLiteral } from '../../emit/python/syntax';
import type { Check } from '../../macro/arguments';
import { HOLE, type Splice } from '../../script/pieces';
import { constantOf } from '../../script/python/literals';
import { withoutParentheses, type SyntaxNode } from '../../script/python/tree';
import { atomOf } from '../../script/splices';
import { codeMadeOf, plainCode, stringCodeOf, type ArgumentCode } from '../argument-code';
import { holesIn, type Content } from '../filled-values';
import { emptyListCaution } from './emptiness';
import { agrees, asOnlyItem, listWriter, textWriter, type ListType, type Writer } from './writers';
import { isEmptySequence, type Sample } from '../../script/steps/samples';
import type { Origin, Sources } from './sources';

/** A condition that chooses between two words, as in `1 if wanted else 0`. */
export interface Switch {
  readonly ifTrue: string;
  readonly ifFalse: string;
  readonly condition: SyntaxNode;
  readonly origin: Origin;
}

/** A text with several splices is tried with each combination of their samples, up to this many. */
const MOST_COMBINATIONS = 1000;

const ITEM: Record<ListType, RegExp> = {
  names: /\s*"([^"]+)"\s*(?:,\s*|$)/gy,
  ids: new RegExp(`\\s*([1-9]\\d*|${HOLE})\\s*(?:,\\s*|$)`, 'gy'),
};

export class Typing {
  constructor(readonly sources: Sources) {}

  withoutHelpers(): Typing {
    return new Typing(this.sources.withoutHelpers());
  }

  /** The value behind a content's only splice: `size` for `str(size)`, or `ids` for `str(ids).strip("[]") + ","`. */
  value({ text, splices: [splice, second] }: Content, writer: Writer): ArgumentCode | undefined {
    if (!splice || second) return undefined;
    for (const origin of this.sources.of(splice)) {
      const { possible = [], onlyWraps, node, edits } = origin;
      // A variable that names a choice, as in `mode = "Fine" if wanted else "Coarse"`, reads better than the choice.
      if (node.type === 'conditional_expression' && edits.length > 0) continue;
      const textFrom = (sample: Sample): string | undefined => {
        // A step such as `name.strip()` was written for a reason, even if today's literal does not need it.
        const spliced = onlyWraps || typeof sample !== 'string' ? origin.run(sample) : undefined;
        return typeof spliced === 'string' ? text.split(HOLE).join(spliced) : undefined;
      };
      const others = possible.filter((sample) => !isEmptySequence(sample));
      if (others.length === 0 || !others.every((sample) => agrees(writer, textFrom(sample), sample)))
        continue;

      const empty = this.sources.isTestedForItems(origin.node) ? undefined : possible.find(isEmptySequence);
      const wasBlank = empty !== undefined && agrees(writer, textFrom(empty), '');
      const cautions = empty === undefined ? [] : [emptyListCaution(splice, origin.code, wasBlank)];
      return { code: origin.code, edits, cautions };
    }
    return undefined;
  }

  /** The very string that the script built, where the parameter is proved to keep its meaning. */
  text(content: Content, writer: Writer): ArgumentCode | undefined {
    const isKept = this.possibleTextsOf(content)?.every((text) => agrees(writer, text, text));
    return isKept ? plainCode(stringCodeOf(content)) : undefined;
  }

  /** For a parameter that sends any string as it is: `model` for `f"{model}"`, or else the script's text. */
  string(content: Content, writer = textWriter): ArgumentCode {
    return (
      (content.text === HOLE ? this.value(content, writer) : undefined) ?? plainCode(stringCodeOf(content))
    );
  }

  /** For the whole text of `<Face>`, `<Body>` or their like. */
  list(content: Content, type: ListType): ArgumentCode | undefined {
    const writer = listWriter(type);
    return this.value(content, writer) ?? this.listOfItems(content, type) ?? this.text(content, writer);
  }

  /**
   * The texts that a splice can give, as samples. Only steps that add text count: what `.strip()` takes from a real
   * value, a sample may not show.
   */
  possibleTextsAt(splice: Splice): readonly string[] | undefined {
    const texts = this.sources
      .of(splice)
      .map(({ possible, run, onlyWraps }) => (onlyWraps ? possible?.map(run) : undefined));
    return texts.find((each): each is string[] => each?.every((text) => typeof text === 'string') ?? false);
  }

  switchOf(splice: Splice): Switch | undefined {
    const origin = this.sources.of(splice).find(({ node }) => node.type === 'conditional_expression');
    const [yes, condition, no] = origin?.node.children ?? [];
    if (!origin || !condition || origin.code !== origin.node.text) return undefined;
    const [ifTrue, ifFalse] = [yes, no].map((branch) => {
      const value = branch?.type === 'integer' ? { shown: branch.text } : constantOf(branch);
      return value === undefined ? undefined : origin.run(value);
    });
    return typeof ifTrue === 'string' && typeof ifFalse === 'string'
      ? { ifTrue, ifFalse, condition, origin }
      : undefined;
  }

  /** `bool(wanted)` for `1 if wanted else 0`. A flag takes only True and False, whereas `if` takes anything. */
  flag(splice: Splice, [on, off]: Check['settings']): ArgumentCode | undefined {
    const found = this.switchOf(splice);
    if (!found) return undefined;
    const { ifTrue, ifFalse, origin } = found;
    const condition = withoutParentheses(found.condition);
    const isBoolean = /^(?:comparison|not)_operator$/.test(condition.type);
    const asBoolean = this.sources.hasBuiltin('bool')
      ? `bool(${condition.text})`
      : `True if ${atomOf(condition)} else False`;
    if (ifTrue === on && ifFalse === off) return codeMadeOf(isBoolean ? condition.text : asBoolean, [origin]);
    return ifTrue === off && ifFalse === on ? codeMadeOf(`not ${atomOf(condition)}`, [origin]) : undefined;
  }

  /** `[first, second]` for `f"{first},{second},"`. */
  private listOfItems({ text, splices }: Content, type: ListType): ArgumentCode | undefined {
    const matches = [...text.matchAll(ITEM[type])];
    if (matches.map(([match]) => match).join('') !== text) return undefined;
    const writer = asOnlyItem(listWriter(type));
    const remaining = [...splices];
    const items = matches.map(([match, group]): ArgumentCode | undefined => {
      const inside = certain(group, 'an item of a list');
      const own = remaining.splice(0, holesIn(inside));
      if (own.length === 0) return plainCode(type === 'names' ? pythonLiteral(inside) : inside);
      if (inside === HOLE) return this.value({ text: match, splices: own }, writer);
      const name = { text: inside, splices: own };
      const isName = this.possibleTextsOf(name)?.every((each) => agrees(writer, `"${each}",`, each));
      return isName ? plainCode(stringCodeOf(name)) : undefined;
    });
    if (!items.every((each) => each !== undefined)) return undefined;
    // Outside a list, a name that starts with `$` would be taken for an expression.
    const isOneName = type === 'names' && items.length === 1 && new RegExp(`^\\s*"[^$${HOLE}]`).test(text);
    const code = items.map((each) => each.code).join(', ');
    return codeMadeOf(isOneName ? code : `[${code}]`, items);
  }

  private possibleTextsOf({ text, splices }: Content): readonly string[] | undefined {
    const [first = '', ...fixed] = text.split(HOLE);
    let texts = [first];
    for (const [index, splice] of splices.entries()) {
      const spliced = this.possibleTextsAt(splice);
      if (!spliced || texts.length * spliced.length > MOST_COMBINATIONS) return undefined;
      texts = texts.flatMap((start) =>
        spliced.map((each) => start + each + certain(fixed[index], 'a fixed text')),
      );
    }
    return texts;
  }
}
