import { isError, isOverLimit, limitProblems, problemAt, type Problem } from '../base/problems';
import { parseXml } from '../xml/parse';
import { readDocumentation } from './documentation';
import { isValidName, Scope } from './identifiers';
import { findStrayMayFails } from './may-fail';
import type { Command, Macro, MacroFile, Value } from './model';
import { readParameters } from './parameters';
import { withSlips } from './slips';
import { readStructure } from './structure';
import { findWarnings } from './warnings';

const HEAD_LENGTH = 128 * 1024;

/** Reads a macro file. It never throws: what is wrong with the text is in `problems`. */
export function analyze(text: string): MacroFile {
  const refused = text.length > 32 * HEAD_LENGTH ? refusedAtItsHead(text) : undefined;
  if (refused) return refused;
  const xml = parseXml(text);
  const problems: Problem[] = [];
  const commentsByEnd = new Map(xml.comments.map((comment) => [comment.end, comment]));
  const macros = readStructure(xml, problems).map((outline): Macro => {
    const commands = outline.steps.filter((step) => step.kind === 'command');
    const values = valuesOf(commands);
    return {
      ...outline,
      text,
      commands,
      values,
      parameters: readParameters(text, outline.name, values, problems),
      documentation: readDocumentation(text, outline.element, commentsByEnd),
    };
  });
  // Several roots have their own error, and wrapping them in a <Macro> ends any clash.
  if (xml.roots.length === 1) findClashes(macros, problems);
  for (const macro of macros) findWarnings(macro, problems);
  findStrayMayFails(text, macros, problems);
  // What a broken tree seems to hold is not worth reporting.
  return {
    text,
    xml,
    macros,
    problems: limitProblems(
      xml.isComplete ? [...xml.problems, ...withSlips(xml, macros, problems)] : xml.problems,
    ),
  };
}

export function hasErrors(file: MacroFile): boolean {
  return file.problems.some(isError);
}

function valuesOf(commands: readonly Command[]): readonly Value[] {
  const [first, second] = commands;
  if (first && !second) return first.values;
  // `flatMap` takes several times as long.
  const values: Value[] = [];
  for (const command of commands) for (const value of command.values) values.push(value);
  return values;
}

/** A large file takes seconds to read. If its start already has more errors than we report, the rest is skipped. */
function refusedAtItsHead(text: string): MacroFile | undefined {
  const head = parseXml(text.slice(0, HEAD_LENGTH));
  const problems: Problem[] = [];
  readStructure(head, problems);
  if (!isOverLimit(problems)) return undefined;
  return { text, xml: { ...head, text }, macros: [], problems: limitProblems(problems) };
}

function findClashes(macros: readonly Macro[], problems: Problem[]): void {
  const scope = Scope.ofFunctions();
  for (const { name, nameSpan, isBareCommand } of macros) {
    if (!isValidName(name) || isOverLimit(problems)) continue;
    const clash = scope.clashOf(name);
    const advice = isBareCommand ? 'Wrap this command in a <Macro> with another name.' : 'Rename one.';
    if (clash) problems.push(problemAt(nameSpan, 'name-clash', `${clash} ${advice}`));
    scope.add(name);
  }
}
