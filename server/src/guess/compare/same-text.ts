/** Whether two recorded texts mean the same to SimLab. */
import type { Value } from '../../macro/model';
import { _quantity } from '../../macro/runtime';
import { isModel, isSelectionPart } from '../../macro/values';

/** "4 mm" is "4.0 mm", all blanks are alike, and so are two orders of a list. Both texts are meant for `value`. */
export function isSame(value: Value, text: string, other: string, tolerance = 0): boolean {
  if (text.trim() === other.trim() || hasSameItems(value, text, other)) return true;
  const [a, b] = [_quantity(text), _quantity(other)];
  return (
    a !== undefined && a.unit === b?.unit && Math.abs(a.number - b.number) <= tolerance * Math.abs(a.number)
  );
}

/** The items of a selection or of a list of names, sorted. Other text, such as the vector `0,0,1`, is one item. */
export function sortedItemsOf(value: Value, text: string): string[] {
  const isSelected = isSelectionPart(value) && !isModel(value);
  if (!isSelected && !/,\s*$/.test(text)) return [text];
  const items = (text.match(/"[^"]*"|[^,\s][^,]*/g) ?? []).map((item) => item.trim());
  return isSelected || !items.some((item) => /^[-+.\d$]/.test(item)) ? items.sort() : [text];
}

/** Whether two texts list the same items, in whatever order they were picked. */
export function hasSameItems(value: Value, text: string, other: string): boolean {
  return text === other || sortedItemsOf(value, text).join() === sortedItemsOf(value, other).join();
}
