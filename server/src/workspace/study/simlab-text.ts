/** The text of a file that SimLab wrote. Only ASCII has been seen in those, so any other encoding is a guess. */
import { isUtf8 } from 'node:buffer';
import { codecNamed, UNREADABLE, UTF_8, type Codec } from '../../disk/codecs';

/** `likely` is the encoding of the script that was played. A wrong guess garbles a reason, but never a status. */
export function decodeSimLabText(bytes: Buffer, likely?: Codec): string {
  return codecFor(bytes, likely)
    .decode(bytes)
    .replace(/^\uFEFF/, '');
}

function codecFor(bytes: Buffer, likely: Codec | undefined): Codec {
  const head = bytes.toString('latin1', 0, 4);
  if (/^(?:\xFF\xFE|[^\0]\0[^\0]\0)/.test(head)) return codecNamed('utf-16le') ?? UTF_8;
  if (/^(?:\xFE\xFF|\0[^\0]\0[^\0])/.test(head)) return codecNamed('utf-16be') ?? UTF_8;
  // A log that was cut short can end inside a character.
  if (isUtf8(bytes) || !bytes.toString('utf8').slice(0, -1).includes(UNREADABLE)) return UTF_8;
  return likely && !likely.decode(bytes).includes(UNREADABLE)
    ? likely
    : (codecNamed('windows-1252') ?? UTF_8);
}
