/** Strips the Python from recorder text that is pasted into a macro file. */
import { isOwnElement } from '../macro/structure';
import { parseXml } from '../xml/parse';
import { macroOf, readRecording, type MacroChild } from './import';
import { childOf, expressionOf, type PythonParser } from './python/tree';
import { readScript } from './read';

/**
 * The XML to put in place of `pasted`, or undefined if that is not a recording. `before` is the text of the
 * macro file up to the place of the paste.
 */
export function stripPython(parse: PythonParser, pasted: string, before: string): string | undefined {
  const container = parseXml(before).unclosed;
  const isInMacro = container !== undefined && isOwnElement(container, 'Macro');
  // A paste into a comment is meant as it is.
  if (before.lastIndexOf('<!--') > before.lastIndexOf('-->')) return undefined;

  const recording = readRecording(readScript(parse, completed(parse, pasted.trim())));
  if (!recording.ok) return undefined;
  const steps = recording.steps;
  const actions = steps.filter(({ kind }) => kind !== 'comment');
  const isOneCommand = actions.length === 1 && actions[0]?.kind === 'command';
  return isInMacro || isOneCommand
    ? joined(steps, isInMacro ? '\n ' : '\n')
    : macroOf(steps, 'recording').trimEnd();
}

/** People often stop copying at the end of the string, short of the line that sends it. */
function completed(parse: PythonParser, pasted: string): string {
  const last = parse(pasted).root.children.at(-1);
  const assigned = childOf(last && expressionOf(last), 'left');
  return assigned ? `${pasted}\nsimlab.execute(${assigned.text})` : pasted;
}

function joined(steps: readonly MacroChild[], separator: string): string {
  return steps.map(({ xml }) => xml).join(separator);
}
