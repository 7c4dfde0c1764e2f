/** Puts a newer recording in a macro's place, and carries its marks, names, types and documentation over. */
import { within } from '../../base/sorted-spans';
import { applyEdits, editedSlice, shorten, type Edit } from '../../base/text';
import { analyze } from '../../macro/analyze';
import { stepsReachedBy } from '../../macro/steps';
import type { MacroFile, Parameter } from '../../macro/model';
import { _quantity } from '../../macro/runtime';
import { shownDefaultOf } from '../../macro/selection-data';
import type { Alignment } from './align';
import { carryMarks } from './carry-marks';
import { replaceSteps } from './replace-steps';

export interface Update {
  readonly edits: readonly Edit[];
  /** The file after the edits. */
  readonly updated: MacroFile;
  /** They have no place left, so a call that passes one would break. */
  readonly lost: readonly Parameter[];
  /** What else a caller would notice, a sentence each. */
  readonly changes: readonly string[];
}

/** The other recording must have no marks. */
export function update(alignment: Alignment): Update {
  const { macro, other } = alignment;
  const { edits: marking, carried } = carryMarks(alignment);
  const inOrder = marking.toSorted((a, b) => a.start - b.start);
  const edits = replaceSteps(alignment, ({ element }) =>
    editedSlice(other.text, element, within(inOrder, element)),
  );
  const updated = analyze(applyEdits(macro.text, edits));
  const successor = updated.macros.find(({ name }) => name === macro.name);

  const lost: Parameter[] = [];
  const changes: string[] = [];
  for (const parameter of macro.parameters.values()) {
    const { name, marks } = parameter;
    const heir = successor?.parameters.get(name);
    if (!successor || !heir) {
      lost.push(parameter);
      continue;
    }
    const [before, after] = [shownDefaultOf(macro, parameter), shownDefaultOf(successor, heir)];
    if (before !== after)
      changes.push(
        `The default of ${name} changes from ${shown(before)} to ${shown(after)}.${unitChange(parameter, heir)}`,
      );
    const parted = marks.filter((mark) => !carried.has(mark) && alignment.values.has(mark.value));
    if (parted.length > 0)
      changes.push(
        `${name} no longer reaches all its places in ${stepsReachedBy(macro, parted)}: the new recording has another value there.`,
      );
  }
  if ((macro.commands.length === 1) !== (other.commands.length === 1))
    changes.push(
      `${macro.name}_xml now returns ${other.commands.length === 1 ? 'a string, and not a list' : 'a list, and not a string'}.`,
    );
  return { edits, updated, lost, changes };
}

/** A number takes the unit of its default, so `size=2` would silently go from 2 mm to 2 m. */
function unitChange(parameter: Parameter, heir: Parameter): string {
  const unitOf = ({ default: recorded = '' }: Parameter): string | undefined =>
    _quantity(recorded.replace(/,[^]*/, ''))?.unit || undefined;
  const unit = unitOf(heir);
  if (!/^(?:numbers?|integer)$/.test(heir.type.name) || unit === unitOf(parameter)) return '';
  return ` A number that a call passes ${unit === undefined ? 'now has no unit' : `is now in ${unit}`}.`;
}

function shown(recorded: string | undefined): string {
  return recorded?.trim() ? shorten(recorded) : 'blank';
}
