/**
 * Picks the values that people vary. In real scripts those are a fifth of all values: selections first, then
 * names of things being made, files, sizes, tolerances, radii, angles, points and quality limits.
 */
import { attributeOf } from '../../xml/tree';
import type { Value } from '../model';
import { _quantity, _split } from '../runtime';
import { isSelection } from '../values';
import { indexBeside } from '../warnings';
import { looksLikePath } from './guess-type';
import type { Labels } from './labels';

const anyOf = (words: string): RegExp => new RegExp(`(?:^| )(?:${words.replace(/\s+/g, '|')})s?\\d*(?: |$)`);

const NAME = anyOf('name label prefix suffix');
/** Things that a command refers to by name. */
const NAMED_THING = anyOf('group grp model body material property solution loadcase case control set region');
/** Drop-down lists and display settings. */
const SETTING = anyOf('type option mode method system unit index color colour format version id');
const MAIN_MEASURE = anyOf(`size tolerance tol radius radii diameter dia angle limit distance thickness length
  width height depth offset gap magnitude pressure force temperature`);
const OTHER_MEASURE = anyOf(`min max minimum maximum quality ratio aspect layer count number no num copies
  seed scale step time increment speed velocity density modulus mass rate coefficient`);
const POINT = anyOf('point pt origin center centre position location axis vector direction normal x y z');

/** A mesh control or a solver table has dozens of likely numbers, and people vary only a few of them. */
const MEASURES_PER_COMMAND = { least: 6, share: 0.25 };

enum Likelihood {
  None,
  Possible,
  Likely,
  Certain,
}

/** `recordedOf` gives a value's text, and `values` are the listed ones of one command. */
export function suggest(
  text: string,
  values: readonly Value[],
  labels: Labels,
  recordedOf: (value: Value) => string,
): Value[] {
  const rated = values.map((value) => ({
    value,
    likelihood: rate(text, value, recordedOf(value).trim(), labels),
  }));
  const ratedAs = (wanted: Likelihood): Value[] =>
    rated.filter(({ likelihood }) => likelihood === wanted).map(({ value }) => value);
  const room = Math.max(MEASURES_PER_COMMAND.least, Math.round(values.length * MEASURES_PER_COMMAND.share));
  return [
    ...ratedAs(Likelihood.Certain),
    ...[...ratedAs(Likelihood.Likely), ...ratedAs(Likelihood.Possible)].slice(0, room),
  ];
}

function rate(text: string, value: Value, recorded: string, labels: Labels): Likelihood {
  if (isSelection(value)) return Likelihood.Certain;
  // Text occurs only in selections, also of kinds that we do not know.
  if (!value.attribute) return recorded === '' ? Likelihood.None : Likelihood.Certain;
  const isSwitch =
    /^(?:check|index)/i.test(value.attribute.name) || /^(?:on|off|true|false|yes|no|none)$/i.test(recorded);
  if (recorded === '' || isSwitch || indexBeside(value) || value.attribute === labels.keyOf(value.element)) {
    return Likelihood.None;
  }
  if (recorded.startsWith('$')) return Likelihood.Likely;
  const words = labels.ofValue(value);
  const label = words.join(' ');
  const quantities = _split(recorded).map(_quantity);
  if (!quantities.every((quantity) => quantity !== undefined)) return rateText(recorded, words, label);
  if (SETTING.test(words.at(-1) ?? '')) return Likelihood.None;
  if (quantities.length > 1)
    return POINT.test(label) || quantities.some(({ unit }) => unit) ? Likelihood.Likely : Likelihood.Possible;

  const [{ numeral, number, unit } = { numeral: '', number: 0, unit: '' }] = quantities;
  // A bare 0 or 1 is nearly always a switch, or a field that was left alone.
  if (!unit && /^-?[01]$/.test(numeral))
    return /^[xyz]$/.test(words.at(-1) ?? '') ? Likelihood.Possible : Likelihood.None;
  if (isSwitchedOff(text, value))
    return number !== 0 && /\bsize\b/.test(label) ? Likelihood.Possible : Likelihood.None;
  if (number === 0)
    return POINT.test(label) || /^m(?:in|ax)/i.test(value.attribute.name)
      ? Likelihood.Possible
      : Likelihood.None;
  if (unit || MAIN_MEASURE.test(label)) return Likelihood.Likely;
  return OTHER_MEASURE.test(label) || POINT.test(label) ? Likelihood.Possible : Likelihood.None;
}

function rateText(recorded: string, words: readonly string[], label: string): Likelihood {
  if (looksLikePath(recorded, words) || recorded.startsWith('"')) return Likelihood.Certain;
  if (words.some((word) => SETTING.test(word))) return Likelihood.None;
  if (NAME.test(label)) return Likelihood.Certain;
  return NAMED_THING.test(words.at(-1) ?? '') ? Likelihood.Likely : Likelihood.None;
}

/** `<Size Checked="0" Value="2"/>` and `<Cones MaxValue="2" Value="0"/>` hold numbers that SimLab ignores. */
function isSwitchedOff(text: string, { element, attribute }: Value): boolean {
  const switches = [
    'Checked',
    'Check',
    'CHECK',
    ...(/^m(?:in|ax)/i.test(attribute?.name ?? '') ? ['Value'] : []),
  ];
  return switches.some((name) => {
    const found = attributeOf(element, name);
    return found !== undefined && /^(?:0|false|off)$/i.test(text.slice(found.start, found.end));
  });
}
