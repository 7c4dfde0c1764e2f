/** Follows values through scripts without running them: where a text can go, and what can arrive at a place. */
import { groupBy, memoize } from '../../base/collections';
import { MARKUP } from '../pieces';
import { descendantsOf, type SyntaxNode } from '../python/tree';
import type { Variables } from '../python/variables';
import { edgesOf, type Edge, type Passage, type Point } from './edges';

/** For one script by itself. */
export const flowIn = memoize((variables: Variables) => new Flow([variables]));

export class Flow {
  readonly edges: readonly Edge[];
  private readonly leaving: ReadonlyMap<Point, readonly Edge[]>;
  private readonly arriving: ReadonlyMap<Point, readonly Edge[]>;
  private markup: ReadonlyMap<Point, unknown> | undefined;

  /** For scripts that may pass values to each other. */
  constructor(private readonly scripts: readonly Variables[]) {
    this.edges = scripts.flatMap(edgesOf);
    this.leaving = groupBy(this.edges, ({ from }) => from);
    this.arriving = groupBy(this.edges, ({ to }) => to);
  }

  /**
   * Maps each place that text from `sources` may reach, whole or in part, to its source. Only `passages` are followed,
   * if given.
   */
  reachedFrom(sources: readonly SyntaxNode[], passages?: readonly Passage[]): ReadonlyMap<Point, SyntaxNode> {
    const reached = new Map<Point, SyntaxNode>(sources.map((source) => [source, source]));
    const containers = new Set<Point>();
    for (const [point, source] of reached) {
      for (const { to, passage } of this.leaving.get(point) ?? []) {
        if (!(passages?.includes(passage) ?? passage !== 'examined')) continue;
        const places = passage === 'stored' ? this.namesOfContainer(to, containers) : [to];
        for (const place of places) if (!reached.has(place)) reached.set(place, source);
      }
    }
    return reached;
  }

  /** Every place whose value may reach one of `targets`, up to `most` places. Only `passages` are followed, if given. */
  leadingTo(targets: Iterable<Point>, passages?: readonly Passage[], most = Infinity): ReadonlySet<Point> {
    const found = new Set(targets);
    for (const point of found)
      for (const { from, passage } of this.arriving.get(point) ?? []) {
        if (found.size >= most) return found;
        if (passages?.includes(passage) ?? passage !== 'examined') found.add(from);
      }
    return found;
  }

  /** Whether a literal with a tag in it can flow into an expression. Escaping would turn that tag into text. */
  mayHoldMarkup(expression: SyntaxNode): boolean {
    this.markup ??= this.reachedFrom(
      this.scripts.flatMap(({ root }) =>
        descendantsOf(root).filter(({ type, text }) => type === 'string_content' && MARKUP.test(text)),
      ),
    );
    return this.markup.has(expression);
  }

  /**
   * All the names of one container: after `b = a`, what is stored in `b` is in `a` too. Skips the places in `done`, and
   * adds its results to `done`.
   */
  private namesOfContainer(container: Point, done: Set<Point>): Point[] {
    const names = done.has(container) ? [] : [container];
    done.add(container);
    for (const name of names) {
      for (const { from, passage } of this.arriving.get(name) ?? []) {
        if (done.has(from) || !(passage === 'same' || passage === 'unwrapped')) continue;
        done.add(from);
        names.push(from);
      }
    }
    return names;
  }
}
