/** What a link is to the engineer. That decides both its name, and whether it is worth a parameter. */
import { memoize } from '../../base/collections';
import { isWhole, mentionedText, type Link } from '../links/link';
import { holdsModel, isInputFile } from '../meaning/files';
import { isIdle } from '../meaning/idle';
import { isModelName } from '../meaning/models';
import type { RecordedCommand, RecordedValue } from '../meaning/recording';
import { isElementCount, isLimit, sizeOf } from '../meaning/sizes';
import { isBound } from '../meaning/topics';
import { _quantity, _split } from '../../macro/runtime';
import { isSelectionPart } from '../../macro/values';

export type LinkRole =
  | 'model file'
  | 'other input'
  | 'output'
  | 'mesh size'
  /** A size or a count in a mesh control, or a mesher's layers. */
  | 'mesh setting'
  | 'search range'
  | 'model'
  | 'made name'
  | 'load'
  | 'loaded entities'
  | 'entities'
  | 'material'
  | 'other';

/** The mention that says most about a link: faces that a search, a mesh control and a force share are the force's. */
export const namesakeOf = memoize(({ kind, mentions }: Link): RecordedValue => {
  const [{ recorded: first }] = mentions;
  if (mentions.length === 1 || (kind !== 'size' && !isSelectionPart(first.value)) || kind === 'name')
    return first;
  const plain = mentions.flatMap((each) =>
    isWhole(each) && !each.derivation && !isIdle(each.recorded) ? each.recorded : [],
  );
  return (
    plain.find(({ field }) => field.dialog.isLoad) ??
    plain.find(({ field }) => !field.dialog.searches) ??
    first
  );
});

/** The first mesh size, unless its dialog was applied again to the same things, with a size that the user liked better. */
export function mainSizeAmong(links: readonly Link[]): Link | undefined {
  const sizes = links.filter((link) => roleOf(link) === 'mesh size');
  const [first] = sizes;
  if (!first) return undefined;
  const { command, field } = namesakeOf(first);
  const selected = selectionOf(command);
  const again = sizes.findLast((link) => {
    const other = namesakeOf(link);
    return other.field === field && selectionOf(other.command) === selected;
  });
  return selected === '' ? first : again;
}

function selectionOf({ values }: RecordedCommand): string {
  return values.flatMap(({ value, text }) => (isSelectionPart(value) ? text : [])).join();
}

export function isInEffect({ mentions }: Link): boolean {
  return mentions.some(({ recorded, derivation }) => !derivation && !isIdle(recorded));
}

export const roleOf = memoize((link: Link): LinkRole => {
  const recorded = namesakeOf(link);
  switch (link.kind) {
    case 'folder':
      return 'output';
    case 'file':
      return !isInputFile(recorded) ? 'output' : holdsModel(recorded) ? 'model file' : 'other input';
    case 'name':
      if (link.isMade) return 'made name';
      if (recorded.field.noun === 'model' || isModelName(mentionedText(link.mentions[0]))) return 'model';
      return roleOfValue(recorded);
    case 'size':
    case 'union':
    case 'repeat':
      return roleOfValue(recorded);
  }
});

function roleOfValue(recorded: RecordedValue): LinkRole {
  const { value, field, text } = recorded;
  const { dialog, topic, words } = field;
  if (isSelectionPart(value)) return dialog.isLoad ? 'loaded entities' : 'entities';
  if (field.noun === 'material' && !_quantity(text)) return 'material';
  if (topic.isSetting) return 'other';
  if (dialog.searches && (isBound(value) || topic.isMainMeasure || isElementCount(words)))
    return isMeasured(recorded) ? 'search range' : 'other';
  if (!/^(?:value|magnitude|[fm]?[xyz])$/i.test(value.attribute?.name ?? '')) return 'other';
  if (dialog.isMesher || dialog.isMeshControl) return roleInMeshing(recorded);
  // Extrude and Revolve make elements too.
  if (!dialog.isLoad && !dialog.refers && isElementCount(words) && isMeasured(recorded))
    return 'mesh setting';
  return dialog.isLoad && isMagnitude(recorded, words.join(' ')) ? 'load' : 'other';
}

function roleInMeshing(recorded: RecordedValue): LinkRole {
  const { dialog, words } = recorded.field;
  const size = sizeOf(words);
  if (size && !isLimit(size) && dialog.isMesher)
    return isIdle(recorded) || !(recorded.text.startsWith('$') || _quantity(recorded.text)?.number)
      ? 'other'
      : 'mesh size';
  const label = words.join(' ');
  // A mesher's other angles and lengths are quality limits, which people seldom touch.
  const measure = dialog.isMesher
    ? /(?:thickness|height)$/
    : /(?:size|thickness|height|length|width|angle|radius)$/;
  const isSetting = isElementCount(words) || (measure.test(label) && !/\b(?:min|max|curv)/.test(label));
  return isSetting && isMeasured(recorded) ? 'mesh setting' : 'other';
}

/** A bare 1 is a switch, and a zero a field that was left alone. */
function isMeasured(recorded: RecordedValue): boolean {
  const { field, text, value } = recorded;
  if (isIdle(recorded) || (!isBound(value) && (field.topic.isSwitch || text === '1'))) return false;
  return text.startsWith('$') || Boolean(_quantity(text)?.number);
}

function isMagnitude({ field: { topic, words, dialog }, text }: RecordedValue, label: string): boolean {
  if (/\b(?:origin|center|centre|point|axis|direction|normal|id|count|scale)\b/.test(label) || topic.isSwitch)
    return false;
  const isNamedSo =
    /\b(?:magnitude|[fm][xyz])$/.test(label) || words.every((word) => dialog.subject.includes(word));
  const numbers = _split(text.slice(0, 200)).map(_quantity);
  if (!text.startsWith('$') && !numbers.every(Boolean)) return false;
  // A bare 1 is a switch, as in <TemperatureEquation Value="1"/>.
  if (text === '1') return label.endsWith('magnitude');
  return isNamedSo || topic.isMainMeasure || topic.isOtherMeasure || numbers.some((number) => number?.unit);
}
