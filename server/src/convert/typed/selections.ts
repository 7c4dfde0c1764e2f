/** Turns the `<Entities>` and `<Group>` elements of a command into the data that a `selection` parameter takes. */
import { certain } from '../../base/invariant';
import type { Span } from '../../base/text';
import { pythonArgument, pythonLiteral } from '../../emit/python/syntax';
import { _KINDS } from '../../macro/runtime';
import { literalOf, namedType } from '../../macro/types';
import { decode } from '../../xml/characters';
import {
  HOLE,
  joinedText,
  slicePieces,
  sourceSpanOf,
  spliceOfCode,
  splicesIn,
  type Piece,
  type Splice,
} from '../../script/pieces';
import { quoted } from '../../script/python/expressions';
import { constantOf } from '../../script/python/literals';
import { childOf, descendantsOf, isString, type SyntaxNode } from '../../script/python/tree';
import type { Variables } from '../../script/python/variables';
import {
  codeMadeOf,
  isSelectionSplice,
  plainCode,
  type ArgumentCode,
  type SelectionSplice,
} from '../argument-code';
import type { Caution } from '../cautions';
import { holesIn, type Content } from '../filled-values';
import { effectsIn } from '../effects';
import type { Surroundings } from '../surroundings';
import { groupsOf, ITEM, ITEMS, markedText, ONLY_ITEMS, TEXT, type Holder } from './holders';
import { possibleValuesIn } from './possible-values';
import { isItemsSplice, type ItemsSplice } from './routes';
import { isEmptySequence } from '../../script/steps/samples';
import { SelectionNames } from './selection-names';
import { Sources } from './sources';
import { Typing } from './typing';
import { LEAVE_AS_IT_IS, unprovedListIn } from './unproved-lists';
import { listTypeOf, type ListType } from './writers';

export interface PassableHolder extends Holder {
  readonly splice: SelectionSplice;
  /** Its tags, such as `Entities Model Face`. */
  readonly kinds: string;
  /** Whether no macro could hold these elements, so that a `selection` is the only way. */
  readonly isOnlyKnownAtRunTime: boolean;
}

/** One entry of a list: a mapping, or with `isMany` a list of them. */
interface ItemCode extends ArgumentCode {
  readonly isMany: boolean;
  /** The loop that gives the mappings, if it may give none. */
  readonly mayGiveNone?: Span;
}

const LIST = new RegExp(`<([^<>/]+)>(${TEXT})</([^<>]+)>`, 'g');

export function selectionSplice(
  span: Span,
  { code, edits, cautions }: ArgumentCode,
  splices: readonly Splice[],
): SelectionSplice {
  return { ...spliceOfCode(span, code), edits, cautions, splices };
}

export class SelectionWriter {
  readonly names: SelectionNames;

  constructor(
    private readonly variables: Variables,
    private readonly surroundings: Surroundings,
  ) {
    this.names = new SelectionNames(variables);
  }

  /** The holders whose content can be written as data, to be evaluated in the statement `target`. */
  passable(holders: readonly Holder[], typing: Typing, target: SyntaxNode): PassableHolder[] {
    return holders.flatMap((holder) => {
      const code = this.codeOf(holder, typing, target);
      if (!code) return [];
      const text = markedText(holder.pieces);
      const kinds = certain(
        text.match(new RegExp(`(?<=<)[^/>]+|${ITEMS}`, 'g')) ?? undefined,
        'the tags of a selection',
      ).join(' ');
      const splice = selectionSplice(
        sourceSpanOf(holder.pieces, { start: 0, end: text.length }),
        code,
        splicesIn(holder.pieces),
      );
      return [
        { ...holder, splice, kinds, isOnlyKnownAtRunTime: kinds.includes(HOLE) || kinds.includes(ITEMS) },
      ];
    });
  }

  /** For arguments that are evaluated in `statement`, which adds elements to the command. */
  typingIn(statement: SyntaxNode): Typing {
    const mayLoseHelpers = ({ start }: Span): boolean => start >= statement.start;
    return new Typing(new Sources(this.variables, this.surroundings, statement, { mayLoseHelpers }));
  }

  /** A mapping, or a list of them. Undefined where no data would give the same elements. */
  codeOf(holder: Holder, typing: Typing, target: SyntaxNode): ArgumentCode | undefined {
    const items = this.itemsOf(holder, typing, target);
    if (!items) return undefined;
    const list = listOf(items);
    const loop = items.every(({ mayGiveNone }) => mayGiveNone) ? items[0]?.mayGiveNone : undefined;
    return loop ? { ...list, cautions: [...list.cautions, nothingSelectedCaution(loop, holder.tag)] } : list;
  }

  private itemsOf(holder: Holder, typing: Typing, target: SyntaxNode): ItemCode[] | undefined {
    const collected = holder.pieces.filter(isItemsSplice).filter(({ items }) => items.kind === 'collected');
    const [first] = collected;
    if (!first) return this.itemsIn(holder.pieces, typing);

    // All the statements add to one list, so no other elements may come between them.
    const [from, to] = [
      holder.pieces.indexOf(first),
      holder.pieces.indexOf(certain(collected.at(-1), 'a collected splice')),
    ];
    if (joinedText(holder.pieces.slice(from, to + 1)).replace(/\s/g, '').length > collected.length)
      return undefined;
    const list = this.collect(collected, this.names.variableFor(holder.tag, holder.start, target), target);
    const [before, after] = [holder.pieces.slice(0, from), holder.pieces.slice(to + 1)].map((pieces) =>
      joinedText(pieces).trim() === '' ? [] : this.itemsIn(pieces, typing),
    );
    return list && before && after && [...before, list, ...after];
  }

  /** `support = []`, and then `support.append(…)` for each addition. */
  private collect(
    splices: readonly ItemsSplice[],
    variable: string,
    target: SyntaxNode,
  ): ItemCode | undefined {
    const all = splices.flatMap(({ items }) => (items.kind === 'collected' ? items : []));
    const [first, second] = all;
    const { statement } = certain(first, 'a collecting statement');
    // One `if` by itself makes the selection optional, and leaving it empty is then no mistake.
    if (!second && statement.type === 'if_statement' && first?.additions.size === 1) return undefined;
    if (!effectsIn(this.variables).statementsBetween(statement, target)) return undefined;
    const parts: ArgumentCode[] = [
      { ...plainCode(variable), edits: [{ kind: 'insert', statement, code: `${variable} = []` }] },
    ];
    for (const [addition, pieces] of all.flatMap(({ additions }) => [...additions])) {
      const items = this.itemsIn(pieces, this.typingIn(addition));
      if (!items) return undefined;
      const added = listOf(items);
      const code = `${variable}.${items.length === 1 && !items[0]?.isMany ? 'append' : 'extend'}(${added.code})`;
      parts.push({ ...added, edits: [...added.edits, { kind: 'replace', statement: addition, code }] });
    }
    return { ...codeMadeOf(variable, parts), isMany: true, mayGiveNone: statement };
  }

  private itemsIn(pieces: readonly Piece[], typing: Typing): ItemCode[] | undefined {
    const text = markedText(pieces);
    if (!ONLY_ITEMS.test(text)) return undefined;
    const items = [...text.matchAll(new RegExp(ITEM, 'g'))].map(({ 0: match, index }) => {
      const own = slicePieces(pieces, index, index + match.length);
      return match === ITEMS
        ? this.runTimeItemsOf(certain(splicesIn(own)[0], 'a splice'), typing)
        : this.mappingOf(own, typing);
    });
    return items.every((item) => item !== undefined) ? items : undefined;
  }

  private runTimeItemsOf(splice: Splice, outer: Typing): ItemCode | undefined {
    if (isSelectionSplice(splice)) return { ...splice, isMany: true };
    const items = isItemsSplice(splice) ? splice.items : undefined;
    if (!items || items.kind === 'collected') return undefined;
    const typing = outer.withoutHelpers();
    const [first, second] = (items.kind === 'either' ? items.options : [items.pieces]).map((pieces) => {
      const [only, more] = this.itemsIn(pieces, typing) ?? [];
      return only && !more && !only.isMany ? only : undefined;
    });
    if (!first) return undefined;
    if (items.kind === 'repeated') {
      const many = { ...codeMadeOf(`[${first.code} ${items.clauses}]`, [first]), isMany: true };
      return this.alwaysRuns(splice.expression, outer) ? many : { ...many, mayGiveNone: splice };
    }
    const code = second && `${first.code} if ${items.condition} else ${second.code}`;
    return second && code ? { ...codeMadeOf(code, [first, second]), isMany: false } : undefined;
  }

  /** Whether a `for` statement, or the comprehension in a `join`, is proved to have at least one turn. */
  private alwaysRuns(loop: SyntaxNode | undefined, { sources }: Typing): boolean {
    const [clause, other] = (loop ? descendantsOf(loop) : []).filter(({ type }) =>
      /^(?:for_|if_clause)/.test(type),
    );
    const list = other ? undefined : childOf(clause, 'right');
    if (!list) return false;
    const possible = possibleValuesIn(this.surroundings).of(list);
    return (
      sources.isTestedForItems(list) ||
      (possible?.every((each) => each !== '' && !isEmptySequence(each)) ?? false)
    );
  }

  /** `{"Model": model, "Face": ids}` for one `<Entities>`, or `{"Group": name}`. */
  private mappingOf(pieces: readonly Piece[], typing: Typing): ItemCode | undefined {
    const remaining = splicesIn(pieces);
    const lists = [...joinedText(pieces).matchAll(LIST)].map((match) => {
      const [opening, content, closing] = groupsOf(match).map((source): Content => ({
        text: decode(source, 'content'),
        splices: remaining.splice(0, holesIn(source)),
      })) as [Content, Content, Content];
      const isWellFormed =
        opening.text === closing.text && !/&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-f]+);)/i.test(match[0]);
      return {
        tag: opening.text,
        entry: isWellFormed ? this.entryOf(opening, content, closing, typing) : undefined,
      };
    });
    // The function writes the lists in an order of its own.
    const ranks = lists.slice(1).map(({ tag }) => _KINDS.indexOf(tag));
    const isInOrder = ranks.length === 1 || ranks.every((rank, index) => rank > (ranks[index - 1] ?? -1));
    const entries = lists.map(({ entry }) => entry);
    if (!isInOrder || !entries.every((entry) => entry !== undefined)) return undefined;
    return { ...codeMadeOf(`{${entries.map(({ code }) => code).join(', ')}}`, entries), isMany: false };
  }

  private entryOf(
    opening: Content,
    content: Content,
    closing: Content,
    typing: Typing,
  ): ArgumentCode | undefined {
    const [kind] = opening.splices;
    if (kind)
      return opening.text === HOLE ? this.entryOfSplicedKind(kind, content, closing, typing) : undefined;
    const type = listTypeOf(opening.text);
    let value: ArgumentCode | undefined;
    if (content.splices.length === 0) {
      const literal = literalOf(namedType(type ?? 'text'), content.text);
      value = literal === undefined ? undefined : plainCode(pythonArgument(literal));
    } else value = type ? listIn(content, [type], typing) : typing.string(content);
    return value && codeMadeOf(`${pythonLiteral(opening.text)}: ${value.code}`, [value]);
  }

  /** `kind: ids` for `<{kind}>…</{kind}>`. */
  private entryOfSplicedKind(
    kind: Splice,
    content: Content,
    closing: Content,
    typing: Typing,
  ): ArgumentCode | undefined {
    const { code, expression, conversion } = kind;
    const isSameAtBothEnds =
      expression && code === closing.splices[0]?.code && effectsIn(this.variables).isRepeatable(expression);
    if (!isSameAtBothEnds || conversion === 'format' || content.splices.length === 0) return undefined;
    if (this.literalsReaching(expression).some((tag) => tag !== '' && !_KINDS.includes(tag)))
      return undefined;

    const tags = typing.possibleTextsAt(kind);
    const isProved = tags?.every((tag) => _KINDS.includes(tag));
    const types = [...new Set((isProved && tags ? tags : _KINDS).flatMap((tag) => listTypeOf(tag) ?? []))];
    const value = listIn(content, types.sort(), typing);
    const key = {
      ...plainCode(conversion === 'str' ? expression.text : code),
      cautions: isProved ? [] : [unknownKindCaution(expression)],
    };
    return value && codeMadeOf(`${key.code}: ${value.code}`, [key, value]);
  }

  /** The strings that the scripts are seen to pass to an expression. Other scripts may pass others. */
  private literalsReaching(expression: SyntaxNode): string[] {
    const points = [...this.surroundings.project.flow.leadingTo([expression], ['same'])];
    return points.flatMap((point) =>
      typeof point === 'object' && 'type' in point && isString(point) ? (constantOf(point) ?? []) : [],
    );
  }
}

function listIn(content: Content, types: readonly ListType[], typing: Typing): ArgumentCode | undefined {
  const [type, other] = types;
  return (
    (type && !other ? typing.list(content, type) : undefined) ??
    unprovedListIn(content, types, typing.sources)
  );
}

function listOf(items: readonly ItemCode[]): ArgumentCode {
  const [only, second] = items;
  if (only && !second) return only;
  return codeMadeOf(`[${items.map(({ code, isMany }) => (isMany ? `*${code}` : code)).join(', ')}]`, items);
}

/** `span` is the loop or the `if` that may add no elements to the holder. */
export function nothingSelectedCaution(span: Span, tag: string): Caution {
  return {
    span,
    difference: `If nothing is added to <${tag}> here, the script now stops with an error.`,
    remedy: `To carry on, put the call under a test that something was added. To send an empty <${tag}> as before, ${LEAVE_AS_IT_IS}.`,
  };
}

function unknownKindCaution(kind: SyntaxNode): Caution {
  return {
    span: kind,
    difference: `If ${quoted(kind)} is none of ${_KINDS.join(', ')}, the script now stops with an error.`,
    remedy: `To send other kinds, ${LEAVE_AS_IT_IS}.`,
  };
}
