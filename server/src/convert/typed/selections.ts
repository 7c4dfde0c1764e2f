/** Turns the `<Entities>` and `<Group>` elements of a command into the data that a `selection` parameter takes. */
import { certain } from '../../base/invariant';
import { encloses, type Span } from '../../base/text';
import { pythonArgument, pythonLiteral } from '../../emit/python/syntax';
import { _KINDS } from '../../macro/runtime';
import { literalOf, namedType } from '../../macro/types';
import { decode } from '../../xml/characters';
import { KIND_TEXT } from '../../script/flow/samples';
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
import { ancestorsOf, type SyntaxNode } from '../../script/python/tree';
import type { Variables } from '../../script/python/variables';
import {
  isSelectionSplice,
  plainCode,
  type ArgumentCode,
  type SelectionSplice,
  type StatementEdit,
} from '../argument-code';
import { holesIn, type Content } from '../filled-values';
import { effectsIn } from '../effects';
import { Evaluation } from '../evaluation';
import type { Surroundings } from '../surroundings';
import { groupsOf, ITEM, ITEMS, markedText, ONLY_ITEMS, TEXT, type Holder } from './holders';
import { listTypeOf } from './lists';
import { isItemsSplice, type ItemsSplice } from './routes';
import { SelectionNames } from './selection-names';
import { Sources } from './sources';
import { Typing } from './typing';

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
}

const LIST = new RegExp(`<([^<>/]+)>(${TEXT})</([^<>]+)>`, 'g');

export function selectionSplice(
  span: Span,
  { code, edits }: ArgumentCode,
  splices: readonly Splice[],
): SelectionSplice {
  return { ...spliceOfCode(span, code), edits, splices };
}

export class SelectionWriter {
  readonly names: SelectionNames;

  constructor(
    private readonly variables: Variables,
    private readonly surroundings: Surroundings,
  ) {
    this.names = new SelectionNames(variables);
  }

  /** Those whose content can be written as data, to be evaluated in the statement `target`. */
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

  /** For the elements that `statement` adds, where the call that takes them comes later, in `target`. */
  typingIn(statement: SyntaxNode, pieces: readonly Piece[], target: SyntaxNode): Typing {
    // The data refers to the user's lists, so those must not change in all that runs from here to the call.
    const outermost = certain(
      [statement, ...ancestorsOf(statement)].find(({ parent }) => parent && encloses(parent, target)),
      'a common block',
    );
    const heldThrough = [
      outermost,
      ...(effectsIn(this.variables).statementsBetween(outermost, target) ?? [this.variables.root]),
    ];
    const mayLoseHelpers = ({ start }: Span): boolean => start >= statement.start;
    const sources = new Sources(this.variables, this.surroundings, statement, {
      mayLoseHelpers,
      heldThrough,
    });
    return new Typing(sources, new Evaluation(this.variables, splicesIn(pieces), new Set()));
  }

  /** A mapping, or a list of them. Undefined where no data would give the same elements. */
  codeOf(holder: Holder, typing: Typing, target: SyntaxNode): ArgumentCode | undefined {
    const collected = holder.pieces.filter(isItemsSplice).filter(({ items }) => items.kind === 'collected');
    const [first] = collected;
    if (!first) return listOf(this.itemsIn(holder.pieces, typing));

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
    return list && before && after && listOf([...before, list, ...after]);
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
    const edits: StatementEdit[] = [{ kind: 'insert', statement, code: `${variable} = []` }];
    for (const [addition, pieces] of all.flatMap(({ additions }) => [...additions])) {
      const items = this.itemsIn(pieces, this.typingIn(addition, pieces, target));
      const added = listOf(items);
      if (!items || !added) return undefined;
      const method = items.length === 1 && !items[0]?.isMany ? 'append' : 'extend';
      edits.push(...added.edits, {
        kind: 'replace',
        statement: addition,
        code: `${variable}.${method}(${added.code})`,
      });
    }
    return { code: variable, edits, isMany: true };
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
      return only && !more && !only.isMany ? only.code : undefined;
    });
    if (first === undefined) return undefined;
    if (items.kind === 'repeated') return { ...plainCode(`[${first} ${items.clauses}]`), isMany: true };
    return second === undefined
      ? undefined
      : { ...plainCode(`${first} if ${items.condition} else ${second}`), isMany: false };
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
    return {
      code: `{${entries.map(({ code }) => code).join(', ')}}`,
      edits: entries.flatMap(({ edits }) => edits),
      isMany: false,
    };
  }

  private entryOf(
    opening: Content,
    content: Content,
    closing: Content,
    typing: Typing,
  ): ArgumentCode | undefined {
    const [kind] = opening.splices;
    if (kind && !this.isKind(kind, closing.splices[0])) return undefined;
    const type = listTypeOf(opening.text);
    let value: ArgumentCode | undefined;
    if (content.splices.length === 0) {
      const literal = kind ? undefined : literalOf(namedType(type ?? 'text'), content.text);
      value = literal === undefined ? undefined : plainCode(pythonArgument(literal));
    } else if (opening.text === 'Model') value = typing.string(content);
    else value = typing.list(content, type ? [type] : ['ids', 'names']);
    const key = kind
      ? ((kind.conversion === 'str' ? kind.expression?.text : undefined) ?? kind.code)
      : pythonLiteral(opening.text);
    return value && { code: `${key}: ${value.code}`, edits: value.edits };
  }

  /** Whether a spliced tag is the same at both ends, and is only seen to be one that a `selection` knows. */
  private isKind({ code, expression, conversion }: Splice, closing: Splice | undefined): boolean {
    if (
      !expression ||
      conversion === 'format' ||
      code !== closing?.code ||
      !effectsIn(this.variables).isRepeatable(expression)
    )
      return false;
    const samples = this.surroundings.project.flow.samplesAt(expression);
    return samples.every(
      (sample) =>
        sample === KIND_TEXT ||
        sample === '' ||
        (typeof sample !== 'string' && 'shown' in sample && sample.sort === 'none'),
    );
  }
}

function listOf(items: readonly ItemCode[] | undefined): ArgumentCode | undefined {
  if (!items) return undefined;
  const [only, second] = items;
  if (only && !second) return only;
  const codes = items.map(({ code, isMany }) => (isMany ? `*${code}` : code));
  return { code: `[${codes.join(', ')}]`, edits: items.flatMap(({ edits }) => edits) };
}
