/** Turns the `<Entities>` and `<Group>` elements of a command into the data that a `selection` parameter takes. */
import { certain } from '../../base/invariant';
import type { Span } from '../../base/text';
import {
  HOLE,
  joinedText,
  Obstacle,
  slicePieces,
  sourceSpanOf,
  spliceOfCode,
  splicesIn,
  type Piece,
  type Splice,
} from '../../script/pieces';
import { childOf, descendantsOf, type SyntaxNode } from '../../script/python/tree';
import type { Variables } from '../../script/python/variables';
import {
  codeMadeOf,
  isSelectionSplice,
  plainCode,
  type ArgumentCode,
  type SelectionSplice,
} from '../argument-code';
import type { Caution } from '../cautions';
import { sideEffectsIn } from '../effects';
import type { Surroundings } from '../surroundings';
import { ITEM, ITEMS, markedText, ONLY_ITEMS, type Holder } from './holders';
import { mappingOf } from './mappings';
import { possibleValuesIn } from './possible-values';
import { isItemsSplice, type ItemsSplice } from './routes';
import { isEmptySequence } from '../../script/steps/samples';
import { SelectionNames } from './selection-names';
import { Sources } from './sources';
import { Typing } from './typing';
import { LEAVE_AS_IT_IS } from './unproved-lists';

export interface PassableHolder extends Holder {
  readonly splice: SelectionSplice;
  /** The tags of its children, such as `Entities Model Face`. */
  readonly kinds: string;
  /** Whether the script chooses the tags or the number of elements when it runs, so that only a `selection` can take them. */
  readonly isOnlyKnownAtRunTime: boolean;
}

/** A part of a selection: one mapping, or with `isMany` a list of mappings. */
interface ItemCode extends ArgumentCode {
  readonly isMany: boolean;
  /** The loop or `if` that gives the mappings, where it may give none. */
  readonly mayGiveNone?: Span;
}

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

  /**
   * The holders whose content can be written as data, to be evaluated in the statement `target`. Throws an `Obstacle`
   * for one that cannot, if its kind is spliced in, since nothing else takes that.
   */
  passable(holders: readonly Holder[], typing: Typing, target: SyntaxNode): PassableHolder[] {
    return holders.flatMap((holder) => {
      const code = this.codeOf(holder, typing, target);
      const text = markedText(holder.pieces);
      if (!code) {
        if (text.includes(`<${HOLE}`)) throw kindObstacle(holder, text.indexOf(`<${HOLE}`));
        return [];
      }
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
    // With a single `if`, the script means to send the command without a selection too, which a `selection` refuses.
    if (!second && statement.type === 'if_statement' && first?.additions.size === 1) return undefined;
    if (!sideEffectsIn(this.variables).statementsBetween(statement, target)) return undefined;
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
      if (match === ITEMS) return this.runTimeItemsOf(certain(splicesIn(own)[0], 'a splice'), typing);
      const mapping = mappingOf(own, typing, this.surroundings);
      return mapping && { ...mapping, isMany: false };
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
}

function kindObstacle({ tag, pieces }: Holder, start: number): Obstacle {
  return new Obstacle(
    sourceSpanOf(pieces, { start, end: start + 1 }),
    `<${tag}> gets its kind from Python. That converts only if a variable holds a kind such as Face, and the list is spliced in as plain text such as \`4,7,\`, without brackets.`,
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
