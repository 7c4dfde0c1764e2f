/** The Python for an argument that holds spliced values. */
import { pythonLiteral } from '../emit/python/syntax';
import type { TypeName } from '../macro/types';
import { HOLE, type BareValue, type Splice } from '../script/pieces';
import { fStringOf } from '../script/splices';
import type { Evaluation } from './evaluation';
import type { Content } from './filled-values';

/** The types that send any string as it is. `ids`, say, would add a comma to "4" and refuse "x". */
const KEEPS_STRINGS: readonly TypeName[] = ['text', 'value', 'printed', 'formatted'];

/** Undefined if a parameter of this type could send something other than the script's text. */
export function splicedArgumentFor(
  type: TypeName,
  content: Content,
  evaluation: Evaluation,
): string | undefined {
  if (!KEEPS_STRINGS.includes(type)) return undefined;
  const bare = bareValueOf(content, evaluation);
  if (bare?.type === type) return bare.code;
  if (needsPlainString(type, content)) return `"" + ${stringCodeOf(content)}`;
  // `a if wanted else b` needed its parentheses only beside a `+`.
  const { expression, conversion } = onlySpliceOf(content) ?? {};
  return conversion === 'none' && expression?.type === 'conditional_expression'
    ? expression.text
    : stringCodeOf(content);
}

/**
 * How much a call must write around its value for a parameter of this type. `"" + name` counts double, since it is
 * stranger to read than `str(size)`.
 */
export function clutterOf(type: TypeName, content: Content, evaluation: Evaluation): number {
  if (needsPlainString(type, content)) return 2;
  return (bareValueOf(content, evaluation)?.type ?? type) === type ? 0 : 1;
}

function bareValueOf(content: Content, evaluation: Evaluation): BareValue | undefined {
  const splice = onlySpliceOf(content);
  return splice && evaluation.canBecomeTextLast(splice) ? splice.bare : undefined;
}

/** `"<A>" + kind` sends the value of an Enum's member, whereas printing the member gives its name. */
function needsPlainString(type: TypeName, content: Content): boolean {
  return (type === 'printed' || type === 'formatted') && onlySpliceOf(content)?.mayBeSubclass === true;
}

function onlySpliceOf({ text, splices }: Content): Splice | undefined {
  return text === HOLE ? splices[0] : undefined;
}

/** The very string that the script built: one f-string where it formatted all the values, and otherwise a sum. */
function stringCodeOf({ text, splices }: Content): string {
  const texts = text.split(HOLE);
  const fields = splices.flatMap(({ field }) => field ?? []);
  const fString = fields.length === splices.length ? fStringWith(texts, fields) : undefined;
  return (
    fString ??
    texts
      .flatMap((each, index) => [each && pythonLiteral(each), splices[index]?.code])
      .filter(Boolean)
      .join(' + ')
  );
}

/** `texts` stand before, between and after the fields. Undefined where Python 3.8 could not read it. */
function fStringWith(texts: readonly string[], fields: readonly string[]): string | undefined {
  const escaped = texts.map((text) => pythonLiteral(text).slice(1, -1).replace(/[{}]/g, '$&$&'));
  return fStringOf(
    escaped.flatMap((text, index) => [text, ...fields.slice(index, index + 1)]).join(''),
    fields,
  );
}
