/**
 * Reads SimLab's log. Each command and each call has an entry, in this form:
 *
 *     AssignMaterial------------------------------------ Failed
 *      No body is selected.
 */
import { shorten } from '../../base/text';

export interface Log {
  readonly entries: readonly Entry[];
  /** The path of the played script, as SimLab spells it. */
  readonly script: string | undefined;
  /** Started with -auto. Only such a log is known to say when it is complete. */
  readonly isAuto: boolean;
  readonly isCompleted: boolean;
}

export interface Entry {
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
/** A name that leaves little or no room for dashes. Right below an entry, such a line could be a long reason. */
const LONG_NAME = /^(.{46,}?)-{0,2}(?= ?(?:Passed|Failed)(?![a-z]))/;
const LONG_NAME_BELOW_ENTRY =
  /^(.{48}..?(?= (?:Passed|Failed)\b)|[\w ]{48,}?(?=-{0,2}(?: Passed| Failed)+\s*$))-{0,2}/;
const ERROR_REMARK = /^Error\s*::/i;
/** Stands below "Passed" where a group got nothing, and every step that uses the group then acts on nothing. */
const EMPTY_GROUP = /^No \w+ (?:\w+ )?selected for .*group|create (?:an )?empty group/i;
const LONGEST_REASON = 1000;

export function readLog(text: string): Log {
  const entries: Entry[] = [];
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
    else isBelowEntry = readLine(line, entries, { isBelowEntry, isLast: index === lines.length - 1 });
  }
  return { entries, script, isAuto, isCompleted };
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

interface LinePlace {
  readonly isBelowEntry: boolean;
  readonly isLast: boolean;
}

/** Adds the line to `entries`, and says whether it was part of an entry. */
function readLine(line: string, entries: Entry[], { isBelowEntry, isLast }: LinePlace): boolean {
  if (line.trim() === '') return false;
  const entry = entryIn(line, { isBelowEntry, isLast });
  if (entry) {
    entries.push(entry);
    return true;
  }
  const last = entries.at(-1);
  // What a script prints follows a tab. So can a reason, but that stands right below its entry.
  if (line.startsWith('\t') && !isBelowEntry && !ERROR_REMARK.test(line.trim())) return false;
  if (ONLY_STATUSES.test(line) && !line.startsWith('\t')) {
    const statuses = statusesIn(line);
    if (last?.statuses.length === 0) last.statuses.push(...statuses);
    else if (statuses.includes('failed') && !(last && hasFailed(last)))
      entries.push({ name: '', statuses, remarks: [] });
  } else if (last && /[^\s-]/.test(line)) last.remarks.push(line.trim());
  return true;
}

function entryIn(line: string, { isBelowEntry, isLast }: LinePlace): Entry | undefined {
  const longName = isBelowEntry ? LONG_NAME_BELOW_ENTRY : LONG_NAME;
  const [padded, name] =
    (/^[\s-]/.test(line) ? undefined : (PADDED_NAME.exec(line) ?? longName.exec(line))) ?? [];
  if (padded === undefined || name === undefined) return undefined;
  const status = STATUSES.exec(line.slice(padded.length))?.[0] ?? '';
  const remark = line
    .slice(padded.length + status.length)
    .replace(/^[\s:.,]+/, '')
    .trim();
  // A reason can hold dashes too. Only the last line of a log can stop inside the padding.
  if (status === '' && padded.length < SHORTEST_PADDED && !(isLast && remark === '')) return undefined;
  return {
    name: name.trim(),
    statuses: statusesIn(status),
    remarks: remark === '' ? [] : [remark],
  };
}

function statusesIn(text: string): Entry['statuses'] {
  return (text.match(/Passed|Failed/gi) ?? []).map((word) => (/^p/i.test(word) ? 'passed' : 'failed'));
}

export function hasFailed({ statuses, remarks }: Entry): boolean {
  return statuses.includes('failed') || remarks.some((remark) => EMPTY_GROUP.test(remark));
}

/** Like `getGroupsWithSubString` or `IsGroupPresent`: the name of a function, and so without spaces. */
export function looksLikeQuery(name: string): boolean {
  return /^(?:[gG]et|[iI]s)[A-Z]\w*$/.test(name);
}

export function reasonOf({ remarks }: Entry): string {
  return shorten(remarks.join(' '), LONGEST_REASON) || 'SimLab gave no reason.';
}

/** SimLab can log `Error::` below a step that it calls passed. Nothing shows whether harm was done. */
export function errorBelow({ remarks }: Entry): string | undefined {
  const first = remarks.findIndex((remark) => ERROR_REMARK.test(remark));
  return first < 0 ? undefined : shorten(remarks.slice(first).join(' '), LONGEST_REASON);
}
