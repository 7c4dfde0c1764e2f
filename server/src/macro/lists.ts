/** Reads the items of a list such as "0,0,1" one at a time, because millions of them would not fit in memory. */
import { _quantity } from './runtime';

/** The same items as `_split` gives: a comma at the end starts none. */
export function everyItem(list: string, test: (item: string) => boolean): boolean {
  const items = list.replace(/,[ \t\r\n]*$/, '');
  let start = 0;
  for (let end = items.indexOf(','); end >= 0; end = items.indexOf(',', start)) {
    if (!test(items.slice(start, end))) return false;
    start = end + 1;
  }
  return test(items.slice(start));
}

export function hasMoreItemsThan(list: string, count: number): boolean {
  let seen = 0;
  return !everyItem(list, () => ++seen <= count);
}

/** The distinct units of a list of numbers, with "" for none. Undefined if an item is not a number. */
export function unitsOf(list: string): ReadonlySet<string> | undefined {
  const units = new Set<string>();
  const areNumbers = everyItem(list, (item) => {
    const quantity = _quantity(item);
    if (quantity) units.add(quantity.unit);
    return quantity !== undefined;
  });
  return areNumbers ? units : undefined;
}
