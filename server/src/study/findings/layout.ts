/** Where the runs lie among the parameters. That is the same for all results, so it is worked out once. */
import { confoundedIn } from './confounding';
import { at, linesAlong, type Factor, type Sample } from './samples';
import { levelsOf, termsOf, type Terms } from './terms';

/** A varied number whose effect can be told from those of the others. */
export interface Axis {
  readonly factor: Factor;
  /** Lowest first. */
  readonly levels: readonly number[];
  /**
   * The places of the samples that differ in this number alone, from its lowest level to its highest. Absent if it
   * also varies among the other samples, because these lines are then not all that is known of it.
   */
  readonly lines: readonly (readonly number[])[] | undefined;
}

export interface Layout {
  readonly axes: readonly Axis[];
  readonly confounded: readonly (readonly Factor[])[];
  readonly plain: Terms;
  readonly logarithms: Terms;
}

export function layoutOf(factors: readonly Factor[], samples: readonly Sample[]): Layout {
  const [plain, logarithms] = [termsOf(factors, samples, 'plain'), termsOf(factors, samples, 'logarithm')];
  const confounded = confoundedIn([plain, logarithms, termsOf(factors, samples, 'rank')]);
  const placed = samples.map((sample, place) => ({ ...sample, place }));
  const axes = factors
    .filter((factor) => factor.isNumber && !confounded.flat().includes(factor))
    .map((factor): Axis => {
      const levels = levelsOf(factor, samples);
      const lines = linesAlong(factor, placed)
        .filter((line) =>
          [0, -1].every((end) => line.some((sample) => at(sample, factor) === levels.at(end))),
        )
        .map((line) => line.map(({ place }) => place));
      const onLines = new Set(lines.flat());
      const others = samples.filter((_, place) => !onLines.has(place));
      return { factor, levels, lines: levelsOf(factor, others).length < 2 ? lines : undefined };
    });
  return { axes, confounded, plain, logarithms };
}

/** How many numbers a plane through the samples has. A text that follows another, as face ids follow the CAD file, adds none. */
export function unknownsIn(factors: readonly Factor[], samples: readonly Sample[]): number {
  const texts = factors.filter(({ isNumber }) => !isNumber);
  const apart = texts.reduce((count, text) => count + levelsOf(text, samples).length - 1, 0);
  const together = new Set(samples.map((sample) => texts.map((text) => at(sample, text)).join())).size - 1;
  return factors.length - texts.length + Math.min(apart, together);
}
