/** Keeps relative paths leading to the same files, when the macro or table that holds them moves to another folder. */
import { statSync, type Stats } from 'node:fs';
import { isAbsolute as isFullHere, join, posix, relative, resolve } from 'node:path';
import { insert, replace, type Edit, type Span } from '../../base/text';
import { filesOf } from '../../guess/meaning/files';
import { NOT_RECORDED } from '../../guess/meaning/recording';
import { escapeFor } from '../../macro/arguments';
import { escapeBraces } from '../../macro/mark-text';
import { fillsValue, parameterOf, type Macro, type Value } from '../../macro/model';
import { textOf } from '../../macro/values';
import { isAbsolute, withSlashes } from '../../study/table/paths';

export class FolderChange {
  constructor(
    readonly from: string,
    readonly to: string,
  ) {}

  /** What a path must become. Undefined where it is right as it is. */
  readonly mend = (given: string): string | undefined => {
    const path = withSlashes(given);
    if (path === '' || path.startsWith('$') || isAbsolute(path)) return undefined;
    return this.hasComeAlong(path) || resolve(this.from, path) === resolve(this.to, path)
      ? undefined
      : this.wayTo(path) + (path.endsWith('/') ? '/' : '');
  };

  /** From the new folder to what `path` meant in the old one. It starts with a point, as SimLab's own paths do. */
  wayTo(path: string): string {
    const way = relative(this.to, resolve(this.from, withSlashes(path)));
    return isFullHere(way) ? withSlashes(way) : `./${withSlashes(way)}`.replace(/\/$/, '');
  }

  /** An export or a pattern names no file that exists, so the nearest folder around it that does exist decides. */
  private hasComeAlong(path: string): boolean {
    for (let part = path; ; part = posix.dirname(part)) {
      const [old, now] = [statOf(join(this.from, part)), statOf(join(this.to, part))];
      if (old ?? now ?? part === '.') return !old;
    }
  }
}

/** Changes only the folder with which each path starts, in its mark's default if it has one. */
export function editsToMendPaths(macro: Macro, change: FolderChange): Edit[] {
  const edits = filesOf(macro).flatMap(({ path, folder, access }) => {
    const { value, text } = folder?.text.trim() ? folder : path;
    // Only SimLab knows where it puts an export that has a bare name.
    const isBareExport = access === 'write' && value === path.value && !/[\\/]/.test(text);
    if (isBareExport || text.startsWith(NOT_RECORDED) || change.mend(text.trim()) === undefined) return [];
    return startsOf(macro, value).map(([place, span]) => {
      const source = macro.text.slice(span.start, span.end);
      const { length } = /^(?:.*[\\/]|\.\.?$)/.exec(source)?.[0] ?? '';
      const head = { start: span.start, end: span.start + length };
      const way = change.wayTo(textOf(macro.text, place, head));
      const mended = escapeBraces(escapeFor(place.place, /^\.\.?$/.test(source) ? way : `${way}/`));
      return length > 0 ? replace(head, mended) : insert(span.start, mended);
    });
  });
  // Several paths can start with one parameter.
  return [...new Map(edits.map((edit) => [edit.start, edit])).values()];
}

/** Where the start of a value is written: before its first mark, or in each default of the path that opens it. */
function startsOf(macro: Macro, value: Value): [Value, Span][] {
  const [mark] = value.marks;
  const parameter = mark?.start === value.start && !mark.derivation ? parameterOf(macro, mark) : undefined;
  const isPath = parameter?.type.name === 'path' || /[\\/]|^\.\.?$/.test(parameter?.default ?? '');
  if (!mark || !parameter || !(isPath || fillsValue(mark, value)))
    return [[value, { start: value.start, end: mark?.start ?? value.end }]];
  return parameter.marks.flatMap(({ value: place, defaultSpan }) =>
    defaultSpan ? [[place, defaultSpan]] : [],
  );
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
