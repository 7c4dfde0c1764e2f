/** Finds the commands that a script sends. Import, convert and the editor's help all start here. */
import { MAX_SCRIPT_TOKENS } from '../base/limits';
import { problemAt, type Problem } from '../base/problems';
import { readHeader } from '../emit/header';
import { mayHoldCommands, mayUseSimLab } from '../protocol/scripts';
import { TAKES_COMMAND } from './flow/edges';
import { Obstacle, orObstacle } from './pieces';
import { quoted } from './python/expressions';
import { calleeOf } from './python/imports';
import {
  argumentsOf,
  childOf,
  methodOf,
  type PythonParser,
  type SyntaxNode,
  type SyntaxTree,
} from './python/tree';
import { Variables } from './python/variables';
import { trace } from './trace';
import { writtenCommandsIn, type Send, type WrittenCommand } from './written-commands';

export interface Script extends SyntaxTree {
  readonly variables: Variables;
  /** The calls of `simlab.execute`, in document order. There are none where the script has a syntax error. */
  readonly sends: readonly Send[];
  /** Every command, wherever it is written and whatever it is passed to, in document order. */
  readonly commands: readonly WrittenCommand[];
}

/** Generated wrappers use SimLab too, but hold no XML to help with. */
export function maySendCommands(text: string): boolean {
  return mayHoldCommands(text) && !readHeader(text);
}

/** Wider than `maySendCommands`: the paths in a script that only calls wrappers are checked too. */
export function isWorthChecking(text: string): boolean {
  return mayUseSimLab(text) && !readHeader(text);
}

export function readScript(parse: PythonParser, text: string): Script {
  const tree = parse(text);
  const variables = new Variables(tree);
  if (tree.error) return { ...tree, variables, sends: [], commands: [] };
  const all = tree.nodes.flatMap((node) => sendAt(node, variables) ?? []);
  const sends = all.filter(({ call }) => (simlabFunctionOf(call, variables) ?? 'execute') === 'execute');
  return { ...tree, variables, sends, commands: writtenCommandsIn(tree, variables, all) };
}

function sendAt(call: SyntaxNode, variables: Variables): Send | undefined {
  const isCertain = TAKES_COMMAND.test(calleeOf(call, variables) ?? '');
  const doubtful = isCertain ? undefined : doubtfulModuleOf(call, variables);
  if (!isCertain && !doubtful) return undefined;
  if (doubtful)
    return { call, trace: new Obstacle(doubtful, `${quoted(doubtful)} may not be SimLab's module.`) };
  return { call, trace: orObstacle(() => trace(onlyArgumentOf(call), variables)) };
}

/** The `self.simlab` of `self.simlab.execute(…)`, or a parameter of that name: no import says what it is. */
function doubtfulModuleOf(call: SyntaxNode, variables: Variables): SyntaxNode | undefined {
  const method = methodOf(call);
  const looksLikeIt = method?.name === 'execute' && /(?:^|\.)_?simlab$/.test(method.receiver.text);
  return looksLikeIt && calleeOf(call, variables) === undefined ? method.receiver : undefined;
}

/** `newDocument` for `simlab.newDocument()`, under whatever name the script imported the module. */
export function simlabFunctionOf(node: SyntaxNode, variables: Variables): string | undefined {
  return /^(?:hwx\.)?simlab\.(\w+)$/.exec(calleeOf(node, variables) ?? '')?.[1];
}

export function syntaxProblemOf({ error }: Script): Problem | undefined {
  if (!error) return undefined;
  if (error.isTooLong) {
    const limit = `${MAX_SCRIPT_TOKENS.toLocaleString('en')} words and signs of Python`;
    return problemAt(
      error,
      'python-syntax',
      `Here this script passes the limit of ${limit}. Split it into smaller files.`,
    );
  }
  const message = error.mistake
    ? `${error.mistake}, so SimLab Macros cannot read the commands in this script.`
    : 'SimLab Macros cannot read the Python here, and so cannot read the commands in this script.';
  return problemAt(error, 'python-syntax', message);
}

function onlyArgumentOf(call: SyntaxNode): SyntaxNode {
  const [argument, other] = argumentsOf(call);
  if (argument && !other && !childOf(argument, 'name')) return argument;
  throw new Obstacle(call, 'SimLab is given something other than one string.');
}
