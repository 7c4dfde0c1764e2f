/** Which responses a recording makes, so that an export which lacks one can be noticed. */
import { recordingOf, type RecordedCommand } from './recording';
import { memoize } from '../../base/collections';

const MAKES_RESPONSE = /^(?:Create|Define|Add)Response/i;
/** After such a step, the responses made so far may be gone. */
const MAY_DROP_RESPONSES =
  /Delete|Remove|Suppress|newDocument|closeActiveDocument|resetModel|ImportSlb|Open/i;

/** Only those that are sure to be there: a response of another solution, or one whose name is marked, is left out. */
export const responsesMadeBefore = memoize((exporter: RecordedCommand): string[] => {
  const { macro } = exporter;
  const commands = new Map(recordingOf(macro).commands.map((command) => [command.element, command]));
  const names = new Set<string>();
  for (const step of macro.steps) {
    const command = commands.get(step.element);
    if (command === exporter) break;
    const name = step.kind === 'call' ? step.functionName : step.element.tag;
    if (MAY_DROP_RESPONSES.test(name) && !(command && deletesOtherThings(command))) names.clear();
    else if (command && MAKES_RESPONSE.test(name) && isOfSameSolution(command, exporter))
      names.add(fixedTextOf(command, 'Name') ?? '');
  }
  names.delete('');
  return [...names];
});

function deletesOtherThings({ dialog }: RecordedCommand): boolean {
  return !dialog.readsFiles && !dialog.nouns.some((noun) => /response|solution|model|case/.test(noun));
}

function isOfSameSolution(maker: RecordedCommand, exporter: RecordedCommand): boolean {
  const [own, exported] = [maker, exporter].map(
    ({ values }) => values.find(({ value }) => /^Solution(?:Name)?$/.test(value.element.tag))?.text ?? '',
  );
  return exported === '' || own === exported;
}

function fixedTextOf({ values, element }: RecordedCommand, tag: string): string | undefined {
  const found = values.find(({ value }) => value.element.tag === tag && value.element.parent === element);
  return found?.value.marks.length === 0 ? found.text.trim() : undefined;
}
