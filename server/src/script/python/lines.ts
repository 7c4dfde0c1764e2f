/** Lines, which Python ends with LF, CRLF or CR. */
import { certain } from '../../base/invariant';

export function lineStartAt(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !/[\r\n]/.test(text.charAt(start - 1))) start--;
  return start;
}

export function indentAt(text: string, offset: number): string {
  return certain(matchAt(/[ \t\f]*/y, text, lineStartAt(text, offset)), 'an indentation');
}

/** What a sticky pattern matches at an offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

export function countLineEnds(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}
