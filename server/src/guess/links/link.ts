import type { Span } from '../../base/text';
import type { RecordedValue } from '../meaning/recording';
import type { Derivation } from '../../macro/model';

/** The values, and parts of values, that are one thing, and so become one parameter. */
export interface Link {
  readonly kind: LinkKind;
  /** The first is plain, and gives the default. A derived one comes after the plain one that it follows. */
  readonly mentions: readonly [Mention, ...Mention[]];
  /** For a name: whether the recording makes the thing itself. */
  readonly isMade?: boolean;
}

/** A link that is still being found. */
export interface GrowingLink extends Link {
  readonly mentions: [Mention, ...Mention[]];
}

export type LinkKind =
  /** A name, and each use of it. */
  | 'name'
  /** A file, and whatever is named after it. */
  | 'file'
  /** The folder of the files that are named after another. */
  | 'folder'
  /** A mesh's average size, and the sizes in proportion to it. */
  | 'size'
  /** Equal selections, or the same field of a dialog that was applied again. Or a value that is linked to none. */
  | 'repeat';

/** What one mark would stand for. Its span is in the value's recorded text, and not in the file. */
export interface TextPart extends Span {
  readonly recorded: Pick<RecordedValue, 'value' | 'text'>;
  readonly derivation: Derivation | undefined;
}

/** One of the places of a link. */
export interface Mention extends TextPart {
  readonly recorded: RecordedValue;
}

/** Whether a value may be written in terms of another parameter. If not, it can still be one as a whole. */
export type MayFollow = (recorded: RecordedValue) => boolean;

export function wholeOf(recorded: RecordedValue, derivation?: Derivation): Mention {
  return { recorded, start: 0, end: recorded.text.length, derivation };
}

export function isWhole({ recorded, start, end }: TextPart): boolean {
  return start === 0 && end === recorded.text.length;
}

export function mentionedText({ recorded, start, end }: TextPart): string {
  return recorded.text.slice(start, end);
}

/** Whether a step fails if one mention changes and another does not. Other links are a convenience. */
export function mustAgree({ kind }: Link): boolean {
  return kind === 'name' || kind === 'file';
}
