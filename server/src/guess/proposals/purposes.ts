/** What a step is for, in a few words. A search for `Group_4` is for whatever a later step does with that group. */
import { memoize } from '../../base/collections';
import { wordsOf } from '../../macro/identifiers';
import { isSelectionPart } from '../../macro/values';
import type { Link } from '../links/link';
import { namesMadeBy } from '../links/name-roles';
import { isIdle } from '../meaning/idle';
import type { RecordedCommand, RecordedValue } from '../meaning/recording';
import { isBound } from '../meaning/topics';
import type { Words } from '../meaning/vocabulary';

const MOST_WORDS = 3;
/** Of searches that each look in the group of the one before. */
const LONGEST_CHAIN = 8;
/** They are in names that SimLab gives, such as "Body 2" and Face_MeshControl_1. */
const NOT_TELLING = /^(?:\d+|body|group|face|edge|select|selected|features?)$/;

export class Purposes {
  /** By the step that makes a group: the one that uses it. */
  private readonly users = new Map<RecordedCommand, RecordedCommand>();

  constructor(links: readonly Link[]) {
    for (const { isMade, mentions } of links) {
      const maker = mentions[0].recorded.command;
      const uses = isMade ? mentions.map(({ recorded }) => recorded).filter(selectsGroup) : [];
      const { command } =
        uses.find(({ field }) => field.dialog.isLoad) ??
        uses.find(({ field }) => !field.dialog.searches) ??
        uses[0] ??
        {};
      if (command && command !== maker) this.users.set(maker, command);
    }
  }

  /** Whether the step makes a group for a load or a constraint to act on. */
  makesLoadedGroup(command: RecordedCommand): boolean {
    return !command.dialog.searches && this.users.get(command)?.dialog.isLoad === true;
  }

  /** Empty where nothing says more than the step's tag. */
  of(command: RecordedCommand, chain = 0): Words {
    const [name, option] = topicsOf(command);
    // A group that is named after what was searched for, such as Selected_Cylinders, does not say what it is for.
    const isOnlyFeature = command.dialog.searches && name.join() === featureOf(command).join();
    if (name.length > 0 && !isOnlyFeature) return name;
    const user = chain < LONGEST_CHAIN ? this.users.get(command) : undefined;
    const ofUser = user ? this.of(user, chain + 1) : [];
    if (ofUser.length > 0) return ofUser;
    if (user && !user.dialog.searches) return user.dialog.subject;
    return command.dialog.searches ? featureOf(command) : command.dialog.isMeshControl ? option : [];
  }
}

function selectsGroup(recorded: RecordedValue): boolean {
  return isSelectionPart(recorded.value) && recorded.value.element.tag === 'Group' && !isIdle(recorded);
}

/** `cylinders`, for a search with `<Cylinders MinValue MaxValue Value="1"/>`. */
function featureOf({ values, dialog }: RecordedCommand): Words {
  const range = values.find((recorded) => isBound(recorded.value) && !isIdle(recorded));
  return tellingWordsOf(range?.value.element.tag ?? dialog.subject.join(' '), []);
}

/** What a step is about: the name that it makes, the mode that it is in, and what it acts on. */
export const topicsOf = memoize((command: RecordedCommand): [name: Words, mode: Words, selected: Words] => {
  const about = (values: readonly RecordedValue[], isWanted: (recorded: RecordedValue) => boolean): Words =>
    tellingWordsOf(
      values.find((recorded) => recorded.isListed && isWanted(recorded))?.text ?? '',
      command.dialog.subject,
    );
  return [
    about(namesMadeBy(command), () => true),
    about(
      command.values,
      ({ field, text }) => field.topic.isSetting && field.words.at(-1) === 'type' && /^[A-Za-z]/.test(text),
    ),
    about(command.values, ({ value, text }) => isSelectionPart(value) && /^\s*"[^"]*",\s*$/.test(text)),
  ];
});

/** Nothing is left of a name that SimLab gave, such as Force_1 in Force, or "Body 2". */
export function tellingWordsOf(name: string, known: Words): Words {
  return wordsOf(name.slice(0, 100))
    .map((word) => word.replace(/^([a-z]{3,})\d+$/, '$1'))
    .filter((word) => !NOT_TELLING.test(word) && !known.includes(word))
    .slice(0, MOST_WORDS);
}
