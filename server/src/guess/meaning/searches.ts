/** A search leaves what it finds selected on the screen. Later steps can use that only if it also makes a group. */
import { memoize } from '../../base/collections';
import type { Macro } from '../../macro/model';
import { xmlPathOf } from '../../macro/values';
import { isIdle } from './idle';
import type { RecordedCommand, RecordedValue } from './recording';

/** A step with a field such as `<CreateGrp Name="Group_1" Value="0"/>`. */
export interface Search {
  readonly command: RecordedCommand;
  readonly groupSwitch: RecordedValue;
  readonly groupName: RecordedValue;
  readonly makesGroup: boolean;
  /** It is a SelectFeatures. SelectAdjacentLayers, by contrast, finds more each time that it is repeated. */
  readonly isByFeature: boolean;
}

const GROUP_FIELD = /^Create_?(?:Grp|Group)$/i;
const BY_POSITION = /By(?:Plane|Region)$/;
const ON = /^\s*(?:1|true|on|yes)\s*$/i;

/** A quick look, which spares a macro without searches the cost of being understood. */
export function maySearch({ commands }: Macro): boolean {
  return commands.some(({ element }) => element.children.some(({ tag }) => GROUP_FIELD.test(tag)));
}

export const searchIn = memoize((command: RecordedCommand): Search | undefined => {
  const { dialog, element, values } = command;
  if (!dialog.searches && !BY_POSITION.test(element.tag)) return undefined;
  const field = values.filter(({ value }) => GROUP_FIELD.test(value.element.tag));
  const [groupSwitch, groupName] = ['Value', 'Name'].map((name) =>
    field.find(({ value }) => value.attribute?.name === name),
  );
  if (!groupSwitch || !groupName) return undefined;
  return {
    command,
    groupSwitch,
    groupName,
    makesGroup: ON.test(groupSwitch.text) && groupName.text.trim() !== '',
    isByFeature: dialog.nouns.includes('feature'),
  };
});

/** Equal for two searches that look for the same things, wherever they look and whichever group they make. */
export const settingsOf = memoize(({ command, groupName }: Search): string => {
  const settings = command.values.filter(
    (recorded) =>
      recorded.isListed &&
      recorded.value.attribute !== undefined &&
      // A holder in which nothing was selected has a blank Value.
      recorded.text.trim() !== '' &&
      recorded.value.element !== groupName.value.element &&
      !isIdle(recorded),
  );
  const lines = settings.map(({ value, text }) => `${xmlPathOf(value)}=${text.trim()}`);
  return [command.element.tag, ...lines.sort()].join('\n');
});

/** The tag of the first kind of feature that is switched on, such as Cylinders. */
export function featureSoughtBy({ command, groupName }: Search): string | undefined {
  const switches = command.values.filter(
    (recorded) =>
      recorded.isListed &&
      recorded.value.attribute?.name === 'Value' &&
      recorded.value.element !== groupName.value.element &&
      // FilletsOption is the position of a choice in a list.
      !recorded.field.topic.isSetting &&
      ON.test(recorded.text) &&
      !isIdle(recorded),
  );
  // A kind has a range beside its switch. FullCylinder only narrows one.
  const kind = switches.find(({ value }) => value.element.attributes.length > 1) ?? switches[0];
  return kind?.value.element.tag.replace(/(?<=.)All$/, '');
}
