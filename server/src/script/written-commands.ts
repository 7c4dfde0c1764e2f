/** Finds the commands of a script, also those that take a roundabout way to SimLab, or none that we can see. */
import { flowIn, type Flow } from './flow';
import { joinedText, Obstacle, orObstacle } from './pieces';
import { isSum, formatStringOf } from './python/expressions';
import { calleeOf } from './python/imports';
import {
  argumentsOf,
  childOf,
  descendantsOf,
  isString,
  methodOf,
  statementOf,
  type SyntaxNode,
  type SyntaxTree,
} from './python/tree';
import type { Assignment, Variables } from './python/variables';
import { changeAt, type Change } from './text/changes';
import { trace, type Trace } from './trace';

/** A call that hands SimLab a command. */
export interface Send {
  readonly call: SyntaxNode;
  readonly trace: Trace | Obstacle;
}

export interface WrittenCommand {
  /** Where the text is complete: the call that hands it to SimLab, or else the expression that gives it. */
  readonly node: SyntaxNode;
  /** The call of `simlab.execute`, `simlab.measure` or the like, if the text goes straight there. */
  readonly call: SyntaxNode | undefined;
  /** The statement that completes the text, if it goes into a variable and no call takes it straight from there. */
  readonly assignment: Assignment | undefined;
  /** An obstacle for a call whose text cannot be followed. */
  readonly trace: Trace | Obstacle;
}

const OPENING = /<([A-Za-z][\w.-]*)\s(?:[^<>]*\s)?UUID\s*=/i;
export const STARTS_COMMAND = new RegExp(`^\\s*${OPENING.source}`, 'i');

export function writtenCommandsIn(
  { nodes }: SyntaxTree,
  variables: Variables,
  sends: readonly Send[],
): WrittenCommand[] {
  const sent = sends.map(({ call, trace }) => ({ node: call, call, assignment: undefined, trace }));
  const traced = sent.filter(({ trace }) => !(trace instanceof Obstacle));
  const others = otherCommandsIn(nodes, variables, traced);
  const found = [...traced, ...others];

  const isForwarded = forwardingIn(flowIn(variables), [{ nodes, variables, commands: found }]);
  const untraced = sent.filter(({ call, trace }) => trace instanceof Obstacle && !isForwarded(call));
  return [...found, ...untraced].sort((a, b) => a.node.start - b.node.start);
}

/** A call such as `execute(self.xml)` is no command of its own, if each text that can reach it has been found where it is written. */
export function forwardingIn(
  flow: Flow,
  scripts: readonly {
    readonly nodes: readonly SyntaxNode[];
    readonly variables: Variables;
    readonly commands: readonly WrittenCommand[];
  }[],
): (call: SyntaxNode) => boolean {
  const traces = scripts.flatMap(({ commands }) => commands.map(({ trace }) => trace));
  const read = new Set(traces.flatMap((trace) => (trace instanceof Obstacle ? [] : trace.absorbed)));
  const generated = scripts.flatMap(({ nodes, variables }) =>
    nodes.filter((node) => /_simlab\.\w+_xml$/.test(calleeOf(node, variables) ?? '')),
  );
  const unread = scripts.flatMap(({ nodes }) =>
    nodes.filter((node) => node.type === 'string' && !read.has(node) && OPENING.test(node.text)),
  );
  const [known, unknown] = [flow.reachedFrom([...read, ...generated]), flow.reachedFrom(unread)];
  return (call) => {
    const [argument = call] = argumentsOf(call);
    return known.has(argument) && !unknown.has(argument);
  };
}

function otherCommandsIn(
  nodes: readonly SyntaxNode[],
  variables: Variables,
  sent: readonly WrittenCommand[],
): WrittenCommand[] {
  const flow = flowIn(variables);
  const templates = flow.leadingTo(
    nodes.flatMap((node) => formatStringOf(node) ?? []),
    ['same'],
  );
  const taken = new Set(sent.flatMap(partsOf));
  const commands: WrittenCommand[] = [];
  const holdingCommands = new Set<SyntaxNode>();
  for (const node of nodes) {
    if (!givesText(node) || taken.has(node) || templates.has(node) || !flow.mayHoldMarkup(node)) continue;
    const assignment = assignmentOf(node);
    if (assignment && variables.readersOf(assignment.target).some(isContinuation)) continue;
    const found = orObstacle(() => trace(assignment?.target ?? node, variables));
    if (found instanceof Obstacle || !isWholeCommand(joinedText(found.pieces))) continue;
    // The items of a list may each be a whole command, as for a log.
    if (methodOf(node)?.name === 'join' && found.absorbed.filter(({ text }) => OPENING.test(text)).length > 1)
      continue;
    // `print(xml + "\n")` only uses a command that has been found already.
    const isCommand = ({ statement, value }: Assignment): boolean =>
      taken.has(value) ? !isPart(value) : holdingCommands.has(statement);
    if (!formatStringOf(node) && found.assignments.some(isCommand)) continue;
    holdingCommands.add(statementOf(node));
    const command = { node, call: undefined, assignment, trace: found };
    for (const part of partsOf(command)) taken.add(part);
    commands.push(command);
  }
  return commands;

  function isPart(value: SyntaxNode): boolean {
    const text = orObstacle(() => trace(assignmentOf(value)?.target ?? value, variables));
    return text instanceof Obstacle || !isWholeCommand(joinedText(text.pieces));
  }
}

/** The expressions that a command is put together from. */
function partsOf({ node, call, trace }: WrittenCommand): SyntaxNode[] {
  if (trace instanceof Obstacle) return [];
  const values = trace.assignments.map(({ value }) => value);
  return [...(call ? argumentsOf(call) : [node]), ...values].flatMap(descendantsOf);
}

/** Whether an expression makes a string, and is neither part of a longer one nor a mere docstring. */
function givesText(node: SyntaxNode): boolean {
  const makesString = (each: SyntaxNode): boolean => isString(each) || isSum(each) || !!formatStringOf(each);
  const outer = outerOf(node).parent;
  const isJoin = methodOf(node)?.name === 'join';
  return (
    (makesString(node) || isJoin) && !!outer && !makesString(outer) && outer.type !== 'expression_statement'
  );
}

function outerOf(node: SyntaxNode): SyntaxNode {
  return node.parent?.type === 'parenthesized_expression' ? outerOf(node.parent) : node;
}

function assignmentOf(value: SyntaxNode): Change | undefined {
  const outer = outerOf(value);
  const target = outer.field === 'right' ? childOf(outer.parent, 'left') : undefined;
  return target?.type === 'identifier' ? changeAt(target) : undefined;
}

/** The `xml` of `xml += …` or `xml = xml + …`. */
function isContinuation(read: SyntaxNode): boolean {
  const target = childOf(statementOf(read).children[0], 'left');
  return target !== undefined && changeAt(target)?.read === read;
}

/** Whether a text runs from a command's opening tag to its end, whatever mistakes it has. */
export function isWholeCommand(text: string): boolean {
  const root = STARTS_COMMAND.exec(text)?.[1];
  if (root === undefined) return false;
  const last = text.slice(text.lastIndexOf('<')).trimEnd();
  if (text.indexOf('<') === text.lastIndexOf('<')) return last.endsWith('/>');
  const closed = /^<\/([\w.-]+)\s*>$/.exec(last)?.[1];
  // A closing tag that closes nothing is the root's, misspelled.
  return closed !== undefined && (closed === root || !text.split(/[\s>]/).includes(`<${closed}`));
}
