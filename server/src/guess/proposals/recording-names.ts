/** Names the links of a macro of several commands as an engineer would: cad_file, mesh_size, pin_material. */
import { cached, groupBy, memoize } from '../../base/collections';
import { certain } from '../../base/invariant';
import { wordsOf } from '../../macro/identifiers';
import { mentionedText, type Link } from '../links/link';
import { nameRoleOf } from '../links/name-roles';
import { isCadFile } from '../meaning/files';
import type { RecordedCommand, RecordedValue, Recording } from '../meaning/recording';
import type { Value } from '../../macro/model';
import { ancestryOf, isModel, isSelectionPart } from '../../macro/values';
import type { Words } from '../meaning/vocabulary';
import { nameValues, prefixed, tellApart, type Context } from './names';
import { namesakeOf, roleOf } from './roles';

/** Alone, these do not say which step they are of. */
const VAGUE = /^(?:name|type|option|mode|method|value|path|file|magnitude|id|index|checked|flag|[xyz])$/;
/** The words of a selection's parent that say nothing of what is selected. */
const NOT_TELLING = /^(?:entity|entities|support|supports|select|selected|selection|input|list)$/;
const LONGEST_QUALIFIER = 3;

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
  return tellApart(links, (link) => labels.intern(namer.wordsOf(link)), contextOf);
}

class Namer {
  private readonly mainSize: Link | undefined;
  private readonly hasMeshModel: boolean;
  private readonly ordinals = new Map<RecordedCommand, number>();
  private readonly namesInStep = new Map<RecordedCommand, ReadonlyMap<Value, string>>();

  constructor(
    private readonly recording: Recording,
    links: readonly Link[],
  ) {
    this.mainSize = links.find((link) => roleOf(link) === 'mesh size');
    this.hasMeshModel = links.some(
      (link) => roleOf(link) === 'model' && isMesh(mentionedText(link.mentions[0])),
    );
    for (const alike of groupBy(recording.commands, ({ dialog }) => dialog).values())
      alike.forEach((command, index) => this.ordinals.set(command, index + 1));
  }

  wordsOf(link: Link): Words {
    const recorded = namesakeOf(link);
    const { dialog, noun } = recorded.field;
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
        return link === this.mainSize ? ['mesh', 'size'] : prefixed(this.meshOf(recorded), ['mesh', 'size']);
      case 'model':
        return isMesh(text) ? ['mesh', 'model'] : this.hasMeshModel ? ['cad', 'model'] : ['model'];
      case 'made name': {
        const isBody = (noun ?? dialog.nouns.at(-1)) === 'body';
        const own = isBody ? tellingWordsOf(text, []) : [];
        return [...(own.length > 0 ? own : this.kindMadeBy(recorded)), 'name'];
      }
      case 'material':
        return ['material'];
      case 'loaded entities':
      case 'entities':
        return prefixed(this.purposeOf(recorded), recorded.field.words);
      case 'load': {
        // Moment-Mx in ForceandMoment says enough. Temperature in Inlet does not.
        const words = this.inStep(recorded);
        return words.some((word) => dialog.subject.includes(word)) ? words : prefixed(dialog.subject, words);
      }
      case 'other': {
        const words = this.inStep(recorded);
        const isVague = words.every((word) => VAGUE.test(word) || /^\d/.test(word));
        return isVague ? prefixed(wordsOf(recorded.command.element.tag), words) : words;
      }
    }
  }

  /** What may tell it from links of the same words, best first. */
  qualifiersOf(link: Link): Words[] {
    const { command, field } = namesakeOf(link);
    const text = mentionedText(link.mentions[0]);
    const role = roleOf(link);
    if (role === 'model') {
      const kind = text.endsWith('_SM.gda') ? ['surface'] : text.endsWith('_VM.gda') ? ['volume'] : [];
      return [kind, tellingWordsOf(text, ['gda', 'sm', 'vm'])];
    }
    const ordinal = [String(this.ordinals.get(command))];
    if (role === 'model file') return [tellingWordsOf(text.replace(/.*[\\/]|\..*/g, ''), []), ordinal];
    const topics = [...topicsOf(command), ordinal];
    if (role === 'material') return [...topics, field.dialog.subject];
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

  /** `tet` for TetMesher. For a second SurfaceMesh, what it meshes. */
  private meshOf({ command, field }: RecordedValue): Words {
    const isLikeMain = field.dialog === namesakeOf(certain(this.mainSize, 'the main mesh size')).field.dialog;
    const topic = isLikeMain ? topicsOf(command).at(-1) : undefined;
    return topic?.length ? topic : field.dialog.subject.filter((word) => !word.startsWith('mesh'));
  }

  private kindMadeBy({ field: { noun, dialog, words } }: RecordedValue): Words {
    if (noun === undefined)
      return dialog.subject.filter((word) => word !== 'rename' || dialog.subject.length === 1);
    return dialog.nouns.includes(noun) && !dialog.refers ? words.filter((word) => word !== 'name') : [noun];
  }

  /** `guide` for GuideFaces, else `pin` for the bodies that are renamed Pin, else the step's subject. */
  private purposeOf({ value, command, field }: RecordedValue): Words {
    const parents = ancestryOf(value)
      .slice(0, -1)
      .map(({ tag }) => wordsOf(tag).filter((word) => !NOT_TELLING.test(word)));
    const own = parents.findLast((words) => prefixed(words, field.words).length > field.words.length);
    const newName = field.dialog.subject.includes('rename') ? topicsOf(command)[0] : undefined;
    return own ?? (newName?.length ? newName : field.dialog.subject);
  }
}

function isMesh(model: string): boolean {
  return /_[SV]M\b|mesh/i.test(model);
}

/** What a step is about: the name that it makes, the mode that it is in, and what it acts on. */
const topicsOf = memoize(({ values, dialog }: RecordedCommand): Words[] => {
  const about = (isWanted: (recorded: RecordedValue) => boolean): Words =>
    tellingWordsOf(
      values.find((recorded) => recorded.isListed && isWanted(recorded))?.text ?? '',
      dialog.subject,
    );
  return [
    about((recorded) => nameRoleOf(recorded) === 'makes'),
    about(
      ({ field, text }) => field.topic.isSetting && field.words.at(-1) === 'type' && /^[A-Za-z]/.test(text),
    ),
    about(({ value, text }) => isSelectionPart(value) && /^\s*"[^"]*",\s*$/.test(text)),
  ];
});

/** Nothing is left of a name that SimLab gave, such as Force_1 in Force, or "Body 2". */
function tellingWordsOf(name: string, known: Words): Words {
  return wordsOf(name.slice(0, 100))
    .map((word) => word.replace(/^([a-z]{3,})\d+$/, '$1'))
    .filter((word) => !/^(?:\d+|body|group)$/.test(word) && !known.includes(word))
    .slice(0, LONGEST_QUALIFIER);
}
