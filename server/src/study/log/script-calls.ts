/** The calls in a script that SimLab logs, with the names that its log may give them. */
import { groupBy } from '../../base/collections';
import type { Span } from '../../base/text';
import { joinedText, Obstacle } from '../../script/pieces';
import { calleeOf } from '../../script/python/imports';
import { ancestorsOf, argumentsOf, childOf, methodOf, type SyntaxNode } from '../../script/python/tree';
import { simlabFunctionOf, type Script } from '../../script/read';
import type { Send } from '../../script/written-commands';
import { looksLikeQuery } from './read';

export interface LoggedCall {
  readonly node: Span;
  /** The command's tag or the function's name. Undefined for a command that is only known when it is sent. */
  readonly name: string | undefined;
  /** The `nameKey` of each name that the log may give the call. */
  readonly keys: ReadonlySet<string>;
  /** Whether the call stands outside any `if`, loop or function. */
  readonly runsOnce: boolean;
}

export interface ScriptCalls {
  /** Without queries, in document order. */
  readonly logged: readonly LoggedCall[];
  /** The offsets at which the script may log any number of entries, such as that of a loop or of a helper's call. */
  readonly openings: readonly number[];
  /** Whether the script may send commands that are not among `logged`, as through an imported helper. */
  readonly sendsOthers: boolean;
  /** The `nameKey` of each query that it makes, such as getGroupsWithSubString. */
  readonly queries: ReadonlySet<string>;
  /** The `nameKey` of each generated function that it calls. Most are named after their command. */
  readonly generated?: ReadonlySet<string>;
}

/** These send nothing to SimLab. */
const HARMLESS_FUNCTION =
  /^(?:print|str|repr|len|int|float|bool|list|tuple|dict|set|range|enumerate|zip|sorted|min|max|sum|abs|round|open|isinstance|iter|\w+Error|(?:os|sys|re|math|time|datetime|json|csv|glob|shutil|pathlib|xml|hashlib|platform)\..*)$/;
const HARMLESS_METHOD =
  /^(?:format|join|replace|[lr]?strip|split|lower|upper|startswith|endswith|append|extend|items|keys|values|get|read|readlines|write|flush|fileno|close|update|hexdigest)$/;
/** A call that only these nodes enclose is made exactly once. */
const PLAIN_ANCESTOR = /^(?:module|expression_statement|assignment)$/;

/** The same for `Export and Solve` in the log and `ExportandSolve` in the script. */
export function nameKey(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}

export function callsIn(script: Script): ScriptCalls {
  const sends = new Map(script.sends.map((send) => [send.call, send]));
  const found: (Omit<LoggedCall, 'keys'> & { variable?: string })[] = [];
  const openings: number[] = [];
  const ownCalls: number[] = [];
  let functionsMaySend = false;
  const [queries, generated] = [new Set<string>(), new Set<string>()];
  let sendsOthers = script.error !== undefined;
  const defined = new Set(
    script.nodes.flatMap((node) => (node.type === 'function_definition' ? childOf(node, 'name')?.text : [])),
  );
  for (const node of script.error ? [] : script.nodes.filter(({ type }) => type === 'call')) {
    const ancestors = ancestorsOf(node);
    const runsOnce = ancestors.every(({ type }) => PLAIN_ANCESTOR.test(type));
    const [send, name, [argument]] = [
      sends.get(node),
      simlabFunctionOf(node, script.variables),
      argumentsOf(node),
    ];
    const isQuery = name !== undefined && looksLikeQuery(name);
    if (isQuery) queries.add(nameKey(name));
    const wrapped = /_simlab\.(\w+)$/.exec(calleeOf(node, script.variables) ?? '')?.[1];
    if (wrapped !== undefined) generated.add(nameKey(wrapped));
    if (name === 'printToLogFile' || isQuery || (!send && !name && isHarmless(node, script))) continue;
    const variable = send && argument?.type === 'identifier' ? argument.text : undefined;
    if (send || name) found.push({ node, name: send ? tagOf(send) : name, variable, runsOnce });
    const isOwnFunction = defined.has(methodOf(node)?.name ?? childOf(node, 'function')?.text);
    const isOpaque = send ? false : name === undefined || name === 'executeFile';
    sendsOthers ||= isOpaque && !isOwnFunction;
    const isInFunction = ancestors.some(({ type }) => type === 'function_definition');
    functionsMaySend ||= isInFunction && !isOwnFunction;
    if ((isOpaque || !runsOnce) && !isInFunction) (isOwnFunction ? ownCalls : openings).push(node.end);
  }
  // The log often names a step after the recorder's variable for its XML. Any command with the same tag may be logged
  // under that name.
  const variables = new Map(
    [...groupBy(found, ({ name }) => name)].map(([name, calls]) => [
      name,
      new Set([name ?? '', ...calls.map(({ variable }) => variable ?? '')].map(nameKey).filter(Boolean)),
    ]),
  );
  const logged = found.map(({ node, name, variable = '', runsOnce }) => {
    const keys = name === undefined ? new Set([nameKey(variable)].filter(Boolean)) : variables.get(name);
    return { node, name, runsOnce, keys: keys ?? new Set<string>() };
  });
  return {
    logged,
    openings: functionsMaySend ? [...openings, ...ownCalls] : openings,
    sendsOthers,
    queries,
    generated,
  };
}

function isHarmless(call: SyntaxNode, { variables }: Script): boolean {
  return (
    HARMLESS_FUNCTION.test(calleeOf(call, variables) ?? '') ||
    HARMLESS_METHOD.test(methodOf(call)?.name ?? '')
  );
}

function tagOf({ trace }: Send): string | undefined {
  return trace instanceof Obstacle ? undefined : /^\s*<([\w.-]+)[\s/>]/.exec(joinedText(trace.pieces))?.[1];
}
