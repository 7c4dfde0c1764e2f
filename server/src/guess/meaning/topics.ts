/** What a value is about, going by the words of its label. */
import { memoize } from '../../base/collections';
import type { Value } from '../../macro/model';
import type { Words } from './vocabulary';

export interface Topic {
  readonly isPath: boolean;
  readonly isName: boolean;
  /** Something that a command refers to by name, such as a material. */
  readonly isNamedThing: boolean;
  /** A drop-down list or a display setting. */
  readonly isSetting: boolean;
  /** It reads like a check box, as "use size" does. */
  readonly isSwitch: boolean;
  readonly isMainMeasure: boolean;
  readonly isOtherMeasure: boolean;
  readonly isPoint: boolean;
}

/** `*` stands for any letters, because tags run words together and cut them short: Groupname, MeshTol. */
function alternatives(words: string): string {
  return `(?:${words.trim().replace(/\s+/g, '|').replaceAll('*', '[a-z]*')})s?\\d*`;
}

const anywhere = (words: string): RegExp => new RegExp(`(?:^| )${alternatives(words)}(?: |$)`);
const last = (words: string): RegExp => new RegExp(`(?:^| )${alternatives(words)}$`);

const PATH = /(?:^| )(?:file|path|folder|dir|directory) ?(?:name|path)?$/;
const NAME = anywhere('*name label prefix suffix');
const NAMED_THING = last('group grp model body material property solution *case control set region');
const SETTING = new RegExp(
  `${last('type option mode method system index color colour format version').source}|\\b(?:units?|display)\\b`,
);
const SWITCH =
  /^(?:use|is|enable|keep|preserve|ignore|show|auto|by|with|include|create|import)\b|\b(?:all|flag|on)$/;
const MAIN_MEASURE = anywhere(`
  *size tol toler* radius radii dia diameter angle limit dist distance thickness length width height depth
  offset gap magnitude pressure force temperature`);
const OTHER_MEASURE = anywhere(`
  min max minimum maximum quality ratio aspect layer count number no num copies seed scale step time increment
  speed velocity density modulus mass rate coefficient id`);
const POINT = anywhere('*point pt origin center centre position location axis vector direction normal x y z');

export const topicOf = memoize((words: Words): Topic => {
  const label = words.join(' ');
  return {
    isPath: PATH.test(label),
    isName: NAME.test(label),
    isNamedThing: NAMED_THING.test(label),
    isSetting: SETTING.test(label),
    isSwitch: SWITCH.test(label),
    isMainMeasure: MAIN_MEASURE.test(label),
    isOtherMeasure: OTHER_MEASURE.test(label),
    isPoint: POINT.test(label),
  };
});

export function looksLikePath(recorded: string, topic: Topic): boolean {
  return (
    topic.isPath || /^(?:[A-Za-z]:[\\/]|\.{1,2}[\\/]|\\\\)|[\\/][^\\/]*\.[A-Za-z]\w{0,7}$/.test(recorded)
  );
}

/** One end of a range, as in `<Cylinders MinValue="3 mm" MaxValue="5 mm"/>`. */
export function isBound({ attribute }: Value): boolean {
  return /^m(?:in|ax)/i.test(attribute?.name ?? '');
}

/** What a list holds until the user picks something of the model's own, as the coordinate system Global is. */
export function isBuiltIn(name: string): boolean {
  return /^(?:global|default|basic|all|auto|automatic|none)$/i.test(name);
}
