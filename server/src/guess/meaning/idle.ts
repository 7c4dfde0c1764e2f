/** A dialog records all its fields, also those of modes that are off. SimLab ignores what those idle fields hold. */
import { cached, groupBy, memoize } from '../../base/collections';
import type { XmlAttribute, XmlElement } from '../../xml/tree';
import { wordsOf } from '../../macro/identifiers';
import type { Value } from '../../macro/model';
import { isModel } from '../../macro/values';
import { meshKindOf } from './models';
import { fieldsNotPicked, sectionsNotPicked } from './options';
import { labelsOf, type RecordedCommand, type RecordedValue } from './recording';
import { isElementCount } from './sizes';
import { isBound } from './topics';
import type { Words } from './vocabulary';

const OFF = /^(?:0|false|off|no)$/i;
const ON = /^(?:1|true|on|yes)$/i;
const CHECK_BOX = /^check(?:ed|box)?$/i;
const SWITCH_WORD = /^(?:use|enable|is|apply|include|flag|check|checked|on)$/;
const SAME_IN_ALL_DIRECTIONS = /^(?:isotropic|uniform)$/;
const BY_DIRECTION = /^(?:anisotropic|orthotropic|non ?uniform)$/;

interface Switch {
  readonly recorded: RecordedValue;
  readonly isOn: boolean;
  /** What it is for: `gravity` for `<UseGravity>`. */
  readonly subject: Words;
}

/** The children of one element, which are all that a switch or an option among them can turn off. */
interface Section {
  readonly element: XmlElement;
  readonly values: readonly RecordedValue[];
  readonly switches: readonly Switch[];
  readonly wordsOf: (child: XmlElement) => Words;
}

export function isIdle(recorded: RecordedValue): boolean {
  return idleValuesIn(recorded.command).has(recorded);
}

/** Whether another argument for this value could put idle values of its step into effect. */
export function maySwitchModes({ field, text }: RecordedValue): boolean {
  return field.topic.isSetting || OFF.test(text) || ON.test(text);
}

/** Tells from the value's own element alone, for a command that is in no macro yet. */
export function isOwnSwitchOff(text: string, { element, attribute }: Value): boolean {
  return element.attributes.some(
    (other) => other !== attribute && isSwitchPlace(other) && OFF.test(text.slice(other.start, other.end)),
  );
}

/** In `<Cones MaxValue="6 mm" Value="0"/>` and `<CreateGrp Name="Top" Value="0"/>`, Value is the switch. */
function isSwitchPlace({ name }: XmlAttribute): boolean {
  return name === 'Value' || CHECK_BOX.test(name);
}

const idleValuesIn = memoize((command: RecordedCommand): ReadonlySet<RecordedValue> => {
  const { element: root, values, dialog, macro } = command;
  // <ParamInfo Name="Offset" Value="0"/> is a parameter that is zero.
  if (dialog.nouns.at(-1) === 'parameter' && !dialog.refers) return new Set();
  const labels = labelsOf(macro);
  const offElements = new Set([...sectionsNotPicked(command), ...sectionsForCadInput(command)]);
  const offSwitches = new Set<RecordedValue>();
  const idle = new Set<RecordedValue>();
  for (const [element, siblings] of groupBy(values, ({ value }) => value.element.parent)) {
    if (!element || element.start < root.start) continue;
    const switches = siblings.flatMap((recorded) => switchAt(recorded) ?? []);
    const section: Section = {
      element,
      values: siblings,
      switches,
      wordsOf: (child) => labels.ofElement(child),
    };
    for (const { recorded, isOn } of switches) if (!isOn) offSwitches.add(recorded);
    for (const off of switchedOff(section)) offElements.add(off);
    for (const fields of [
      replacedBySwitches(section),
      filesNotWritten(section),
      ofOtherDirections(section),
      fieldsNotPicked(siblings),
    ])
      for (const field of fields) idle.add(field);
  }
  const known = new Map<XmlElement, boolean>([[root, false]]);
  const isOff = (element: XmlElement | undefined): boolean =>
    element !== undefined && cached(known, element, () => offElements.has(element) || isOff(element.parent));
  if (offElements.size > 0)
    for (const recorded of values) {
      const { element } = recorded.value;
      // A switch that is off is itself in effect, unless its whole section is not.
      if (
        isOff(offSwitches.has(recorded) ? element.parent : element) &&
        recorded.value.attribute?.name !== 'CHECK'
      )
        idle.add(recorded);
    }
  return idle;
});

function switchAt(recorded: RecordedValue): Switch | undefined {
  const { value, field, text } = recorded;
  const isOn = ON.test(text);
  if (!value.attribute || !isSwitchPlace(value.attribute) || !(isOn || OFF.test(text))) return undefined;
  if (field.topic.isSetting && value.attribute.name === 'Value') return undefined;
  return { recorded, isOn, subject: field.words.filter((word) => !SWITCH_WORD.test(word)) };
}

/** A switch that is off stands for its own element, and for those beside it that start with its subject. */
function switchedOff({ element: section, switches, wordsOf }: Section): XmlElement[] {
  const off: XmlElement[] = [];
  const subjects = new Set<string>();
  for (const { recorded, isOn, subject } of switches) {
    if (isOn) continue;
    const { value, field } = recorded;
    // A table's check box stands in a cell of its own, and is for the whole row. So is a bare <Enable>.
    off.push(value.attribute?.name === 'CHECK' || subject.length === 0 ? section : value.element);
    // <Force Value="0"/> is a force of zero.
    if (!field.topic.isMainMeasure || field.topic.isSwitch) subjects.add(subject.join(' '));
  }
  if (subjects.size === 0) return off;
  // Among repeated <Layer Value="0"/> and <Layer Value="3"/>, neither is a switch for the other.
  const ownTags = new Set(off.map(({ tag }) => tag));
  const startsWithSubject = (words: Words): boolean =>
    words.some((_, last) => subjects.has(words.slice(0, last + 1).join(' ')));
  return [
    ...off,
    ...section.children.filter((child) => !ownTags.has(child.tag) && startsWithSubject(wordsOf(child))),
  ];
}

/** With `UseCirAngle` on, `CirNumElems` is idle. With `CylindersAll` on, so is the range of `Cylinders`. */
function replacedBySwitches({ values, switches }: Section): RecordedValue[] {
  const firstWordOf = ([first = '']: Words): string => first.replace(/s$/, '');
  const searchedWhole = new Set<string>();
  /** By the first word of a switch's subject: whether it picks the number of elements. */
  const picksCount = new Map<string, boolean>();
  for (const { recorded, isOn, subject } of switches) {
    if (!isOn || subject.length < 2) continue;
    if (subject.length === 2 && subject[1] === 'all') searchedWhole.add(firstWordOf(subject));
    else if (recorded.field.words[0] === 'use') picksCount.set(firstWordOf(subject), isElementCount(subject));
  }
  if (searchedWhole.size + picksCount.size === 0) return [];
  return values.filter(({ value, field: { words, topic } }) => {
    if (isBound(value)) return searchedWhole.has(firstWordOf(words));
    const isCountPicked = picksCount.get(firstWordOf(words));
    if (isCountPicked === undefined || topic.isSwitch || /^m(?:in|ax)/.test(words[0] ?? '')) return false;
    return isCountPicked ? topic.isMainMeasure && !isElementCount(words) : isElementCount(words);
  });
}

/** With `WriteMatFile` off, `MatFile` is idle. */
function filesNotWritten({ values, switches }: Section): RecordedValue[] {
  const files = switches.flatMap(({ isOn, subject: [verb = '', ...file] }) =>
    !isOn && /^(?:write|export|save)$/.test(verb) ? file.join(' ') : [],
  );
  return values.filter(({ field }) => field.topic.isPath && files.includes(field.words.join(' ')));
}

/** Of `MeshSize` and `MeshSizeX`, a switch or an option such as Isotropic picks one. */
function ofOtherDirections({ values, switches }: Section): RecordedValue[] {
  const states = [
    ...switches.map(({ subject, isOn }) => ({ mode: subject.join(' '), isOn })),
    ...values.flatMap(({ field, text }) =>
      field.topic.isSetting ? { mode: wordsOf(text.slice(0, 100)).join(' '), isOn: true } : [],
    ),
  ];
  const state = states.find(({ mode }) => SAME_IN_ALL_DIRECTIONS.test(mode) || BY_DIRECTION.test(mode));
  if (!state) return [];
  const isByDirection = BY_DIRECTION.test(state.mode) === state.isOn;
  const hasAxis = ({ field }: RecordedValue): boolean => field.words.some(isAxis);
  const alike = groupBy(values, ({ field }) => field.words.filter((word) => !isAxis(word)).join(' '));
  return [...alike.values()]
    .filter((fields) => fields.some(hasAxis) && !fields.every(hasAxis))
    .flatMap((fields) => fields.filter((field) => hasAxis(field) !== isByDirection));
}

function isAxis(word: string): boolean {
  return /^[xyz]{1,2}$/.test(word);
}

/** A volume mesher that is given a surface mesh has no use for `<SurfaceMeshParametersForCADInput>`. */
function sectionsForCadInput({ element, values }: RecordedCommand): XmlElement[] {
  const sections = element.children.filter(({ tag }) => /ForCAD/i.test(tag));
  const models = sections.length > 0 ? values.filter(({ value }) => isModel(value)) : [];
  return models.length > 0 && models.every(({ text }) => meshKindOf(text)) ? sections : [];
}
