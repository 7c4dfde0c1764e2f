/**
 * Picks the values of one command that people vary. In real scripts those are a fifth of all values: selections first, then
 * names of things being made, files, sizes, tolerances, radii, angles, points and quality limits.
 */
import { groupBy } from '../../base/collections';
import { unitsOf } from '../../macro/lists';
import type { RecordedValue } from '../meaning/recording';
import type { Value } from '../../macro/model';
import { _quantity, type _Quantity } from '../../macro/runtime';
import { indexBeside, isSelectionPart } from '../../macro/values';
import { isIdle } from '../meaning/idle';
import type { Labels } from '../meaning/labels';
import { isBound, isBuiltIn, looksLikePath, topicOf, type Topic } from '../meaning/topics';

type Likelihood = 'certain' | 'likely' | 'possible' | 'none';

/** A mesh control or a solver table has dozens of likely numbers, and people vary only a few of them. */
const UNCERTAIN_PER_COMMAND = { least: 6, share: 0.15 };

/** `values` are the listed ones of one command. */
export function suggest(values: readonly RecordedValue[], labels: Labels): RecordedValue[] {
  const rated = groupBy(values, (recorded) =>
    isIdle(recorded) ? 'none' : likelihoodOf(recorded.value, recorded.text.trim(), labels),
  );
  const ratedAs = (likelihood: Likelihood): RecordedValue[] => rated.get(likelihood) ?? [];
  const room = Math.max(UNCERTAIN_PER_COMMAND.least, Math.round(values.length * UNCERTAIN_PER_COMMAND.share));
  return ratedAs('certain').concat(ratedAs('likely').concat(ratedAs('possible')).slice(0, room));
}

/** How likely a value that is in effect is to be varied. */
export function likelihoodOf(value: Value, recorded: string, labels: Labels): Likelihood {
  const { element, attribute } = value;
  // Text occurs only in selections, also of kinds that we do not know.
  if (!attribute) return isSelectionPart(value) || recorded !== '' ? 'certain' : 'none';
  const isSwitch =
    /^(?:check|index)/i.test(attribute.name) || /^(?:on|off|true|false|yes|no|none)$/i.test(recorded);
  if (isSwitch || indexBeside(value) || attribute === labels.keyOf(element)) return 'none';

  const topic = topicOf(labels.ofValue(value));
  if (recorded === '') return topic.isPath ? 'possible' : 'none';
  if (recorded.startsWith('$')) return 'likely';
  const quantity = _quantity(recorded);
  if (quantity) return rateNumber(quantity, topic, isBound(value));
  const units = unitsOf(recorded);
  if (!units) return rateText(recorded, topic);
  if (topic.isSetting) return 'none';
  return topic.isPoint || [...units].some(Boolean) ? 'likely' : 'possible';
}

function rateNumber({ number, numeral, unit }: _Quantity, topic: Topic, isEndOfRange: boolean): Likelihood {
  if (topic.isSetting) return 'none';
  const isMeasure = topic.isMainMeasure || isEndOfRange;
  // A bare 0 or 1 is nearly always a switch, and a zero a field that was left alone.
  if (!unit && /^-?[01]$/.test(numeral))
    return numeral === '1' && isMeasure && !topic.isSwitch ? 'possible' : 'none';
  if (number === 0) return topic.isPoint || isEndOfRange ? 'possible' : 'none';
  if (unit || isMeasure) return 'likely';
  // A small whole number under any other label is usually the position of an option.
  const isOption = Number.isInteger(number) && number < 10;
  return topic.isOtherMeasure || topic.isPoint || topic.isName || !isOption ? 'possible' : 'none';
}

function rateText(recorded: string, topic: Topic): Likelihood {
  if (looksLikePath(recorded, topic) || recorded.startsWith('"')) return 'certain';
  if (topic.isSetting || isBuiltIn(recorded)) return 'none';
  if (topic.isName) return 'certain';
  if (topic.isNamedThing) return 'likely';
  return topic.isMainMeasure || topic.isPoint ? 'possible' : 'none';
}
