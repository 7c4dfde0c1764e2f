import type { Span } from '../../base/text';
import type { RecordedValue } from '../meaning/recording';
import type { Derivation } from '../../macro/model';
import type { TypeName } from '../../macro/types';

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

interface LinkDefinition {
  /** Why its mentions are one thing, as a hover says it. */
  readonly reason: string;
  /** Whether a step fails if one mention changes and another does not. Other links are a convenience. */
  readonly mustAgree: boolean;
  /** The type of its parameter. Undefined where that is guessed from the recorded text. */
  readonly type: TypeName | undefined;
}

export const LINK_KINDS = {
  name: { reason: 'the same name', mustAgree: true, type: undefined },
  file: { reason: 'a file, and what is named after it', mustAgree: true, type: 'path' },
  /** The folder of the files that are named after another. */
  folder: { reason: 'the same folder', mustAgree: false, type: 'path' },
  size: { reason: 'the sizes of one mesh', mustAgree: false, type: 'number' },
  /** The faces of an inlet, and their place in a list of the inlet's and the outlet's. */
  union: { reason: 'a selection, and the lists that it is a part of', mustAgree: false, type: 'ids' },
  /** Also a value that is linked to none. */
  repeat: { reason: 'the same selection or field, with the same value', mustAgree: false, type: undefined },
} as const satisfies Record<string, LinkDefinition>;

export type LinkKind = keyof typeof LINK_KINDS;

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

export function mustAgree({ kind }: Link): boolean {
  return LINK_KINDS[kind].mustAgree;
}
