/**
 * Reads SimLab's log. Each command and each call has an entry, in this form:
 *
 *     AssignMaterial------------------------------------ Failed
 *      No body is selected.
 */
import { MARKER_PREFIX, readMarker, type Marker } from './markers';

export interface Log {
  readonly items: readonly (Entry | Marker)[];
  /** The path of the played script, as SimLab spells it. */
  readonly script: string | undefined;
  /** Started with -auto. Only such a log is known to say when it is complete. */
  readonly isAuto: boolean;
  readonly isCompleted: boolean;
}

export interface Entry {
  readonly kind: 'entry';
  /** Often not the command's tag. Blank for a status that stands alone. */
  readonly name: string;
  /** Usually one, but SimLab leaves some statuses out, and writes some twice. */
  readonly statuses: ('passed' | 'failed')[];
  /** The lines below it: a reason, or anything else that SimLab had to say. */
  readonly remarks: string[];
}

/** A name is padded with dashes to this length. One with other letters than ASCII can fall short of it. */
const PADDED_LENGTH = 50;
const SHORTEST_PADDED = 30;

const BANNER = /^\s*-{2,}\s*Run Project\b(.*)/i;
const SCRIPT_LINE = /^\s*-*\s*Proj Name\s*:\s*(.*)/i;
const STATUSES = /^(?:\s*(?:Passed|Failed)(?![a-z]))+/i;
const ONLY_STATUSES = /^\s*(?:(?:Passed|Failed)\s*)+$/;
const PADDED_NAME = /^(.+?)-{3,}/;
const LONG_NAME = /^([\w ]{48,}?)-{0,2}(?=(?: Passed| Failed)+\s*$)/;
const ERROR_REMARK = /^Error\s*::/i;

export function readLog(text: string): Log {
  const items: (Entry | Marker)[] = [];
  let script: string | undefined;
  let [isAuto, isCompleted] = [false, false];
  let isBelowEntry = false;
  // A crash can leave NUL bytes where the log was still to be written.
  const lines = text
    .replaceAll('\0', '')
    .split(/\r\n?|\n/)
    .map(withReadableStatus)
    .flatMap(splitBeforeEntry);
  for (const [index, line] of lines.entries()) {
    const banner = BANNER.exec(line)?.[1];
    const named = SCRIPT_LINE.exec(line)?.[1];
    if (banner !== undefined) {
      isCompleted = /Completed/i.test(banner);
      isAuto ||= /Command Mode/i.test(banner);
    } else if (named !== undefined) script ??= named.replace(/-*\s*$/, '');
    else {
      const markerAt = line.indexOf(MARKER_PREFIX);
      const own = markerAt < 0 ? line : line.slice(0, markerAt);
      isBelowEntry = readLine(own, items, { isBelowEntry, isLast: index === lines.length - 1 });
      const marker = markerAt < 0 ? undefined : readMarker(line.slice(markerAt));
      if (marker) items.push(marker);
    }
  }
  return { items, script, isAuto, isCompleted };
}

/** The log's encoding is unknown. Bytes that are not UTF-8 must not hide a status, so they go, unless they are the name. */
function withReadableStatus(line: string): string {
  const readable = line.replace(/^(\uFFFD[\uFFFD ]*(?=-))|\uFFFD/g, '$1');
  return /Passed|Failed/i.test(readable) ? readable : line;
}

/** Splits a line on which an entry follows other text that lacks its line end. The padding shows where the entry starts. */
function splitBeforeEntry(line: string): string[] {
  if (line.length <= PADDED_LENGTH + ' Passed'.length) return [line];
  const start = line.search(/(?<=---) (?:Passed|Failed)/) - PADDED_LENGTH;
  return start > 0 && /[a-z]/i.test(line.charAt(start)) ? [line.slice(0, start), line.slice(start)] : [line];
}

/** Adds the line to `items`, and says whether it was part of an entry. */
function readLine(
  line: string,
  items: (Entry | Marker)[],
  { isBelowEntry, isLast }: { isBelowEntry: boolean; isLast: boolean },
): boolean {
  if (line.trim() === '') return false;
  const entry = entryIn(line, isLast);
  if (entry) {
    items.push(entry);
    return true;
  }
  const last = items.at(-1);
  // What a script prints follows a tab. So can a reason, but that stands right below its entry.
  if (line.startsWith('\t') && !isBelowEntry && !ERROR_REMARK.test(line.trim())) return false;
  if (ONLY_STATUSES.test(line) && !line.startsWith('\t')) {
    const statuses = statusesIn(line);
    if (last?.kind === 'entry' && last.statuses.length === 0) last.statuses.push(...statuses);
    else if (statuses.includes('failed') && !(last?.kind === 'entry' && hasFailed(last)))
      items.push({ kind: 'entry', name: '', statuses, remarks: [] });
  } else if (last?.kind === 'entry' && /[^\s-]/.test(line)) last.remarks.push(line.trim());
  return true;
}

function entryIn(line: string, isLast: boolean): Entry | undefined {
  const [padded, name] =
    (/^[\s-]/.test(line) ? undefined : (PADDED_NAME.exec(line) ?? LONG_NAME.exec(line))) ?? [];
  if (padded === undefined || name === undefined) return undefined;
  const status = STATUSES.exec(line.slice(padded.length))?.[0] ?? '';
  const remark = line
    .slice(padded.length + status.length)
    .replace(/^[\s:.,]+/, '')
    .trim();
  // A reason can hold dashes too. Only the last line of a log can stop inside the padding.
  if (status === '' && padded.length < SHORTEST_PADDED && !(isLast && remark === '')) return undefined;
  return {
    kind: 'entry',
    name: name.trim(),
    statuses: statusesIn(status),
    remarks: remark === '' ? [] : [remark],
  };
}

function statusesIn(text: string): Entry['statuses'] {
  return (text.match(/Passed|Failed/gi) ?? []).map((word) => (/^p/i.test(word) ? 'passed' : 'failed'));
}

export function hasFailed({ statuses }: Entry): boolean {
  return statuses.includes('failed');
}

/** SimLab logs `getGroupsWithSubString` or `isGroupPresent` as failed when the answer is "none" or "no". */
export function isQueryName(name: string): boolean {
  return /^(?:[gG]et|[iI]s[A-Z ])/.test(name);
}

export function reasonOf({ remarks }: Entry): string {
  return remarks.join(' ') || 'SimLab gave no reason.';
}

/** SimLab can log `Error::` below a step that it calls passed. Nothing shows whether harm was done. */
export function errorBelow({ remarks }: Entry): string | undefined {
  const first = remarks.findIndex((remark) => ERROR_REMARK.test(remark));
  return first < 0 ? undefined : remarks.slice(first).join(' ');
}
