/**
 * Makes one call of a command whose routes differ only in their selections. Each branch then sets a variable:
 *
 *     if on == "group":
 *         support = {"Group": name}
 *     else:
 *         support = {"Model": model, "Edge": ids}
 *     commands_simlab.fill_hole(support=support)
 */
import { certain } from '../../base/invariant';
import { encloses, type Span } from '../../base/text';
import { joinedText, Obstacle, slicePieces, splicesIn, type Piece } from '../../script/pieces';
import { branchesOf } from '../../script/python/branches';
import { statementOf, type SyntaxNode } from '../../script/python/tree';
import type { Variables } from '../../script/python/variables';
import { traceOf } from '../../script/trace';
import { codeMadeOf, type ArgumentCode } from '../argument-code';
import { sideEffectsIn } from '../effects';
import { Evaluation } from '../evaluation';
import type { TracedCommand } from '../find';
import { holdersIn, withHoldersSpliced, type Holder } from './holders';
import { isItemsSplice, type Route } from './routes';
import { nothingSelectedCaution, selectionSplice, type SelectionWriter } from './selections';

/** A route's command, taken apart. */
interface Frame {
  readonly route: Route;
  /** The XML without its selections, and with each splice as its offset in the script. All routes must have the same. */
  readonly rest: string;
  /**
   * The elements that hold a selection, such as `<SupportEntities>`, unless this route leaves them empty. A key counts
   * the tags of `rest` before the element, so one element has one key on every route.
   */
  readonly holders: ReadonlyMap<number, Holder>;
}

export function withBranchSelections(
  routes: readonly Route[],
  call: SyntaxNode,
  variables: Variables,
  writer: SelectionWriter,
): TracedCommand {
  const frames = routes.map(frameOf);
  const fullest = certain(frames.toSorted((a, b) => b.holders.size - a.holders.size)[0], 'a route');
  const isCovered = (frame: Frame): boolean =>
    frame.rest === fullest.rest && [...frame.holders.keys()].every((key) => fullest.holders.has(key));
  if (!frames.every(isCovered)) throw cannotChoose(call);

  const chosen = [...fullest.holders].flatMap(([position, holder]) => {
    if (frames.every(({ holders }) => isSame(holders.get(position), holder))) return [];
    const variable = writer.names.variableFor(holder.tag, position, statementOf(call));
    const code = assignmentsOf(
      variable,
      new Map(frames.map(({ route, holders }) => [route, holders.get(position)])),
      call,
      variables,
      writer,
    );
    return [{ ...holder, splice: selectionSplice(call, code, []) }];
  });

  const trace = traceOf(
    withHoldersSpliced(fullest.route.trace.pieces, chosen),
    routes.map((route) => route.trace),
  );
  // `xml += …` becomes `support = …` and stays in its place, so it counts as other code when a splice is moved past it.
  const staying = new Set(
    chosen.flatMap(({ splice }) =>
      splice.edits.flatMap((edit) => (edit.kind === 'replace' ? edit.statement : [])),
    ),
  );
  return {
    trace,
    statements: new Set(routes.flatMap(({ statements }) => statements).filter((each) => !staying.has(each))),
  };
}

/** Turns the last statement that adds to the selection, on each route, into `variable = …`. */
function assignmentsOf(
  variable: string,
  holders: ReadonlyMap<Route, Holder | undefined>,
  call: SyntaxNode,
  variables: Variables,
  writer: SelectionWriter,
): ArgumentCode {
  const [routes, target] = [[...holders.keys()], statementOf(call)];
  const isOnAllRoutes = (statement: SyntaxNode): boolean =>
    routes.every(({ statements }) => statements.includes(statement));
  const chosen = new Map<SyntaxNode, Holder>();
  const parts: ArgumentCode[] = [];
  for (const [route, holder] of holders) {
    if (!holder) continue;
    const adds = (statement: SyntaxNode): boolean =>
      holder.pieces.some((piece) => !isBlank(piece) && encloses(statement, piece));
    const last = route.statements.findLast((statement) => adds(statement) && !isOnAllRoutes(statement));
    if (!last || holder.pieces.some((piece) => isItemsSplice(piece) && piece.items.kind === 'collected'))
      throw cannotChoose(call);
    if (chosen.has(last) && !isSame(chosen.get(last), holder)) throw cannotChoose(call);
    if (chosen.has(last)) continue;
    chosen.set(last, holder);
    const code = codeIn(last, route, holder, target, variables, writer);
    parts.push({
      ...code,
      edits: [...code.edits, { kind: 'replace', statement: last, code: `${variable} = ${code.code}` }],
    });
  }
  if (routes.some(({ statements }) => statements.filter((each) => chosen.has(each)).length > 1))
    throw cannotChoose(call);
  if ([...holders.values()].every(Boolean)) return codeMadeOf(variable, parts);

  // If no branch of an `if … elif` is taken, nothing is selected. `support = []` then makes the call raise, where an
  // earlier value of `support` would be sent in silence.
  const forks = routes
    .flatMap(({ decisions }) => [...decisions.keys()])
    .filter((fork) => [...chosen.keys()].some((each) => encloses(fork, each)));
  const outermost = certain(forks.sort((a, b) => a.start - b.start)[0], 'an if around a branch');
  const isPastAnIf = (route: Route): boolean =>
    forks.some(
      (fork) => route.decisions.has(fork) && !route.decisions.get(fork) && branchesOf(fork).blocks.length > 1,
    );
  const isMistake = routes.every((route) => holders.get(route) !== undefined || isPastAnIf(route));
  if (!isMistake || !sideEffectsIn(variables).statementsBetween(outermost, target)) throw cannotChoose(call);
  const { tag } = certain([...chosen.values()][0], 'a holder');
  const start: ArgumentCode = {
    code: variable,
    edits: [{ kind: 'insert', statement: outermost, code: `${variable} = []` }],
    cautions: [nothingSelectedCaution(outermost, tag)],
  };
  return codeMadeOf(variable, [start, ...parts]);
}

function codeIn(
  statement: SyntaxNode,
  route: Route,
  holder: Holder,
  target: SyntaxNode,
  variables: Variables,
  writer: SelectionWriter,
): ArgumentCode {
  const splices = splicesIn(holder.pieces);
  const evaluation = new Evaluation(variables, splices, new Set(route.statements));
  evaluation.assertOrderCanBeKept([splices]);
  const code = evaluation.canMoveTo(statement)
    ? writer.codeOf(holder, writer.typingIn(statement), target)
    : undefined;
  if (!code) throw cannotChoose(statement);
  return code;
}

function frameOf(route: Route): Frame {
  const { pieces } = route.trace;
  const holders = new Map<number, Holder>();
  let [rest, offset] = ['', 0];
  const keepUpTo = (end: number): void => {
    rest += slicePieces(pieces, offset, end)
      .map((piece) => (piece.kind === 'fixed' ? piece.text : `{${piece.start}}`))
      .join('');
  };
  for (const holder of holdersIn(pieces)) {
    keepUpTo(holder.start);
    holders.set(rest.split('<').length, holder);
    offset = holder.end;
  }
  keepUpTo(Infinity);
  return { route, holders, rest: rest.replace(/>\s+</g, '><').trim() };
}

function isSame(a: Holder | undefined, b: Holder): boolean {
  const keyOf = ({ pieces }: Holder): string =>
    `${joinedText(pieces).replace(/>\s+</g, '><').trim()} ${splicesIn(pieces)
      .map(({ start }) => start)
      .join()}`;
  return a !== undefined && keyOf(a) === keyOf(b);
}

function isBlank(piece: Piece): boolean {
  return piece.kind === 'fixed' && piece.text.trim() === '';
}

function cannotChoose(place: Span): Obstacle {
  return new Obstacle(place, 'The branches differ in more than a selection.');
}
