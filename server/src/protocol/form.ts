import { request, type OffsetEdit, type Outcome, type Snapshot } from './request';

export type Language = 'python' | 'typescript';

/** Beyond this many characters, a text is summarised and not put in a control, which it would freeze. */
export const LONGEST_EDITABLE_TEXT = 10_000;

export type Control =
  | { readonly kind: 'checkbox' | 'text' | 'names' | 'ids' | 'selection' }
  | { readonly kind: 'choice'; readonly options: readonly string[] }
  | { readonly kind: 'number'; readonly unit: string };

/** A parameter, or an unmarked value under the name that marking would give it. */
export interface Field {
  readonly name: string;
  /** Tells where it stands in the macro, and so identifies it when its name changes. */
  readonly place: string;
  readonly path: string;
  /** The heading of its command. Empty in a macro of one command. */
  readonly group: string;
  /** Its `@param` text. */
  readonly note: string;
  readonly type: string;
  readonly control: Control;
  readonly isMarked: boolean;
  /** The default as the control shows it, cut short if `isTooLong`. A required parameter has none. */
  readonly initial?: string;
  readonly isTooLong: boolean;
}

/** A stretch of text to show. */
export type Stretch =
  | { readonly kind: 'plain'; readonly text: string }
  | { readonly kind: 'changed'; readonly text: string; readonly field: string }
  /** Not part of the text: it stands for what is too long to show, or for a step that sends no XML. */
  | { readonly kind: 'remark'; readonly text: string };

export interface Form {
  /** The names of all the file's macros. */
  readonly macros: readonly string[];
  readonly macro: string;
  readonly summary: string;
  readonly fields: readonly Field[];
  readonly functions: Readonly<Record<Language, readonly Stretch[]>>;
  /** The files that the calls import. */
  readonly wrappers: Readonly<Record<Language, string>>;
}

/** The macro at the cursor; else the one of this name; else, as after a rename, the one at this index. */
export interface MacroChoice {
  readonly cursor?: number;
  readonly name?: string;
  readonly index?: number;
}

export const DescribeForm = request<Snapshot & MacroChoice, Outcome<Form>>('describeForm');

/** What was typed into a macro's fields. A name that no field has is ignored. */
export interface FormInput {
  readonly macro: string;
  readonly entries: readonly (readonly [field: string, text: string])[];
}

export interface FieldProblem {
  readonly field: string;
  readonly message: string;
  readonly isMissing: boolean;
}

/** A command or call of a long macro. A call has no XML. */
export interface ShownStep {
  /** From 1. */
  readonly number: number;
  readonly title: string;
  readonly xml: readonly Stretch[];
  readonly changedLines: readonly Stretch[];
  /** The fields that changed it. */
  readonly changedBy: readonly string[];
}

/** What the entries do, as far as the fields show it. */
export interface Effects {
  /** Empty for a macro that is short enough to show in one piece. */
  readonly steps: readonly ShownStep[];
  /** The entry that each selection's default now amounts to, since it can use other parameters. */
  readonly selectionDefaults: FormInput['entries'];
}

/** What an entry leaves behind or gets wrong, though it is taken. A field can have several. */
export interface FieldWarning {
  readonly field: string;
  readonly message: string;
}

export type Preview = { readonly warnings: readonly FieldWarning[] } & (
  | { readonly ok: false; readonly problems: readonly FieldProblem[] }
  | (Effects & {
      readonly ok: true;
      /** Empty where there are `steps`. */
      readonly xml: readonly Stretch[];
      readonly calls: Readonly<Record<Language, readonly Stretch[]>>;
      /** The fields that changed the XML, but that no call can pass until they are marked. */
      readonly unmarked: readonly string[];
    })
);

export const PreviewForm = request<Snapshot & FormInput, Outcome<Preview>>('previewForm');

export interface CopyChoice extends FormInput {
  readonly part: 'xml' | 'call' | 'function';
  readonly language: Language;
}

/** The whole text of a part. It fails for a call that would not send the XML that the form shows. */
export const CopyFromForm = request<Snapshot & CopyChoice, Outcome<string>>('copyFromForm');

export interface MarkChoice {
  readonly macro: string;
  readonly fields: readonly string[];
}

export const MarkFields = request<Snapshot & MarkChoice, Outcome<OffsetEdit[]>>('markFields');
