/** Writes one `<Entities>` or `<Group>` element as the mapping that a `selection` parameter takes. */
import { pythonArgument, pythonLiteral } from '../../emit/python/syntax';
import { _KINDS } from '../../macro/runtime';
import { literalOf, namedType } from '../../macro/types';
import { HOLE, joinedText, splicesIn, type Piece, type Splice } from '../../script/pieces';
import { quoted } from '../../script/python/expressions';
import { constantOf } from '../../script/python/literals';
import { isString, type SyntaxNode } from '../../script/python/tree';
import { decode } from '../../xml/characters';
import { codeMadeOf, plainCode, type ArgumentCode } from '../argument-code';
import type { Caution } from '../cautions';
import { sideEffectsIn } from '../effects';
import { holesIn, type Content } from '../filled-values';
import type { Surroundings } from '../surroundings';
import { groupsOf, TEXT } from './holders';
import type { Typing } from './typing';
import { LEAVE_AS_IT_IS, unprovedListIn } from './unproved-lists';
import { listTypeOf, type ListType } from './writers';

/** An element such as `<Model>…</Model>` or `<{kind}>…</{kind}>`: its two tags, and the text between them. */
interface ListElement {
  readonly opening: Content;
  readonly content: Content;
  readonly closing: Content;
}

const LIST = new RegExp(`<([^<>/]+)>(${TEXT})</([^<>]+)>`, 'g');

/** `{"Model": model, "Face": ids}` for one `<Entities>`, or `{"Group": name}`. */
export function mappingOf(
  pieces: readonly Piece[],
  typing: Typing,
  surroundings: Surroundings,
): ArgumentCode | undefined {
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
      entry: isWellFormed ? entryOf({ opening, content, closing }, typing, surroundings) : undefined,
    };
  });
  // A selection is written in the order of `_KINDS`, so the script's lists must be in that order already.
  const ranks = lists.slice(1).map(({ tag }) => _KINDS.indexOf(tag));
  const isInOrder = ranks.length === 1 || ranks.every((rank, index) => rank > (ranks[index - 1] ?? -1));
  const entries = lists.map(({ entry }) => entry);
  if (!isInOrder || !entries.every((entry) => entry !== undefined)) return undefined;
  return codeMadeOf(`{${entries.map(({ code }) => code).join(', ')}}`, entries);
}

function entryOf(list: ListElement, typing: Typing, surroundings: Surroundings): ArgumentCode | undefined {
  const { opening, content } = list;
  const [kind] = opening.splices;
  if (kind) return opening.text === HOLE ? entryOfSplicedKind(kind, list, typing, surroundings) : undefined;
  const type = listTypeOf(opening.text);
  let value: ArgumentCode | undefined;
  if (content.splices.length === 0) {
    const literal = literalOf(namedType(type ?? 'text'), content.text);
    value = literal === undefined ? undefined : plainCode(pythonArgument(literal));
  } else value = type ? listIn(content, [type], typing) : typing.string(content);
  return value && codeMadeOf(`${pythonLiteral(opening.text)}: ${value.code}`, [value]);
}

/** `kind: ids` for `<{kind}>…</{kind}>`. */
function entryOfSplicedKind(
  kind: Splice,
  { content, closing }: ListElement,
  typing: Typing,
  surroundings: Surroundings,
): ArgumentCode | undefined {
  const { code, expression, conversion } = kind;
  const isSameAtBothEnds =
    expression &&
    code === closing.splices[0]?.code &&
    sideEffectsIn(surroundings.script.variables).isRepeatable(expression);
  if (!isSameAtBothEnds || conversion === 'format' || content.splices.length === 0) return undefined;
  if (literalsReaching(expression, surroundings).some((tag) => tag !== '' && !_KINDS.includes(tag)))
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
function literalsReaching(expression: SyntaxNode, { project }: Surroundings): string[] {
  const points = [...project.flow.leadingTo([expression], ['same'])];
  return points.flatMap((point) =>
    typeof point === 'object' && 'type' in point && isString(point) ? (constantOf(point) ?? []) : [],
  );
}

function listIn(content: Content, types: readonly ListType[], typing: Typing): ArgumentCode | undefined {
  const [type, other] = types;
  return (
    (type && !other ? typing.list(content, type) : undefined) ??
    unprovedListIn(content, types, typing.sources)
  );
}

function unknownKindCaution(kind: SyntaxNode): Caution {
  return {
    span: kind,
    difference: `If ${quoted(kind)} is none of ${_KINDS.join(', ')}, the script now stops with an error.`,
    remedy: `To send other kinds, ${LEAVE_AS_IT_IS}.`,
  };
}
