/** Fills a template the way `str.format` and `%` do. */
import { joinedText, Obstacle, slicePieces, type Piece } from './pieces';
import { constantOf, type Fixed } from './python/literals';
import { childOf, withoutParentheses, type SyntaxNode } from './python/tree';
import type { Splices } from './splices';

const FORMAT_FIELD = /\{\{|\}\}|\{([^{}!:.[]*)([^{}]*)\}|[{}]/g;
const PERCENT_FIELD = /%%|%(?:\(([^()]*)\))?([#0 +-]*\d*(?:\.\d*)?[hlL]?[diouxXeEfFgGcrsa])|%/g;

export interface Filled {
  readonly pieces: readonly Piece[];
  /** Arguments that Python evaluates, although no field shows them. */
  readonly unused: readonly SyntaxNode[];
}

export function fillFormat(
  template: readonly Piece[],
  given: readonly SyntaxNode[],
  splices: Splices,
): Filled {
  const values = new Map(
    given.map((node, index) => {
      if (node.type.endsWith('splat')) throw unpacked(node);
      const keyword = node.type === 'keyword_argument' ? childOf(node, 'name')?.text : undefined;
      return keyword === undefined ? [String(index), node] : [keyword, childOf(node, 'value') ?? node];
    }),
  );
  return fill(
    template,
    FORMAT_FIELD,
    values,
    (value, suffix) => (suffix === '' ? asFixed(value) : undefined) ?? splices.formatted(value, suffix),
  );
}

export function fillPercent(template: readonly Piece[], right: SyntaxNode, splices: Splices): Filled {
  const operand = withoutParentheses(right);
  const isSingle = operand.type !== 'tuple' && operand.type !== 'dictionary';
  const values = new Map(
    (isSingle ? [operand] : operand.children).map((node, index) => {
      const key = node.type === 'pair' ? constantOf(childOf(node, 'key')) : String(index);
      if (key === undefined || node.type.endsWith('splat')) throw unpacked(node);
      return [key, node.type === 'pair' ? (childOf(node, 'value') ?? node) : node];
    }),
  );
  return fill(
    template,
    PERCENT_FIELD,
    values,
    (value, conversion) =>
      (conversion === 's' ? asFixed(value) : undefined) ??
      splices.converted(value, `%${conversion}`, isSingle),
  );
}

/** `pattern` captures a field's key and what follows it. A match with neither is a doubled or a stray sign. */
function fill(
  template: readonly Piece[],
  pattern: RegExp,
  values: ReadonlyMap<string, SyntaxNode>,
  pieceFor: (value: SyntaxNode, suffix: string) => Piece,
): Filled {
  const splice = template.find((piece) => piece.kind === 'splice');
  if (splice) throw new Obstacle(splice, 'A Python value goes into text that is formatted afterwards.');
  const text = joinedText(template);
  const stretches: Piece[][] = [];
  const unused = new Set(values.values());
  let [offset, position] = [0, 0];
  for (const { 0: field, 1: key, 2: suffix, index } of text.matchAll(pattern)) {
    if (suffix === undefined && field.length === 2) {
      stretches.push(slicePieces(template, offset, index + 1));
    } else {
      const value = suffix === undefined ? undefined : values.get(key || String(position++));
      if (!value) {
        const [place = { start: 0, end: 0 }] = slicePieces(template, index, index + field.length);
        const what = suffix === undefined ? 'What this format gives' : `The value that fills "${field}"`;
        throw new Obstacle(place, `${what} cannot be told without running the script.`);
      }
      unused.delete(value);
      stretches.push(slicePieces(template, offset, index), [pieceFor(value, suffix ?? '')]);
    }
    offset = index + field.length;
  }
  return {
    pieces: [...stretches.flat(), ...slicePieces(template, offset, text.length)],
    unused: [...unused],
  };
}

/** A literal that is formatted as itself is as good as part of the template. */
function asFixed(value: SyntaxNode): Fixed | undefined {
  const text = /^(?:0|[1-9]\d*)$/.test(value.text) ? value.text : constantOf(value);
  return text === undefined || /[&<]/.test(text)
    ? undefined
    : { kind: 'fixed', text, start: value.start, end: value.end };
}

function unpacked(node: SyntaxNode): Obstacle {
  return new Obstacle(node, 'The values are unpacked from a collection, so they cannot be told apart.');
}
