/** What a kind of command does, going by the words of its tag. SimLab has no schema that would tell. */
import { attributeOf, type XmlElement } from '../../xml/tree';
import { wordsOf } from '../../macro/identifiers';
import type { Words } from './vocabulary';
import { nounOf } from './nouns';

export interface Dialog {
  /** The tag's words without its verbs: `material` for AssignMaterial. */
  readonly subject: Words;
  /** The kinds of thing that the tag mentions. */
  readonly nouns: readonly string[];
  /** It says that it makes something, as CreateSolution does. */
  readonly creates: boolean;
  /** It works on what exists, so the `Name` in DeleteGroup makes no group. */
  readonly refers: boolean;
  readonly readsFiles: boolean;
  readonly writesFiles: boolean;
  /** A load or a constraint. */
  readonly isLoad: boolean;
  /** It makes a mesh, and is not a mesh control or a quality check. */
  readonly isMesher: boolean;
  readonly isMeshControl: boolean;
  /** It looks for entities, which it leaves in a group. */
  readonly searches: boolean;
}

const setOf = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

const CREATING = setOf('create new define add');
const READING = setOf('import open read');
const WRITING = setOf('export save write capture');
const REFERRING = setOf(`
  delete remove update assign activate current show hide isolate modify edit move transfer rename solve run
  suppress unsuppress select option options param settings`);
const LOADS = setOf(`
  force pressure moment torque load fixed constraint spc displacement gravity acceleration velocity
  centrifugal pretension temperature flux convection radiation heat inlet outlet inflow outflow wall`);
const SEARCHING = setOf('select find identify search');
const VERBS = new Set([...CREATING, ...READING, ...WRITING, 'assign', 'apply', 'set']);

export function dialogOf(text: string, command: XmlElement): Dialog {
  // SimLab writes ForceandMoment and ExportandSolve.
  const words = wordsOf(command.tag.replace(/(?<=Force|Export|Load|Import|Save)and(?=[A-Z])/, ''));
  const has = (wanted: ReadonlySet<string>): boolean => words.some((word) => wanted.has(word));
  const [creates, readsFiles, writesFiles] = [has(CREATING), has(READING), has(WRITING)];
  // ApplyMaterial is given a material that exists, while ApplyForce makes a force.
  const assigns = words[0] === 'set' || /^apply (?:material|property)$/.test(words.map(nounOf).join(' '));
  const refers = !creates && (has(REFERRING) || writesFiles || assigns);
  const rest = words.filter((word) => !VERBS.has(word));
  const subject = rest.length > 0 ? rest : words;
  const nouns = subject.map(nounOf);
  const condition = attributeOf(command, 'BCType');
  const isCondition =
    condition !== undefined && !/solution|case/i.test(text.slice(condition.start, condition.end));
  const isAboutOtherThing = nouns.some((noun) => /^(?:case|solution|response|result)$/.test(noun));
  const isListedAsLoad = (isCondition || has(LOADS)) && !isAboutOtherThing && !refers && !readsFiles;
  return {
    subject,
    nouns: isListedAsLoad ? [...nouns, 'load'] : nouns,
    creates,
    refers,
    readsFiles,
    writesFiles,
    // A contact stands in lists of loads, but is not what a study varies.
    isLoad: isListedAsLoad && !nouns.includes('contact'),
    isMesher: /mesh(?:er|ing)?(?: ?[123] ?d)?$/.test(words.join(' ')) && !refers && !readsFiles,
    isMeshControl: /mesh control|mesh seed/.test(words.join(' ')) && !refers && !readsFiles,
    searches: has(SEARCHING),
  };
}
