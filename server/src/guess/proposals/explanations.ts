/** What a parameter is to the engineer, in words that its name does not have. This is only ever prose. */
import { memoize } from '../../base/collections';
import { shorten } from '../../base/text';
import { canDeclare, fillsValue, type Macro, type Parameter, type Value } from '../../macro/model';
import { SELECTION_TYPES } from '../../macro/types';
import { isModel, isSelectionPart, xmlPathOf } from '../../macro/values';
import { wholeOf, type Link } from '../links/link';
import { nameRoleOf, namesMadeBy } from '../links/name-roles';
import { fileAt, formatOf, type StepFile } from '../meaning/files';
import { isIdle } from '../meaning/idle';
import { LAST_GEOMETRY } from '../meaning/models';
import { isKnownNoun } from '../meaning/nouns';
import {
  labelsOf,
  NOT_RECORDED,
  recordedByValue,
  type RecordedCommand,
  type RecordedValue,
} from '../meaning/recording';
import { namesIn } from '../meaning/selections';
import { meshSizesIn } from '../meaning/sizes';
import { isBound } from '../meaning/topics';
import { hasEffect } from '../searches/effect';
import { namesakeOf, roleOf } from './roles';

export interface Explanation {
  /** Like `the name of the material that goes on the body "Lid"`. Undefined where only its field tells. */
  readonly meaning?: string;
  /** Like `Force-Fy of "Force_1"`. */
  readonly field: string;
  /** Sentences on what an argument would not change. */
  readonly caveats: readonly string[];
}

/** Nobody reads the documentation of a macro of more characters, and understanding it would take long. */
const LONGEST_MACRO = 1_000_000;
const MOST_NAMES = 3;

const FULL_NOUNS = new Map([
  ['coordinate', 'coordinate system'],
  ['case', 'load case'],
  ['control', 'mesh control'],
]);

/** The macro must be free of errors. */
export function explanationOf(macro: Macro, parameter: Parameter): Explanation {
  const { marks, declaration, type } = parameter;
  const known = macro.element.end - macro.element.start > LONGEST_MACRO ? undefined : recordedByValue(macro);
  const plain = marks.filter((mark) => !mark.derivation);
  const wholeMarks = plain.filter((mark) => fillsValue(mark, mark.value));
  const [first, ...others] = (wholeMarks.length > 0 ? wholeMarks : plain).flatMap(
    ({ value }) => known?.get(value) ?? [],
  );
  if (!first) return { field: shortPathOf(declaration.value), caveats: [] };
  const link: Link = { kind: 'repeat', mentions: [wholeOf(first), ...others.map((each) => wholeOf(each))] };
  const recorded = namesakeOf(link);
  const file = fileAt(recorded);
  const isWhole = wholeMarks.length > 0;
  const isFolder = type.name === 'path' && plain.every(({ end }) => /[\\/]/.test(macro.text.charAt(end)));
  return {
    meaning: file
      ? fileMeaning(file, recorded, isFolder ? 'folder' : isWhole ? 'all' : 'part')
      : isWhole
        ? meaningOf(link)
        : undefined,
    field: fieldOf(recorded, others.length > 0 && roleOf(link) === 'load'),
    caveats: caveatsOn([first, ...others]) ?? fixedLimitsOf(recorded),
  };
}

function caveatsOn(places: readonly RecordedValue[]): string[] | undefined {
  if (places.some(hasEffect)) return undefined;
  const reason = places.every(isIdle) ? 'its mode is off' : 'no later step uses what its search finds';
  return [`As recorded ${reason}, so it seems to have no effect.`];
}

/** A value that several loads share is not said to be of the first alone. */
function fieldOf({ value, command, field }: RecordedValue, isShared: boolean): string {
  const { macro } = command;
  // The path of a table's cell is the same for all its rows.
  const isKeyed = [value.element, value.element.parent].some(
    (element) => element && labelsOf(macro).keyOf(element),
  );
  // What a mesher calls itself or its model does not tell it from another.
  const owner = field.topic.isName || field.dialog.isMesher ? undefined : ownerOf(command);
  const target = targetOf(command);
  const label = isKeyed ? `"${field.words.join(' ')}"` : shortPathOf(value);
  if (isShared) return `${label} of several loads`;
  return `${label}${owner ? ` of ${owner}` : ''}${target && !isSelectionPart(value) ? `, on ${target}` : ''}`;
}

function shortPathOf(value: Value): string {
  return shorten(xmlPathOf(value).replace(/\/(?:@Value|text\(\))$|\/Entities(?=\/)/g, ''), 200);
}

function fixedLimitsOf(recorded: RecordedValue): string[] {
  const limits = meshSizesIn(recorded.command).find(({ average }) => average === recorded)?.limits ?? [];
  return limits
    .filter((limit) => limit.value.marks.length === 0 && !isIdle(limit) && /^[\d.]*[1-9]/.test(limit.text))
    .map(({ field, text }) => `The ${field.words.join(' ')} stays at ${shorten(text.replace(/\s+/g, ' '))}.`);
}

function fileMeaning(file: StepFile, recorded: RecordedValue, share: 'folder' | 'all' | 'part'): string {
  const is = file.isDoubtful ? 'seems to be' : 'is';
  const isRead = file.access === 'read';
  if (share === 'folder' || file.isFolder || file.folder === recorded)
    return `the folder that ${file.isDoubtful ? 'files seem to be' : 'files are'} ${isRead ? 'read from' : 'written to'}`;
  const format = isRead ? formatOf(recorded.text) : undefined;
  const what = `the ${file.folder ? 'name' : 'path'} of the ${format ? `${format} ` : ''}file that ${is} ${isRead ? 'read' : 'written'}`;
  return share === 'part' ? `a part of ${what}` : what;
}

function meaningOf(link: Link): string | undefined {
  const recorded = namesakeOf(link);
  const { value, field, command, text } = recorded;
  if (isModel(value))
    return `the name of a model that is open${text === LAST_GEOMETRY ? `; ${LAST_GEOMETRY} is the CAD model` : ''}`;
  if (isSelectionPart(value)) {
    // With two selections, as a contact has, the field's own tag says more.
    const use = listsOf(command).length === 1 ? useOfSelection(recorded) : undefined;
    return (
      use && `the ${SELECTION_TYPES.get(value.element.tag) ?? ''} of the ${field.words.join(' ')} that ${use}`
    );
  }
  if (roleOf(link) === 'material' && nameRoleOf(recorded) !== 'makes') {
    const target = targetOf(command);
    return `the name of the material that goes on ${target ?? 'what is selected'}`;
  }
  if (roleOf(link) === 'search range' && isBound(value)) {
    const end = /^min/i.test(value.attribute?.name ?? '') ? 'lower' : 'upper';
    const group = ownerOf(command);
    return `the ${end} limit of the search for ${value.element.tag}${group ? ` that makes the group ${group}` : ''}`;
  }
  if (roleOf(link) === 'mesh size') {
    const target = targetOf(command);
    const axis = field.words.find((word) => /^[xyz]$/.test(word))?.toUpperCase();
    return `the size${axis ? ` along ${axis}` : ''} of the elements that ${command.element.tag} makes${target ? ` on ${target}` : ''}`;
  }
  const key =
    field.dialog.nouns.at(-1) === 'parameter' ? labelsOf(command.macro).keyOf(value.element) : undefined;
  if (key && key !== value.attribute)
    return `the value of SimLab's own parameter ${quoted(command.macro.text.slice(key.start, key.end)) ?? ''}`;
  const noun = field.noun ?? field.dialog.nouns.at(-1);
  if (!isKnownNoun(noun) || !/^[^-+.\d]/.test(text)) return undefined;
  const thing = FULL_NOUNS.get(noun) ?? noun;
  const role = nameRoleOf(recorded);
  return role === 'makes'
    ? `the name that the ${thing} gets`
    : role === 'uses'
      ? `the name of a ${thing} that exists`
      : undefined;
}

function useOfSelection({ command, value: list }: RecordedValue): string | undefined {
  const { dialog, values } = command;
  const owner = ownerOf(command);
  const material = values.find(({ field, value }) => field.noun === 'material' && value.attribute);
  if (dialog.searches) return `are searched${owner ? `, for the group ${owner}` : ''}`;
  if (dialog.isMesher)
    return list.element.tag === 'Body' && !/ignore|exclude/i.test(xmlPathOf(list)) ? 'are meshed' : undefined;
  if (dialog.isLoad || dialog.isMeshControl) return `${owner ?? `the ${dialog.subject.join(' ')}`} acts on`;
  if (material) return `get the material ${recordedName(material) ?? ''}`.trim();
  if (owner && dialog.subject.includes('rename')) return `are renamed ${owner}`;
  return owner && dialog.nouns.includes('group') ? `make up the group ${owner}` : undefined;
}

/** Like `the body "Lid"`, for a step that selects one list of names. */
const targetOf = memoize((command: RecordedCommand): string | undefined => {
  const [list, other] = listsOf(command);
  if (!list || other) return undefined;
  const kinds = list.field.words.join(' ');
  const isArgument = !canDeclare(list.value) || list.value.marks.some((mark) => fillsValue(mark, list.value));
  if (list.text.trim() === '') return isArgument ? undefined : `all ${kinds}`;
  const names = namesIn(list).flatMap((name) => quoted(name) ?? []);
  if (names.length === 0) return undefined;
  const shown = names.slice(0, MOST_NAMES).join(', ') + (names.length > MOST_NAMES ? ' and others' : '');
  if (isArgument) return `the selected ${kinds} (${shown} as recorded)`;
  return `the ${names.length > 1 ? kinds : list.value.element.tag.toLowerCase()} ${shown}`;
});

const listsOf = memoize(({ values }: RecordedCommand) =>
  values.filter(({ value }) => isSelectionPart(value) && !isModel(value)),
);

/** What the step makes, in quotes. */
function ownerOf(command: RecordedCommand): string | undefined {
  const [name, other] = namesMadeBy(command);
  return name && !other ? recordedName(name) : undefined;
}

function recordedName({ value, text }: RecordedValue): string | undefined {
  const name = quoted(text);
  return name && value.marks.length > 0 ? `${name} (as recorded)` : name;
}

function quoted(name: string): string | undefined {
  return name.trim() === '' || name.includes(NOT_RECORDED)
    ? undefined
    : `"${shorten(name.replace(/\s+/g, ' '), 40)}"`;
}
