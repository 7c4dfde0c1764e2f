/** What a link is to the engineer. That decides both its name, and whether it is worth a parameter. */
import { memoize } from '../../base/collections';
import { mentionedText, type Link } from '../links/link';
import { holdsModel, isInputFile } from '../meaning/files';
import { isIdle } from '../meaning/idle';
import type { RecordedValue } from '../meaning/recording';
import { _quantity, _split } from '../../macro/runtime';
import { isSelectionPart } from '../../macro/values';

export type LinkRole =
  | 'model file'
  | 'other input'
  | 'output'
  | 'mesh size'
  | 'model'
  | 'made name'
  | 'load'
  | 'loaded entities'
  | 'entities'
  | 'material'
  | 'other';

/** The mention that says most about a link: faces that a mesh control and a force share are the force's. */
export function namesakeOf({ kind, mentions }: Link): RecordedValue {
  if (kind !== 'repeat' || !isSelectionPart(mentions[0].recorded.value)) return mentions[0].recorded;
  const loaded = mentions.find(({ recorded }) => recorded.field.dialog.isLoad);
  return (loaded ?? mentions[0]).recorded;
}

export const roleOf = memoize((link: Link): LinkRole => {
  const recorded = namesakeOf(link);
  const { value, field, text } = recorded;
  if (link.kind === 'folder') return 'output';
  if (link.kind === 'file')
    return !isInputFile(recorded) ? 'output' : holdsModel(recorded) ? 'model file' : 'other input';
  if (link.isMade) return 'made name';
  if (link.kind === 'name' && (field.noun === 'model' || mentionedText(link.mentions[0]).endsWith('.gda')))
    return 'model';
  if (isSelectionPart(value)) return field.dialog.isLoad ? 'loaded entities' : 'entities';
  if (field.noun === 'material' && !_quantity(text)) return 'material';
  if (field.topic.isSetting || !/^(?:value|magnitude|[fm]?[xyz])$/i.test(value.attribute?.name ?? ''))
    return 'other';
  const label = field.words.join(' ');
  if (
    field.dialog.isMesher &&
    /size$/.test(label) &&
    !/\b(?:min|max|curv)/.test(label) &&
    isMeasured(recorded)
  )
    return 'mesh size';
  return field.dialog.isLoad && isMagnitude(recorded, label) ? 'load' : 'other';
});

function isMeasured(recorded: RecordedValue): boolean {
  return (
    !recorded.field.topic.isSwitch &&
    !isIdle(recorded) &&
    (recorded.text.startsWith('$') || Boolean(_quantity(recorded.text)?.number))
  );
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
