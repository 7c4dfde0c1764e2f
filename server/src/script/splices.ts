/** Writes, for each way of splicing a value, Python that gives the very string that was spliced. */
import { spanOf } from '../base/text';
import { readableLiteral } from '../emit/code';
import type { BareValue, Splice } from './pieces';
import { calleeOf } from './python/imports';
import { constantOf } from './python/literals';
import { argumentsOf, childOf, isString, methodOf, withoutParentheses, type SyntaxNode } from './python/tree';
import type { Variables } from './python/variables';

const ESCAPERS = /^(?:xml\.sax\.saxutils|html|cgi)\.escape$/;
const QUOTE_ENTITIES = /^(?:"(?:&quot;|&#34;)|'(?:&apos;|&#39;))$/;
const STRING_METHODS = /^(?:join|format|[lr]?strip|replace|lower|upper|title|zfill)$/;
const ATOM =
  /^(?:identifier|attribute|subscript|call|integer|float|list|tuple|parenthesized_expression|.*string)$/;

export class Splices {
  /** The calls of `escape` that were taken off, because the generated function escapes. */
  readonly unwrapped: SyntaxNode[] = [];

  constructor(private readonly variables: Variables) {}

  /** An operand of `+`, which must be a string already. */
  added(operand: SyntaxNode): Splice {
    const expression = this.unescaped(withoutParentheses(operand));
    const code = expression.type === 'binary_operator' ? expression.text : atomOf(expression);
    const [value, encoding] = calleeOf(expression, this.variables) === 'str' ? argumentsOf(expression) : [];
    const isBare = value && !encoding && !/splat|keyword/.test(value.type);
    return {
      ...spliceOf(expression, code, 'none'),
      bare: isBare ? bareValue('printed', value) : undefined,
      mayBeSubclass: !this.makesNewString(expression),
    };
  }

  /** `suffix` is what follows the expression in a replacement field, such as `!r:>8`. */
  formatted(expression: SyntaxNode, suffix: string): Splice {
    if (suffix === '' && this.isText(expression)) return this.added(expression);
    const code = atomOf(expression);
    const inner = /^(?:binary|unary)_operator$/.test(expression.type) ? expression.text : code;
    const field = `{${inner.startsWith('{') ? `(${inner})` : inner}${suffix}}`;
    const fString = /^[.[]/.test(suffix) ? undefined : fStringOf(field, [field]);
    const conversion = /^(?:!s)?$/.test(suffix) ? 'str' : 'format';
    const splice = fString
      ? spliceOf(expression, fString, conversion, field)
      : spliceOf(expression, `${readableLiteral(`{0${suffix}}`)}.format(${code})`, conversion);
    const bare = conversion === 'str' ? bareValue(suffix ? 'printed' : 'formatted', expression) : undefined;
    return { ...splice, bare, isRepr: suffix.includes('!r') };
  }

  /** A replacement field of an f-string. */
  interpolated(field: SyntaxNode): Splice {
    const expression = childOf(field, 'expression') ?? field;
    const suffix = field.text.slice(expression.end - field.start, -1);
    const isPlain = expression.type !== 'named_expression' && /^\s*(?:![rsa])?(?::[^{\\]*)?$/.test(suffix);
    if (isPlain) return this.formatted(expression, suffix.trimStart());
    const [, prefix = '', quote = ''] = /^(\w*)('''|"""|.)/.exec(field.parent?.text ?? '') ?? [];
    const code = fStringOf(field.text, [field.text]) ?? prefix + quote + field.text + quote;
    return { ...spliceOf(field, code, 'format'), isRepr: suffix.includes('!r') };
  }

  /** One conversion of `%`, such as `%.2f`. Where the value is the whole right side, it may be a tuple. */
  converted(expression: SyntaxNode, conversion: string, isWholeRightSide: boolean): Splice {
    if (conversion === '%s' && this.isText(expression)) return this.added(expression);
    const code = atomOf(expression);
    const isStrHidden = this.variables.bindingsNamed('str').length > 0;
    if (conversion === '%s' && !isWholeRightSide && !isStrHidden)
      return { ...spliceOf(expression, `str(${code})`, 'str'), bare: bareValue('printed', expression) };
    const operand = isWholeRightSide || !/[sra]$/.test(conversion) ? code : `(${code},)`;
    const formatted = `${readableLiteral(conversion)} % ${operand}`;
    return {
      ...spliceOf(expression, formatted, conversion === '%s' ? 'str' : 'format'),
      isRepr: conversion.endsWith('r'),
    };
  }

  private isText(node: SyntaxNode): boolean {
    const method = methodOf(node);
    if (method && STRING_METHODS.test(method.name) && this.isText(method.receiver)) return true;
    const callee = calleeOf(node, this.variables) ?? '';
    return isString(node) || callee === 'str' || callee === 'repr' || ESCAPERS.test(callee);
  }

  /** For an expression that is known to give a string: whether the string is a plain `str`. */
  private makesNewString(node: SyntaxNode): boolean {
    const [ifTrue, , ifFalse] = node.type === 'conditional_expression' ? node.children : [];
    if (ifTrue && ifFalse) return this.makesNewString(ifTrue) && this.makesNewString(ifFalse);
    return (
      this.isText(node) || node.type === 'binary_operator' || STRING_METHODS.test(methodOf(node)?.name ?? '')
    );
  }

  private unescaped(node: SyntaxNode): SyntaxNode {
    const [text, ...options] = ESCAPERS.test(calleeOf(node, this.variables) ?? '') ? argumentsOf(node) : [];
    if (!text || /splat|keyword/.test(text.type) || !options.every(onlyAddsQuotes)) return node;
    this.unwrapped.push(node);
    return text;
  }
}

function bareValue(type: BareValue['type'], value: SyntaxNode): BareValue {
  const needsParentheses = /^(?:expression_list|pattern_list|named_expression|yield)$/.test(value.type);
  return { type, code: needsParentheses ? `(${value.text})` : value.text };
}

/** An f-string that Python 3.8 can read, which allows no backslash and no quote of its own in a field. */
export function fStringOf(content: string, fields: readonly string[]): string | undefined {
  const quote = ['"', "'"].find((candidate) => !content.includes(candidate));
  return quote === undefined || fields.some((field) => /[\\#\r\n]/.test(field))
    ? undefined
    : `f${quote}${content}${quote}`;
}

function onlyAddsQuotes(option: SyntaxNode): boolean {
  const { type, children } = childOf(option, 'value') ?? option;
  if (type !== 'dictionary') return type === 'true' || type === 'false';
  return children.every((pair) => QUOTE_ENTITIES.test(pair.children.map(constantOf).join('')));
}

/** Code that can stand beside any operator. */
export function atomOf({ type, text }: SyntaxNode): string {
  return ATOM.test(type) ? text : `(${text})`;
}

export function spliceOf(
  expression: SyntaxNode,
  code: string,
  conversion: Splice['conversion'],
  field?: string,
): Splice {
  return { kind: 'splice', ...spanOf(expression), code, field, expression, conversion };
}
