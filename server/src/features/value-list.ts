/** The list that "Extract Parameters" shows, and the edits for what the user ticks in it. */
import { groupBy } from '../base/collections';
import { shorten, type Edit } from '../base/text';
import { entriesOf, markOnly, unknownNames, type Entry } from '../macro/listing';
import type { Macro, MacroFile } from '../macro/model';
import { typeLabel } from '../macro/types';
import type { ValueChoice, ValueRow } from '../protocol/values';
import type { XmlElement } from '../xml/tree';

export function valueRows({ macros }: MacroFile): ValueRow[] {
  const hasMarks = macros.some((macro) => macro.parameters.size > 0);
  return macros.flatMap((macro) => {
    const headings = headingsOf(macro, macros.length > 1);
    return [...groupBy(entriesOf(macro), (entry) => entry.name)].flatMap(([name, entries]) => {
      const first = entries.find((entry) => !entry.mark?.derivation);
      if (!first) return [];
      const isMarked = macro.parameters.has(name);
      return {
        macro: macro.name,
        name,
        type: typeLabel(first.type),
        recorded: first.recorded === undefined ? undefined : shorten(first.recorded, 80),
        group: headings.get(entries[0]?.value.command ?? macro.element) ?? '',
        uses: entries.length,
        isMarked,
        isTicked: hasMarks ? isMarked : first.isSuggested,
      };
    });
  });
}

export function editsFor({ macros }: MacroFile, choice: ValueChoice): Edit[] {
  const isWanted = predicateFor(choice);
  return macros.flatMap((macro) => markOnly(macro, (entry) => isWanted(entry, macro)));
}

/** Says which of the chosen names no value has, if any. */
export function unknownNamesIn({ macros }: MacroFile, choice: ValueChoice): string | undefined {
  const isByName = typeof choice === 'object' && 'names' in choice;
  return isByName ? unknownNames(macros.flatMap(entriesOf), choice.names) : undefined;
}

/** Only `exactly` takes marks away, because programs may pass their arguments. */
function predicateFor(choice: ValueChoice): (entry: Entry, macro: Macro) => boolean {
  if (choice === 'all') return () => true;
  if (choice === 'suggested') return (entry) => entry.mark !== undefined || entry.isSuggested;
  if ('names' in choice) return (entry) => entry.mark !== undefined || choice.names.includes(entry.name);
  const ticked = new Set(choice.exactly.map(({ macro, name }) => `${macro} ${name}`));
  return (entry, macro) => ticked.has(`${macro.name} ${entry.name}`);
}

function headingsOf(macro: Macro, isInLibrary: boolean): Map<XmlElement, string> {
  const prefix = isInLibrary && !macro.isBareCommand ? `${macro.name}: ` : '';
  const number = (index: number): string => (macro.commands.length > 1 ? `${index + 1}. ` : '');
  return new Map(macro.commands.map(({ element }, index) => [element, prefix + number(index) + element.tag]));
}
