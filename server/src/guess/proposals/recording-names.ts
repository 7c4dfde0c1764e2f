/** Names the links of a macro of several commands as an engineer would: cad_file, mesh_size, pin_material. */
import { cached, groupBy } from '../../base/collections';
import { certain } from '../../base/invariant';
import { wordsOf } from '../../macro/identifiers';
import { mentionedText, type Link } from '../links/link';
import { isCadFile } from '../meaning/files';
import { baseNameOf, meshKindOf } from '../meaning/models';
import type { RecordedCommand, RecordedValue, Recording } from '../meaning/recording';
import { namesIn } from '../meaning/selections';
import { sizeOf } from '../meaning/sizes';
import type { Value } from '../../macro/model';
import { ancestryOf, isModel } from '../../macro/values';
import type { Words } from '../meaning/vocabulary';
import { nameValues, prefixed, tellApart, type Context } from './names';
import { Purposes, tellingWordsOf, topicsOf } from './purposes';
import { isInEffect, mainSizeAmong, namesakeOf, roleOf } from './roles';

/** Alone, these do not say which step they are of. */
const VAGUE = /^(?:name|type|option|mode|method|value|path|file|magnitude|id|index|checked|flag|[xyz])$/;
/** The words of a selection's parent that say nothing of what is selected. */
const NOT_TELLING = /^(?:entity|entities|support|supports|select|selected|selection|input|list)$/;
/** A material on more bodies than this is not named after them. */
const MOST_NAMED_BODIES = 2;

export function nameLinks(recording: Recording, links: readonly Link[]): Map<Link, string> {
  const { labels } = recording;
  const namer = new Namer(recording, links);
  const contextOf = (link: Link): Context | undefined =>
    namer
      .qualifiersOf(link)
      .reduceRight<Context | undefined>(
        (outer, words) => ({ words: labels.intern(words), outer }),
        undefined,
      );
  const nameAll = (some: readonly Link[]): Map<Link, string> =>
    tellApart(some, (link) => labels.intern(namer.wordsOf(link)), contextOf);
  // An idle field does not make the name of one in effect longer.
  const names = nameAll(links.filter(isInEffect));
  if (names.size === links.length) return names;
  const taken = new Set(names.values());
  for (const [link, name] of nameAll(links))
    if (!names.has(link)) names.set(link, taken.has(name) ? `idle_${name}` : name);
  return names;
}

class Namer {
  private readonly mainSize: Link | undefined;
  private readonly hasMeshModel: boolean;
  private readonly purposes: Purposes;
  /** The values that hold a part of an input file's name, which the next run changes. */
  private readonly namedAfterFiles: ReadonlySet<RecordedValue>;
  private readonly ordinals = new Map<RecordedCommand, number>();
  private readonly namesInStep = new Map<RecordedCommand, ReadonlyMap<Value, string>>();

  constructor(
    private readonly recording: Recording,
    links: readonly Link[],
  ) {
    this.purposes = new Purposes(links);
    this.namedAfterFiles = new Set(
      links.flatMap(({ kind, mentions }) =>
        kind === 'file' ? mentions.map(({ recorded }) => recorded) : [],
      ),
    );
    this.mainSize = mainSizeAmong(links);
    this.hasMeshModel = links.some(
      (link) => roleOf(link) === 'model' && isMesh(mentionedText(link.mentions[0])),
    );
    for (const alike of groupBy(recording.commands, ({ dialog }) => dialog).values())
      alike.forEach((command, index) => this.ordinals.set(command, index + 1));
  }

  wordsOf(link: Link): Words {
    const recorded = namesakeOf(link);
    const { command } = recorded;
    const { dialog, noun, words } = recorded.field;
    const text = mentionedText(link.mentions[0]);
    switch (roleOf(link)) {
      case 'model file':
        return [isCadFile(recorded) ? 'cad' : 'input', 'file'];
      case 'other input':
        return prefixed(dialog.subject, ['file']);
      case 'output':
        if (link.kind === 'folder') return ['output', 'folder'];
        return dialog.writesFiles ? ['output', 'file'] : prefixed(dialog.subject, this.inStep(recorded));
      case 'mesh size':
        return prefixed(this.meshOf(link), ['mesh', 'size', ...words.filter((word) => /^[xyz]$/.test(word))]);
      case 'mesh setting': {
        const purpose = dialog.isMeshControl ? this.purposes.of(command) : [];
        if (sizeOf(words)?.kind !== 'average') return prefixed(purpose, words);
        return prefixed(purpose.length > 0 ? purpose : dialog.subject, ['size']);
      }
      case 'search range':
        return prefixed(words.length > 1 ? topicsOf(command)[0] : this.purposes.of(command), words);
      case 'model':
        return isMesh(text) ? ['mesh', 'model'] : this.hasMeshModel ? ['cad', 'model'] : ['model'];
      case 'made name': {
        const isBody = (noun ?? dialog.nouns.at(-1)) === 'body';
        const own = isBody ? tellingWordsOf(text, []) : [];
        return [...(own.length > 0 ? own : this.kindMadeBy(recorded)), 'name'];
      }
      case 'material':
        return prefixed(this.bodiesOf(command), ['material']);
      case 'loaded entities':
      case 'entities':
        return prefixed(this.useOf(link), words);
      case 'load': {
        // Moment-Mx in ForceandMoment says enough. Temperature in Inlet does not.
        const own = this.inStep(recorded);
        return own.some((word) => dialog.subject.includes(word)) ? own : prefixed(dialog.subject, own);
      }
      case 'other': {
        const own = this.inStep(recorded);
        const isVague = own.every((word) => VAGUE.test(word) || /^\d/.test(word));
        return isVague ? prefixed(wordsOf(command.element.tag), own) : own;
      }
    }
  }

  /** What may tell it from links of the same words, best first. */
  qualifiersOf(link: Link): Words[] {
    const { command, field, value } = namesakeOf(link);
    const text = mentionedText(link.mentions[0]);
    const role = roleOf(link);
    if (role === 'model') {
      const kind = meshKindOf(text);
      return [kind ? [kind] : [], tellingWordsOf(baseNameOf(text), [])];
    }
    const ordinal = [String(this.ordinals.get(command))];
    if (role === 'model file') return [tellingWordsOf(text.replace(/.*[\\/]|\..*/g, ''), []), ordinal];
    const topics = [...topicsOf(command), ordinal];
    // "Body 2" says little, but more than a number that counts the steps.
    if (role === 'material')
      return [wordsOf(this.bodyNamesOf(command)[0] ?? '').slice(0, 3), ...topics, field.dialog.subject];
    const sections = ancestryOf(value)
      .slice(0, -1)
      .map(({ tag }) => wordsOf(tag).filter((word) => !NOT_TELLING.test(word)));
    if (role === 'search range' || role === 'mesh setting' || (role === 'entities' && field.dialog.searches))
      return [this.purposes.of(command), topicsOf(command)[2], ordinal, ...sections];
    if (role === 'made name')
      return [tellingWordsOf(text, [...field.words, ...field.dialog.subject]), ...topics];
    return [field.dialog.subject, ...topics];
  }

  /** The name that it would have if its command stood alone. */
  private inStep({ value, command, field }: RecordedValue): Words {
    const names = cached(this.namesInStep, command, () =>
      nameValues(
        command.values.filter((each) => each.isListed && !isModel(each.value)).map((each) => each.value),
        this.recording.labels,
      ),
    );
    const name = names.get(value);
    return name === undefined ? field.words : this.recording.labels.vocabulary.ofName(name);
  }

  /** `tet` for TetMesher. For a second SurfaceMesh, what it meshes. The main mesh needs no word. */
  private meshOf(link: Link): Words {
    const { command, field, value } = namesakeOf(link);
    const main = namesakeOf(certain(this.mainSize, 'the main mesh size'));
    if (command === main.command) {
      const { parent } = value.element;
      const own =
        parent && parent !== main.value.element.parent ? wordsOf(parent.tag).slice(0, 1) : field.words;
      return link === this.mainSize ? [] : own.filter((word) => !/^(?:av|elem|mesh|size$|[xyz]$)/.test(word));
    }
    const selected = field.dialog === main.field.dialog ? topicsOf(command)[2] : [];
    return selected.length > 0 ? selected : field.dialog.subject.filter((word) => !word.startsWith('mesh'));
  }

  private bodyNamesOf({ values }: RecordedCommand): string[] {
    return values.flatMap((recorded) => (this.namedAfterFiles.has(recorded) ? [] : namesIn(recorded)));
  }

  /** `lid`, or `leaf_pin`. */
  private bodiesOf(command: RecordedCommand): Words {
    const names = this.bodyNamesOf(command);
    return names.length > MOST_NAMED_BODIES
      ? []
      : [...new Set(names.flatMap((name) => tellingWordsOf(name, [])))].slice(0, 4);
  }

  private kindMadeBy({ field: { noun, dialog, words } }: RecordedValue): Words {
    if (noun === undefined)
      return dialog.subject.filter((word) => word !== 'rename' || dialog.subject.length === 1);
    return dialog.nouns.includes(noun) && !dialog.refers ? words.filter((word) => word !== 'name') : [noun];
  }

  /** What a selection is used for: `guide` for GuideFaces, `bore_search`, or `pin` for the bodies that are renamed Pin. */
  private useOf(link: Link): Words {
    const { value, command, field } = namesakeOf(link);
    const { dialog } = field;
    const parents = ancestryOf(value)
      .slice(0, -1)
      .map(({ tag }) => wordsOf(tag).filter((word) => !NOT_TELLING.test(word)));
    const own = parents.findLast((words) => prefixed(words, field.words).length > field.words.length);
    if (own) return own;
    const purpose = this.purposes.of(command);
    if (dialog.searches) {
      const isForOne = link.mentions.every(
        ({ recorded }) => this.purposes.of(recorded.command).join() === purpose.join(),
      );
      return [...(isForOne ? purpose : []), 'search'];
    }
    if (dialog.nouns.includes('group') && !dialog.refers)
      return topicsOf(command)[0].length > 0
        ? [...purpose, 'group']
        : purpose.length > 0
          ? purpose
          : dialog.subject;
    const isNamedByPurpose = dialog.isMeshControl || dialog.subject.includes('rename');
    return isNamedByPurpose && purpose.length > 0 ? purpose : dialog.subject;
  }
}

function isMesh(model: string): boolean {
  return meshKindOf(model) !== undefined || /mesh/i.test(model);
}
