/** What tells a step from others of its kind: what it acts on, what the user called it, and its values. */
import { within } from '../../base/sorted-spans';
import { attributeOf } from '../../xml/tree';
import {
  fillsValue,
  parameterOf,
  type Macro,
  type Parameter,
  type Step,
  type Value,
} from '../../macro/model';
import { defaultHolderOf, isSelectionMark } from '../../macro/selections';
import { isModel, isSelectionPart } from '../../macro/values';
import { nameRoleOf } from '../links/name-roles';
import { holdsPath } from '../meaning/files';
import { isKnownNoun } from '../meaning/nouns';
import { recordingOf, type RecordedValue } from '../meaning/recording';
import { isOrigin, numberedStemOf, originsIn } from './made-names';

/** A shorter one is a stand-in such as "1", which says nothing of the command. */
const SHORTEST_UUID = 9;

export interface StepOutline {
  readonly step: Step;
  /** Its tag, or the function that it calls. */
  readonly kind: string;
  readonly uuid: string | undefined;
  readonly values: readonly RecordedValue[];
  /** What it acts on: its selections, or in a step without any, the names that it refers to. */
  readonly subject: readonly RecordedValue[];
  /** The parameters through which a caller chooses its subject, such as `{{faces}}`. A model's do not count. */
  readonly subjectParameters: readonly Parameter[];
  /** The names and files that it is the first to give. */
  readonly origins: readonly RecordedValue[];
  /** Its files, and the names that the user typed for what it makes. Blank if it has only a name such as Force_3. */
  readonly title: string;
}

export function outlinesOf(macro: Macro): StepOutline[] {
  const { commands, values: all } = recordingOf(macro);
  const valuesByStep = new Map(commands.map(({ element, values }) => [element, values]));
  let byValue: Map<Value, RecordedValue> | undefined;
  /** A use such as `<Support>{{support}}</Support>` selects what its declaration, in another step, holds. */
  const borrowedBy = ({ marks: [mark], element }: Value): RecordedValue[] => {
    if (!isSelectionMark(macro, mark) || element.children.length > 0) return [];
    byValue ??= new Map(all.map((recorded) => [recorded.value, recorded]));
    const holder = defaultHolderOf(parameterOf(macro, mark), mark);
    return within(macro.values, holder).flatMap((value) => byValue?.get(value) ?? []);
  };
  return macro.steps.map((step) => {
    const own = step.kind === 'command' ? step.values : [];
    const values = [...(valuesByStep.get(step.element) ?? []), ...own.flatMap(borrowedBy)];
    const attribute = attributeOf(step.element, 'UUID');
    const uuid = attribute ? macro.text.slice(attribute.start, attribute.end).toLowerCase() : '';
    const selected = values.filter(({ value }) => isSelectionPart(value));
    const subject = selected.length > 0 ? selected : values.filter(refersToName);
    const subjectMarks = [
      ...own.flatMap(({ marks }) => marks.filter((mark) => isSelectionMark(macro, mark))),
      ...subject.filter(isChosenByCaller).flatMap(({ value }) => value.marks),
    ];
    return {
      step,
      kind: step.kind === 'call' ? `${step.functionName}()` : step.element.tag,
      uuid: uuid.length >= SHORTEST_UUID ? uuid : undefined,
      values,
      subject,
      subjectParameters: subjectMarks.map((mark) => parameterOf(macro, mark)),
      origins: values.filter(isOrigin),
      title: values
        .filter(isTitle)
        .map(({ text }) => text)
        .sort()
        .join('\n'),
    };
  });
}

/** Like `Body "Pin"`, for a message. */
export function describeSubject({ subject }: StepOutline): string {
  const models = subject.filter(({ value }) => isModel(value));
  const parts = subject.filter(({ value, text }) => !isModel(value) && text.trim() !== '');
  const named = parts.map(({ value, text }) => `${value.element.tag} ${text.trim().replace(/,$/, '')}`);
  return [named.join(' and '), models[0]?.text].filter(Boolean).join(' of ') || 'nothing';
}

/** Whether an argument replaces all of this part of a subject. */
export function isChosenByCaller({ value }: RecordedValue): boolean {
  return (
    value.isInSelection === true || (!isModel(value) && value.marks.some((mark) => fillsValue(mark, value)))
  );
}

function refersToName(recorded: RecordedValue): boolean {
  if (isOrigin(recorded) || holdsPath(recorded) || nameRoleOf(recorded) === 'makes') return false;
  const { noun } = recorded.field;
  // A material is chosen for a step. It is not what the step acts on.
  if (noun === 'material') return false;
  return originsIn(recorded).length > 0 || (nameRoleOf(recorded) === 'uses' && isKnownNoun(noun));
}

function isTitle(recorded: RecordedValue): boolean {
  if (holdsPath(recorded)) return true;
  return (isOrigin(recorded) || nameRoleOf(recorded) === 'makes') && numberedStemOf(recorded) === undefined;
}
