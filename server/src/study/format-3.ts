/**
 * Reads what format 3 left in a run's folder. That release wrote no run.json. Its run.py marked each step in SimLab's
 * log, and only the id in the folder's name covered the input files.
 */
import { posix } from 'node:path';
import { analyze } from '../macro/analyze';
import { escapeBraces } from '../macro/mark-text';
import type { Macro } from '../macro/model';
import { describeRun, ID_LENGTH, sha256, type RunBasis } from './description';
import { locationsOf, type FileLocation } from './locations';
import { readLog } from './log/read';
import { commandsOf } from './run-commands';
import { FOLDER, MISSING, RECORD_FORMAT, type StoredRun } from './stored-run';
import { runFilesFor } from './table/run-files';
import type { Evidence } from './verdict';

const MARKER = /\t?\[simlab-macros\] (.*)(?:\r?\n)?/g;
const STEP = /^simlab\.(\w+)\(\);$|^\w+='''([^]*?)''';\nsimlab\.execute\(\w+\);$/gm;
/** Format 3 took the file of such a step for an input. */
const CALCULATING_TAG = /Calculat|Comput|Measure/i;

/** From run.py. Undefined for a script that format 3 did not write. */
export function recordInFormat3Script(text: string): StoredRun | undefined {
  const script = text.replaceAll('\r\n', '\n');
  const format3Id = /^simlab\.printToLogFile\("\[simlab-macros\] start: (\w+)"\);$/m.exec(script)?.[1];
  if (format3Id === undefined) return undefined;
  const steps = [...script.matchAll(STEP)].map(([, call, xml = '']) =>
    call === undefined ? escapeBraces(unescaped(xml)) : `<Call function="${call}"/>`,
  );
  const name = /^# One run of (\w+)/m.exec(script)?.[1] ?? 'macro';
  const [macro] = analyze(`<Macro name="${name}">${steps.join('')}</Macro>`).macros;
  if (!macro) return undefined;
  // All its paths are full paths, and those of its own exports lead through its folder.
  const ownFolder = new RegExp(`^(.*)/[^/]*/[^/]*-${format3Id}(?:/|$)`);
  const locations = locationsOf(runFilesFor(macro)(new Map()), '/').map((location): FileLocation => {
    const own = ownFolder.exec(location.path)?.[0];
    if (own !== undefined) return { ...location, kind: 'own', inRun: location.path.slice(own.length) || '.' };
    const isExport = location.kind === 'own' && !CALCULATING_TAG.test(location.source.path.value.command.tag);
    return isExport ? { ...location, kind: 'placed' } : { ...location, kind: 'input', inRun: undefined };
  });
  const given = Object.fromEntries(
    [...script.matchAll(/^# {3}(\w+) = (.*)$/gm)].map(([, each = '', value = '']) => [
      each,
      unescaped(value),
    ]),
  );
  return {
    format: RECORD_FORMAT,
    ...describeRun(macro, { arguments: new Map(), locations, inputs: [] }),
    id: '',
    format3Id,
    given,
    arguments: given,
    studyFolder: locations.map(({ path }) => ownFolder.exec(path)?.[1]).find(Boolean) ?? '',
  };
}

/** The id that format 3 gave this run, with paths counted from `home`. An equal id proves that the inputs are the same. */
export function format3IdOf(macro: Macro, run: RunBasis, home: string): string {
  const locations = run.locations.map((location): FileLocation => {
    const { source, kind } = location;
    const wasInput = source.isDoubtful && CALCULATING_TAG.test(source.path.value.command.tag);
    if (wasInput) return { ...location, kind: 'input', inRun: undefined };
    return kind === 'own' ? location : { ...location, inRun: undefined };
  });
  const commands = commandsOf(macro, run.arguments, locations, ({ inRun, path }) =>
    inRun === undefined ? `MACRO/${relativePath(home, path)}` : `RUN/${inRun}`,
  );
  const calls = macro.steps.map((step) => (step.kind === 'call' ? step.functionName : ''));
  const digests = locations
    .filter(({ kind }) => kind === 'input')
    .map(({ path }) => run.inputs.find((input) => input.path === path)?.digest ?? MISSING)
    .map((digest) => (digest === FOLDER ? MISSING : digest));
  return sha256([...calls, ...commands, ...digests].join('\0')).slice(0, ID_LENGTH);
}

/** The markers say what today's run.py notes in its own file. The rest of the log is read as any other is. */
export function evidenceInFormat3Log(text: string, format3Id: string): Evidence {
  const markers = [...text.matchAll(MARKER)].map(([, marker = '']) => marker.trim());
  const start = markers.find((marker) => marker.startsWith('start: '));
  if (start !== undefined && start !== `start: ${format3Id}`)
    return { notes: undefined, log: undefined, hasForeignLog: true };
  const step = Number(markers.map((marker) => /^step (\d+)/.exec(marker)?.[1]).findLast(Boolean) ?? 0);
  return {
    notes: start === undefined ? undefined : { step, endedAt: markers.includes('end') ? 0 : undefined },
    log: readLog(text.replace(MARKER, '\n')),
  };
}

/** A path on another drive stays as it is. */
function relativePath(folder: string, path: string): string {
  const rootOf = (each: string): string => /^(?:[a-z]:|\/\/[^/]+)?/i.exec(each)?.[0] ?? '';
  const below = (each: string): string => each.slice(rootOf(each).length) || '/';
  return rootOf(folder).toLowerCase() === rootOf(path).toLowerCase()
    ? posix.relative(below(folder), below(path))
    : path;
}

function unescaped(literal: string): string {
  return literal.replace(
    /\\(?:u([\da-f]{4})|U([\da-f]{8})|(.))/g,
    (_, short?: string, long?: string, plain?: string) =>
      plain ?? String.fromCodePoint(parseInt(short ?? long ?? '', 16)),
  );
}
