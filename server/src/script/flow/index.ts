/** Follows values through scripts without running them: where a text can go, and what can arrive at a place. */
import { cached, groupBy, memoize } from '../../base/collections';
import { MARKUP } from '../pieces';
import { descendantsOf, type SyntaxNode } from '../python/tree';
import type { Variables } from '../python/variables';
import { edgesOf, type Edge, type Passage, type Point } from './edges';
import { sampleGivenBy } from './origins';
import { FLOAT, isSequence, listOf, sampleOfText, shownAs, type Sample } from './samples';

/** For one script by itself. */
export const flowIn = memoize((variables: Variables) => new Flow([variables]));

export class Flow {
  readonly edges: readonly Edge[];
  private readonly leaving: ReadonlyMap<Point, readonly Edge[]>;
  private readonly arriving: ReadonlyMap<Point, readonly Edge[]>;
  private markup: ReadonlyMap<Point, unknown> | undefined;
  private samples: ReadonlyMap<Point, ReadonlySet<Sample>> | undefined;

  /** For scripts that may pass values to each other. */
  constructor(private readonly scripts: readonly Variables[]) {
    this.edges = scripts.flatMap(edgesOf);
    this.leaving = groupBy(this.edges, ({ from }) => from);
    this.arriving = groupBy(this.edges, ({ to }) => to);
  }

  /** Every place that text from these may reach, whole or in part, and the source that it has it from. */
  reachedFrom(sources: readonly SyntaxNode[]): ReadonlyMap<Point, SyntaxNode> {
    const reached = new Map<Point, SyntaxNode>(sources.map((source) => [source, source]));
    const containers = new Set<Point>();
    for (const [point, source] of reached) {
      for (const { to, passage } of this.leaving.get(point) ?? []) {
        const places = passage === 'stored' ? this.namesOfContainer(to, containers) : [to];
        if (passage === 'examined') continue;
        for (const place of places) if (!reached.has(place)) reached.set(place, source);
      }
    }
    return reached;
  }

  /** Every place whose value may come to one of these, by the given passages or else by any. */
  leadingTo(targets: Iterable<Point>, passages?: readonly Passage[]): ReadonlySet<Point> {
    const found = new Set(targets);
    for (const point of found)
      for (const { from, passage } of this.arriving.get(point) ?? [])
        if (passages?.includes(passage) ?? passage !== 'examined') found.add(from);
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

  /** The sorts of value that the scripts are seen to give an expression. Code elsewhere may give it others. */
  samplesAt(expression: SyntaxNode): readonly Sample[] {
    this.samples ??= this.spreadSamples();
    return [...(this.samples.get(expression) ?? [])];
  }

  private spreadSamples(): Map<Point, Set<Sample>> {
    const samples = new Map<Point, Set<Sample>>();
    const containers = new Map<Sample, Set<Point>>();
    const pending: [Point, Sample][] = [];
    const add = (point: Point, sample: Sample | undefined): void => {
      if (sample === undefined || samples.get(point)?.has(sample)) return;
      cached(samples, point, () => new Set()).add(sample);
      pending.push([point, sample]);
    };
    for (const variables of this.scripts)
      for (const node of descendantsOf(variables.root)) add(node, sampleGivenBy(node, variables));
    for (const [point, sample] of pending) {
      for (const edge of this.leaving.get(point) ?? []) {
        const done = cached(containers, sample, () => new Set());
        const places = edge.passage === 'stored' ? this.namesOfContainer(edge.to, done) : [edge.to];
        for (const place of places) add(place, sampleAfter(edge, sample));
      }
    }
    return samples;
  }

  /** After `b = a`, what is stored in `b` is in `a` too. Leaves out the places in `done`, and adds to them. */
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

function sampleAfter({ passage, to }: Edge, sample: Sample): Sample | undefined {
  switch (passage) {
    case 'same':
      return sample;
    case 'wrapped':
    case 'stored':
      return listOf(sample);
    case 'unwrapped':
      return isSequence(sample) ? sample.items[0] : undefined;
    case 'shown':
      return sampleOfText(shownAs(sample));
    case 'derived': {
      // `size * 2` is a float if `size` is, and `path.parent` or `path / name` a path if `path` is.
      const type = typeof to === 'object' && 'type' in to ? to.type : undefined;
      const isObject = typeof sample !== 'string' && sample.sort === 'object';
      if (type === 'binary_operator') return isObject || sample === FLOAT ? sample : undefined;
      return isObject && (type === 'attribute' || type === 'call') ? sample : undefined;
    }
    case 'examined':
      return undefined;
  }
}
