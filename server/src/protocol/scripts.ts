import { request, type Failure, type OffsetEdit, type Outcome, type Snapshot } from './request';

const NAMES_SIMLAB = /\b(?:simlab|hwx)\b/;
const HANDLES_COMMANDS = /\b(?:execute|measure|\w+MeshQualities)\b|\sUUID\s*=|_simlab\.\w+\(/;
/** A string that starts as the recorder's do. Its script may hand it to a helper, and never name SimLab. */
const RECORDED_COMMAND = /['"]\s{0,80}<[A-Z][^<>]{0,400}\sUUID="\w{8}-\w{4}-/;
/** An import of SimLab or of a generated wrapper. Such a script can pass on a garbled path without holding any XML. */
const IMPORTS_SIMLAB = /^[ \t]*(?:import|from)[ \t]+(?:hwx|(?:\w+_)?simlab)\b/m;

/** A quick look that spares other projects' Python files the server and the parser. */
export function mayUseSimLab(text: string): boolean {
  return IMPORTS_SIMLAB.test(text) || mayHoldCommands(text);
}

export function mayHoldCommands(text: string): boolean {
  return (NAMES_SIMLAB.test(text) && HANDLES_COMMANDS.test(text)) || RECORDED_COMMAND.test(text);
}

/** UTF-16 offsets into a snapshot's text. */
export interface OffsetRange {
  readonly start: number;
  readonly end: number;
}

export interface ScriptProblem extends OffsetRange {
  readonly severity: 'error' | 'warning' | 'note';
  readonly code: string;
  readonly message: string;
  readonly fixes: readonly ScriptFix[];
}

export interface ScriptFix {
  readonly title: string;
  readonly edits: readonly (OffsetRange & { readonly text: string })[];
}

/** Its range runs from the start of the XML's assignment to the end of the call that sends it. */
export interface ScriptCommand extends OffsetRange {
  /** Why Convert would leave it, if it would. */
  readonly obstacle: string | undefined;
}

export interface ScriptReport {
  readonly problems: readonly ScriptProblem[];
  /** In document order. */
  readonly commands: readonly ScriptCommand[];
}

export const InspectScript = request<Snapshot, ScriptReport>('inspectScript');

export type Imported =
  /** `text` is the script's macro file, new or not, and `uri` where it lies. An untitled script gives no file. */
  | {
      readonly kind: 'macro';
      readonly text: string;
      readonly uri: string | undefined;
      readonly notes: readonly Failure[];
      /** Whether the macro file was there already, and holds other values than the script. */
      readonly isOutdated: boolean;
    }
  | { readonly kind: 'needs-convert'; readonly reason: Failure };

export const ImportScript = request<Snapshot, Outcome<Imported>>('importScript');

export interface JoinRequest extends Snapshot {
  /** The URI of the recording to add: a script or a macro file, which is read from disk. */
  readonly recording: string;
  /** A number is the offset of the cursor. */
  readonly place: 'start' | 'end' | number;
}

export interface PlannedJoin {
  readonly edits: readonly OffsetEdit[];
  /** A sentence that says which steps are new. */
  readonly summary: string;
  readonly notes: readonly Failure[];
}

/** Changes nothing. */
export const PlanJoin = request<JoinRequest, Outcome<PlannedJoin>>('planJoin');

export interface StrippedText {
  /** The XML of the recording or, beside a refusal, of the part that could be kept. */
  readonly xml?: string;
  /** Why the text is no pure recording, with the line. */
  readonly refusal?: string;
}

/** Takes the Python out of recorder text that is pasted after `before` in a macro file. */
export const StripPython = request<{ readonly pasted: string; readonly before: string }, StrippedText>(
  'stripPython',
);

export interface ConversionScope {
  /** Scripts, and folders to search. */
  readonly uris: readonly string[];
  /** Converts only this command of a single script, counted from 0 as in its `ScriptReport`. */
  readonly command?: number;
}

/** Both texts have LF line ends. */
export interface FilePreview {
  readonly uri: string;
  readonly before: string;
  readonly after: string;
}

/** A line that may behave differently once it is converted. Line and column count from 1. */
export interface ConversionCaution {
  readonly uri: string;
  readonly line: number;
  readonly column: number;
  readonly difference: string;
  /** How to keep the old behaviour. */
  readonly remedy: string;
}

export interface ConversionReport {
  readonly summary: string;
  /** Sentences on what the user must know once the scripts are converted. */
  readonly advice: readonly string[];
  readonly cautions: readonly ConversionCaution[];
  /** The commands that stay, and the scripts that could not be read. */
  readonly unconverted: readonly Failure[];
  /** Each quotes a comment that the script loses. */
  readonly removedComments: readonly Failure[];
}

export interface ConversionPreview extends ConversionReport {
  readonly id: number;
  readonly scripts: readonly FilePreview[];
  /** Undefined where it serves as it is. */
  readonly library: FilePreview | undefined;
  /** Every file that the plan depends on or would write. */
  readonly involved: readonly string[];
}

/** Changes nothing. It can be cancelled, and then gives null. */
export const PlanConversion = request<ConversionScope, Outcome<ConversionPreview | null>>('planConversion');

/** Sent to the client while a conversion is planned. */
export const CONVERSION_PROGRESS = 'simlab/conversionProgress';

export interface ConversionProgress {
  readonly read: number;
  readonly total: number;
}

/** Writes the library, its wrappers and these scripts of the latest plan, or nothing at all. */
export const ApplyConversion = request<
  { readonly id: number; readonly scripts: readonly string[] },
  Outcome<ConversionReport>
>('applyConversion');
