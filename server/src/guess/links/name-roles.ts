/** Whether a value makes a name, uses one, or only happens to read like one. */
import { memoize } from '../../base/collections';
import type { DialogField } from '../meaning/fields';
import { isIdle } from '../meaning/idle';
import { isModelName } from '../meaning/models';
import { isKnownNoun } from '../meaning/nouns';
import type { RecordedCommand, RecordedValue } from '../meaning/recording';
import { _quantity } from '../../macro/runtime';
import { SELECTION_TYPES } from '../../macro/types';

export type NameRole =
  /** `<NewName Value="Pin"/>`, or the `<Name>` of a force. */
  | 'makes'
  /** `<Body>"Pin",</Body>`, or `<SolutionName Value="Static"/>`. */
  | 'uses'
  /** Its label does not say, so only a telling name such as Pin_Faces counts as a use. */
  | 'may use'
  /** A setting, a number or a path. */
  | 'none';

const MAKING_WORD = /^(?:new|create|defined|output|result|resultant)$/;
const NEVER_A_NAME = /^\s*(?:|[01]|on|off|true|false|yes|no|none)\s*$/i;

export function nameRoleOf({ value, field, text }: RecordedValue): NameRole {
  if (!value.attribute) {
    const type = SELECTION_TYPES.get(value.element.tag);
    return type === 'ids' || text.trim() === '' ? 'none' : type ? 'uses' : 'may use';
  }
  const role = roleOfField(field);
  if (role === 'none' || NEVER_A_NAME.test(text)) return 'none';
  if (text.startsWith('$')) return field.noun === 'model' ? 'uses' : 'may use';
  // <TurbulenceModel Value="Laminar"/> names no model of the recording.
  if (field.noun === 'model' && !field.topic.isName && !isModelName(text)) return 'may use';
  return !field.topic.isName && /^\s*[-+.\d]/.test(text) && _quantity(text.replace(/,[^]*/, ''))
    ? 'none'
    : role;
}

export const namesMadeBy = memoize(({ values }: RecordedCommand): readonly RecordedValue[] =>
  values.filter(
    (recorded) => recorded.field.topic.isName && nameRoleOf(recorded) === 'makes' && !isIdle(recorded),
  ),
);

const roleOfField = memoize(({ dialog, words, topic, noun }: DialogField): NameRole => {
  if (topic.isPath || (topic.isSetting && !topic.isName) || words.at(-1) === 'component') return 'none';
  if (!topic.isName) return isKnownNoun(noun) ? 'uses' : 'may use';
  if (words.some((word) => MAKING_WORD.test(word))) return 'makes';
  if (dialog.refers || words.includes('old')) return 'uses';
  // MeshControlName in MeshControl is the step's own name. SolutionName in Force is not.
  const isOwnName = noun === undefined || noun === dialog.nouns.at(-1) || noun === dialog.subject.at(-1);
  return isOwnName || (dialog.creates && dialog.nouns.includes(noun)) ? 'makes' : 'uses';
});

/** Whether no setting would read like this by chance, as one might read Static or Global. */
export function isTelling(name: string): boolean {
  return /^[^-+.\d].*(?:_|\d$)/.test(name) || isModelName(name);
}
