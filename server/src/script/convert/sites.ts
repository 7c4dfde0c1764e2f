/** Decides which of a script's commands can become calls, and where in the script each call goes. */
import { groupBy } from '../../base/collections';
import { encloses } from '../../base/text';
import { isSelectionPart } from '../../macro/values';
import { parseCommand } from '../command';
import { HOLE, Obstacle, orObstacle, splicesIn, type Splice } from '../pieces';
import { argumentsOf, expressionOf, statementOf, withoutParentheses, type SyntaxNode } from '../python/tree';
import { calleeOf } from '../python/imports';
import { assignmentTo, type Assignment, type Variables } from '../python/variables';
import type { Script, Send } from '../read';
import { quoted, type Trace } from '../trace';
import { cellsOf, type Cell, type Filling } from './cells';
import { definitionsReachedFrom } from './escaping';
import { Evaluation } from './evaluation';
import type { Hazards } from './hazards';

export interface Site extends Filling {
  readonly send: Send;
  readonly trace: Trace;
  /** What the call of the generated function replaces. */
  readonly target: SyntaxNode;
  /**
   * `send` replaces the whole `execute(…)`. The others call the `_xml` twin and keep `execute`: `argument` where
   * its result is used, and `assignment` where values must still be evaluated before it runs.
   */
  readonly form: 'send' | 'argument' | 'assignment';
}

/** A command that stays as it is. */
export interface UnconvertedCall {
  readonly send: Send;
  readonly obstacle: Obstacle;
}

export function findSites(script: Script, hazards: Hazards): (Site | UnconvertedCall)[] {
  const finder = new SiteFinder(script, hazards);
  const sends = script.sends.filter(({ call }) => !sendsGeneratedXml(call, script.variables));
  return sends.map((send) => {
    const { trace } = send;
    const site = trace instanceof Obstacle ? trace : orObstacle(() => finder.siteOf(send, trace));
    return site instanceof Obstacle ? { send, obstacle: site } : site;
  });
}

class SiteFinder {
  private readonly followed: ReadonlySet<SyntaxNode>;
  private readonly usesByStatement: ReadonlyMap<SyntaxNode, readonly Assignment[]>;
  private readonly givenEscapedText: readonly SyntaxNode[];

  constructor(
    private readonly script: Script,
    private readonly hazards: Hazards,
  ) {
    const traces = script.sends.flatMap(({ trace }) => (trace instanceof Obstacle ? [] : [trace]));
    this.givenEscapedText = definitionsReachedFrom(hazards.namesGivenEscapedText, script);
    this.followed = new Set(traces.flatMap(({ followed }) => followed));
    this.usesByStatement = groupBy(
      traces.flatMap(({ assignments }) => assignments),
      ({ statement }) => statement,
    );
  }

  siteOf(send: Send, trace: Trace): Site {
    const xml = parseCommand(trace.pieces);
    const splices = splicesIn(trace.pieces);
    const { key, cells } = cellsOf(xml, splices);
    for (const assignment of trace.assignments) this.assertOnlySent(assignment, splices);
    for (const cell of cells) this.assertSplicesAreText(cell);
    const evaluation = new Evaluation(this.script.variables, trace, splices);
    evaluation.assertOrderCanBeKept(cells);
    return {
      send,
      trace,
      xml,
      key,
      cells,
      shareable: evaluation.shareable(),
      ...this.placeOf(send, trace, evaluation),
    };
  }

  private assertOnlySent({ target, statement }: Assignment, splices: readonly Splice[]): void {
    const { variables, root } = this.script;
    const variable = variables.of(target);
    const reader = variables.readersOf(target).find((read) => !this.followed.has(read));
    if (reader) throw new Obstacle(reader, `${quoted(target)} is also read elsewhere.`);
    const { reflection, namesReadFromAfar } = this.hazards;
    const isVisible =
      (reflection.names.has(target.text) &&
        reflection.calls.some((call) => encloses(variable?.scope ?? root, call))) ||
      (variable?.scope === root && namesReadFromAfar.has(target.text));
    if (isVisible || variable?.isReboundElsewhere || variable?.scope.type === 'class_definition')
      throw new Obstacle(target, `${quoted(target)} may also be read by other code.`);
    const isShared = (this.usesByStatement.get(statement)?.length ?? 0) > 1;
    if (isShared && splices.some((splice) => encloses(statement, splice)))
      throw new Obstacle(target, `${quoted(target)} is built once and used more than once.`);
  }

  /** A parameter is escaped, so a splice must not hold tags, or text that is escaped already. */
  private assertSplicesAreText({ value, text, splices: [splice] }: Cell): void {
    if (!splice) return;
    const { escapes, firstEscape, escapingNeighbour } = this.hazards;
    if (escapes || this.givenEscapedText.some((definition) => encloses(definition, splice))) {
      const cause = firstEscape
        ? 'This script escapes text elsewhere'
        : `This script may get escaped text from the module \`${escapingNeighbour() ?? ''}\``;
      throw new Obstacle(firstEscape ?? splice, `${cause}, so a spliced value could be escaped twice.`);
    }
    const { tag, parent } = value.element;
    const isText =
      value.attribute !== undefined ||
      text.replaceAll(HOLE, '').trim() !== '' ||
      parent?.tag === 'Entities' ||
      (isSelectionPart(value) && !(tag === 'Body' && this.hazards.hasLooseTags));
    if (!isText)
      throw new Obstacle(
        splice,
        `What is spliced into <${tag}> may be tags, and only values can be parameters.`,
      );
  }

  private placeOf({ call }: Send, trace: Trace, evaluation: Evaluation): Pick<Site, 'target' | 'form'> {
    const statement = statementOf(call);
    const [argument = call] = argumentsOf(call);
    if (expressionOf(statement) === call && evaluation.canMoveTo(statement))
      return { target: call, form: 'send' };
    if (splicesIn(trace.pieces).every((splice) => encloses(call, splice)))
      return { target: argument, form: 'argument' };
    const [binding] = this.script.variables.reaching(withoutParentheses(argument));
    const last = binding && statementOf(binding);
    if (last && evaluation.canMoveTo(last)) return { target: last, form: 'assignment' };
    throw new Obstacle(
      call,
      'Other code runs between the pieces of this command, and could change their values.',
    );
  }
}

/** Such as `simlab.execute(commands_simlab.rename_body_xml())`, which has no XML of its own any more. */
function sendsGeneratedXml(call: SyntaxNode, variables: Variables): boolean {
  const [argument] = argumentsOf(call);
  const assigned = argument ? variables.reaching(argument).map((name) => assignmentTo(name)?.value) : [];
  return (assigned.length > 0 ? assigned : [argument]).every(
    (value) => value && /_simlab\.\w+_xml$/.test(calleeOf(value, variables) ?? ''),
  );
}
