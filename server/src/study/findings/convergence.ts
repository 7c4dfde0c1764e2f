/** Whether the mesh is fine enough for a result, in each set of runs that differ in the mesh size alone. */
import { groupBy } from '../../base/collections';
import type { Convergence, Verdict } from '../../protocol/findings';
import { needExponent, percent, rounded, roundedWithin } from '../../protocol/numbers';
import { rangeOf } from './estimate';
import { at, linesAlong, type Factor, type Measured } from './samples';
import { isSlow, trendOf, type Three } from './trend';
import { shortList, rowsNamed, settingsNamed, withUnit } from './wording';

type Line = Measured['samples'];

const VERDICTS: Record<Verdict, string> = {
  diverging: 'does not settle',
  oscillating: 'goes up and down',
  converging: 'converges',
  converged: 'has stopped changing',
};
/** The paper's advice. Between closer sizes, the mesher's scatter can hide the trend. */
const LEAST_SIZE_RATIO = 1.3;
/** A mesher's scatter alone can move a result this much. */
const SCATTER = 0.02;
/** Where there is no GCI, the finest run may be off by a few times the spread of the three. */
const SPREAD_FACTOR = 3;

export function convergenceOf(
  measured: Measured,
  mesh: Factor,
): { items: Convergence[]; sentences: string[] } {
  const { result, factors, samples } = measured;
  const others = factors.filter((factor) => factor !== mesh);
  const meshed = samples.filter((sample) => at(sample, mesh) > 0);
  const sets = linesAlong(mesh, meshed)
    .flatMap((line) => {
      const [finest, , third] = line;
      if (!finest || !third) return [];
      const { sizes, values } = threeOf(line, mesh);
      const where = Object.fromEntries(others.map(({ name, textOf }) => [name, textOf(finest.run)]));
      const rows = line.slice(0, 3).map(({ row }) => row);
      const trend = trendOf(sizes, values);
      const caution = cautionsOn(trend.verdict, line, mesh).join(' ');
      const item = {
        result: result.name,
        parameter: mesh.name,
        ...trend,
        where,
        rows,
        sizes,
        values,
        ...(caution !== '' && { caution }),
      };
      return { item, line, doubt: doubtOf(item, sizes, values) };
    })
    .sort((a, b) => b.doubt - a.doubt || b.item.change - a.item.change);
  const items = sets.map(({ item }) => item);
  const [worst] = sets;
  if (!worst) return { items, sentences: [] };

  const { item, line } = worst;
  const [verdict, advice] = describeTrend(item, line, measured, mesh);
  const sizes = withUnit(shortList(item.sizes.map((size) => rounded(size, 6))), mesh);
  const where = others.length > 0 ? `, with ${settingsNamed(item.where)}` : '';
  const unjudged = samples.length - sets.reduce((count, set) => count + set.line.length, 0);
  const tally = [...groupBy(items, ({ verdict }) => verdict)].map(
    ([verdict, { length }]) => `${VERDICTS[verdict]} in ${length === items.length ? 'all' : length} of them`,
  );
  const basis = [
    `This rests on the 3 finest runs${where}: ${mesh.name} ${sizes}, in ${rowsNamed(line.slice(0, 3))}.`,
    sets.length > 1 &&
      `It is the least settled of ${sets.length} sets of runs. ${result.name} ${shortList(tally)}.`,
    unjudged > 0 &&
      `It leaves out ${unjudged} of ${samples.length} runs, whose other values were not played with three sizes.`,
  ];
  return {
    items,
    sentences: [
      [verdict, item.caution].filter(Boolean).join(' '),
      [advice, ...basis].filter(Boolean).join(' '),
    ],
  };
}

/** Why no set of runs can be judged, and which runs would make one. */
export function adviceOnMeshes({ samples }: Measured, mesh: Factor): string {
  const meshed = samples.filter((sample) => at(sample, mesh) > 0);
  const longest = linesAlong(mesh, meshed).reduce<Line>(
    (most, line) => (line.length > most.length ? line : most),
    [],
  );
  const reason = `Convergence needs three passed runs that differ in ${mesh.name} alone.`;
  const [finest] = longest;
  if (!finest) return reason;
  const sizes = [1.5, 2.25].slice(0, 3 - longest.length).map((ratio) => rounded(at(finest, mesh) / ratio, 2));
  return `${reason} Repeat row ${finest.row} with ${mesh.name} ${withUnit(shortList(sizes), mesh)}.`;
}

/** How far the finest run may be off, as a fraction. It only orders the sets, and is never shown. */
function doubtOf({ verdict, gci }: Convergence, sizes: Three, values: Three): number {
  if (verdict === 'converged') return 0;
  const spread = spreadOf(values);
  return gci ?? (hasNoBound(sizes, values) && spread >= SCATTER ? Infinity : SPREAD_FACTOR * spread);
}

/** A result that settles very slowly can hardly be told from one that never does. */
function hasNoBound(sizes: Three, values: Three): boolean {
  const { verdict } = trendOf(sizes, values);
  return verdict === 'diverging' || (verdict === 'converging' && isSlow(sizes, values));
}

function spreadOf(values: Three): number {
  return rangeOf(values) / Math.max(...values.map(Math.abs));
}

function threeOf(line: Line, mesh: Factor): { sizes: Three; values: Three } {
  const three = ([first = NaN, second = NaN, third = NaN]: readonly number[]): Three => [
    first,
    second,
    third,
  ];
  return {
    sizes: three(line.map((sample) => at(sample, mesh))),
    values: three(line.map(({ value }) => value)),
  };
}

function describeTrend(
  item: Convergence,
  line: Line,
  { result }: Measured,
  mesh: Factor,
): [verdict: string, advice?: string] {
  const { verdict, change, extrapolated, gci } = item;
  const { sizes, values } = threeOf(line, mesh);
  const [fine, medium] = values;
  const changes = `changes by ${percent(change)} between the two finest meshes`;
  const course = withUnit(
    values
      .toReversed()
      .map((value) => rounded(value, 6, needExponent(values)))
      .join(', '),
    result,
  );
  const advice = `Add a run with ${mesh.name} ${withUnit(rounded(sizes[0] / 1.5, 2), mesh)}.`;
  if (verdict === 'converged')
    return [
      `${result.name} is ${withUnit(rounded(fine, 6), result)} on both of the two finest meshes.`,
      `If it should depend on the mesh, check that ${mesh.name} changed the mesh.`,
    ];
  if (verdict === 'oscillating')
    return [
      `${result.name} goes up and down as the mesh gets finer (${course}), so no limit can be given. It ${changes}.`,
      advice,
    ];
  if (medium === values[2])
    return [
      `${result.name} is the same on two meshes and differs on the finest (${course}), so no limit can be given. It ${changes}.`,
      `Check that ${mesh.name} changed the mesh each time. ${advice}`,
    ];
  if (verdict === 'diverging') {
    const rises = `${result.name} keeps ${fine > medium ? 'rising' : 'falling'} as the mesh gets finer (${course}). It ${changes}.`;
    return spreadOf(values) < SCATTER
      ? [
          `${rises} So small a change may be the mesher's scatter.`,
          `${advice} If the trend goes on, look for a sharp corner or a point load.`,
        ]
      : [
          `${rises} That happens at a sharp corner or a point load, where no finer mesh will settle it.`,
          'Round the corner, spread the load, or read the result further away. If the model has neither, these meshes are still too coarse.',
        ];
  }
  if (extrapolated === undefined) {
    const why = isSlow(sizes, values)
      ? 'It settles so slowly that no limit can be given.'
      : 'It settles faster than elements can, so the two may agree by chance, and no limit can be given.';
    return [`${result.name} ${changes}. ${why}`, advice];
  }
  const limit = withUnit(roundedWithin(extrapolated, Math.abs(extrapolated - fine)), result);
  return [
    `${result.name} ${changes}. It tends to ${limit}${gci === undefined ? '' : `, with an uncertainty of ${percent(gci)} (GCI)`}.`,
  ];
}

/** Three runs always fit some curve, so a fourth is the only check on it. */
function cautionsOn(verdict: Verdict, line: Line, mesh: Factor): string[] {
  const [finest, coarser] = [threeOf(line, mesh), threeOf(line.slice(1), mesh)];
  const [fine, medium, coarse] = finest.sizes;
  const isContradicted =
    line.length > 3 &&
    (verdict === 'converging' || verdict === 'diverging') &&
    trendOf(coarser.sizes, coarser.values).verdict !== verdict &&
    ![finest, coarser].every(({ sizes, values }) => hasNoBound(sizes, values));
  return [
    ...(Math.min(medium / fine, coarse / medium) < LEAST_SIZE_RATIO - 1e-9
      ? [
          `Do not rely on this yet: the method needs each size to be ${LEAST_SIZE_RATIO} times the next finer one, or more.`,
        ]
      : []),
    ...(isContradicted
      ? ['The next coarser run does not follow this trend, so confirm it with a finer mesh.']
      : []),
  ];
}
