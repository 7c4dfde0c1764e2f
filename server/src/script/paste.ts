/** Strips the Python from recorder text that is pasted into a macro file. */
import { isOwnElement } from '../macro/structure';
import type { StrippedText } from '../protocol/scripts';
import { parseXml } from '../xml/parse';
import { macroOf, readRecording, type MacroChild } from './import';
import { countLineEnds } from './python/lines';
import { childOf, expressionOf, type PythonParser } from './python/tree';
import { readScript } from './read';

/** `before` is the text of the macro file up to the place of the paste. */
export function stripPython(parse: PythonParser, pasted: string, before: string): StrippedText {
  const container = parseXml(before).unclosed;
  const isInMacro = container !== undefined && isOwnElement(container, 'Macro');
  // A paste into a comment is meant as it is.
  if (before.lastIndexOf('<!--') > before.lastIndexOf('-->')) return {};

  const recording = readRecording(readScript(parse, completed(parse, pasted.trim())));
  const { steps } = recording;
  const isOneCommand =
    steps
      .filter(({ kind }) => kind !== 'comment')
      .map(({ kind }) => kind)
      .join() === 'command';
  const xml =
    isInMacro || isOneCommand
      ? joined(steps, isInMacro ? '\n ' : '\n')
      : macroOf(steps, 'recording').trimEnd();
  if (recording.ok) return { xml };
  const line = 1 + countLineEnds(pasted.slice(0, pasted.search(/\S/) + recording.problem.start));
  return {
    ...(steps.length > 0 && { xml }),
    refusal: `Line ${line} of the copied text: ${recording.problem.message}`,
  };
}

/** People often stop copying at the end of the string, short of the line that sends it. */
function completed(parse: PythonParser, pasted: string): string {
  const last = parse(pasted).root.children.at(-1);
  const assigned = last?.text.includes('<') ? childOf(expressionOf(last), 'left') : undefined;
  return assigned ? `${pasted}\nsimlab.execute(${assigned.text})` : pasted;
}

function joined(steps: readonly MacroChild[], separator: string): string {
  return steps.map(({ xml }) => xml).join(separator);
}
