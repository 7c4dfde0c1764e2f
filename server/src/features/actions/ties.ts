/** When one number can be written as a multiple of another. */
import { replace, type Edit, type Span } from '../../base/text';
import type { Macro, Mark, Value } from '../../macro/model';
import { _quantity, _scaled } from '../../macro/runtime';

/** A `number` parameter that others can follow. */
export interface Leader {
  readonly name: string;
  readonly recorded: string;
}

/** Its span is what a tie would replace. */
export interface Follower extends Span {
  readonly source: string;
}

export interface Tie {
  readonly factor: string;
  /** Like `size*1.414`. */
  readonly product: string;
  readonly edit: Edit;
}

/** With more digits, any two numbers would seem related. */
const FACTOR_DIGITS = 6;

/** An unmarked value, or a mark whose parameter has no other use and so can go. */
export function followerIn(macro: Macro, value: Value, mark: Mark | undefined): Follower | undefined {
  const isOnlyUse = mark && macro.parameters.get(mark.name)?.marks.length === 1;
  const recorded = value.marks.length === 0 ? value : isOnlyUse ? mark.defaultSpan : undefined;
  if (!recorded) return undefined;
  const { start, end } = mark ?? value;
  const source = macro.text.slice(recorded.start, recorded.end);
  return _quantity(source) && { start, end, source };
}

/** Only where the product is the recorded text, character for character. */
export function tie(follower: Follower, { name, recorded }: Leader): Tie | undefined {
  const [own, leading] = [_quantity(follower.source), _quantity(recorded)];
  if (!own || !leading) return undefined;
  const ratio = Number((own.number / leading.number).toPrecision(FACTOR_DIGITS));
  if (ratio === 0 || !Number.isFinite(ratio * leading.number)) return undefined;
  const factor = String(ratio);
  if (_scaled(leading.number, name, factor, recorded) !== follower.source) return undefined;
  const product = `${name}*${factor}`;
  return { factor, product, edit: replace(follower, `{{${product}}}`) };
}
