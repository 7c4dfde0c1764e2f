/** Effects, and the reasons for their absence, in sentences. */
import { counted } from '../../base/text';
import { percent, rounded } from '../../protocol/numbers';
import { MOST_UNKNOWNS, type Effects, type Obstacle } from './effects';
import { meanOf, type Estimate } from './estimate';
import type { Measured } from './samples';
import { rowsNamed, shortList, withUnit } from './wording';

export const MAY_BE_SCATTER = 'So few runs can also rise or fall steadily by chance. Six runs would tell.';

export function describeEffects(
  { estimates, obstacles, mayBeScatter = false }: Effects,
  measured: Measured,
): string[] {
  const { result, samples, factors } = measured;
  const isClear = ({ change, uncertainty, shape }: Estimate): boolean =>
    Math.abs(change) > uncertainty || shape !== undefined;
  const unclear = estimates.filter((each) => !isClear(each));
  const names = shortList(unclear.map(({ factor }) => factor.name));
  const bound = Math.max(...unclear.map(({ change, uncertainty }) => Math.abs(change) + uncertainty));
  const source = estimates.every(({ isMeasured }) => isMeasured) ? '' : 'a curve fitted to ';
  const doubt = mayBeScatter ? ` ${MAY_BE_SCATTER}` : '';
  const texts = factors.filter(({ isNumber }) => !isNumber).map(({ name }) => name);
  return [
    ...estimates.filter(isClear).map((each) => describeEstimate(each, measured)),
    unclear.length > 0 &&
      (bound === 0
        ? `${result.name} does not change with ${names}.`
        : `${result.name} shows no clear change with ${names}: at most ${withUnit(rounded(bound, 2), result)}.`),
    estimates.length > 0 &&
      `This rests on ${source}${counted(samples.length, 'run')}${factors.length > 1 ? describeAveraging(samples, estimates) : '.'}${doubt}`,
    estimates.length > 0 &&
      texts.length > 0 &&
      `Only numbers get an effect, so ${shortList(texts)} may matter too.`,
    ...obstacles.map((obstacle) => describeObstacle(obstacle, measured)),
  ].filter((sentence) => sentence !== false);
}

/** Runs that each change one parameter of a base run cannot show what a parameter does elsewhere. */
function describeAveraging(samples: Measured['samples'], estimates: readonly Estimate[]): string {
  const base = samples.find(({ point }) =>
    samples.every((other) => other.point.filter((value, index) => value !== point[index]).length < 2),
  );
  if (base)
    return `. Each parameter was varied alone, so its change holds only while the others are as in row ${base.row}.`;
  const limits = estimates.flatMap(({ factor, onlyIn }) =>
    onlyIn ? ` The change with ${factor.name} is known only from ${rowsNamed(onlyIn)}.` : [],
  );
  return `, and each change is the mean over the other parameters.${limits.join('')}`;
}

function describeEstimate(
  { factor, from, to, change, uncertainty, isMeasured, shape }: Estimate,
  { result, samples }: Measured,
): string {
  const values = samples.map(({ value }) => value);
  const mean = meanOf(values);
  // The mean of a result that changes its sign can be near 0, and a share of it would mean nothing.
  const share = values.every((value) => value * mean > 0)
    ? ` (${percent(Math.abs(change / mean))} of its mean)`
    : '';
  const margin = !isMeasured && uncertainty > 0.005 * Math.abs(change) ? ` ± ${rounded(uncertainty, 2)}` : '';
  const moves =
    Math.abs(change) > uncertainty
      ? `${change > 0 ? 'rises' : 'falls'} by ${withUnit(rounded(Math.abs(change), 3) + margin, result)}${share}`
      : 'ends about where it began';
  const remark = {
    turns: ' It is not steady: it has a peak or a dip in between.',
    'depends on others': ' That is only the mean: it rises or falls, depending on the other parameters.',
    none: '',
  }[shape ?? 'none'];
  return `As ${factor.name} goes from ${rounded(from, 6)} to ${withUnit(rounded(to, 6), factor)}, ${result.name} ${moves}.${remark}`;
}

function describeObstacle(obstacle: Obstacle, { result, samples, factors }: Measured): string {
  const runs = counted(samples.length, 'run');
  const names = shortList(('factors' in obstacle ? obstacle.factors : factors).map(({ name }) => name));
  switch (obstacle.kind) {
    case 'too few':
      return `${runs} are too few to tell the effects of ${names}. About ${obstacle.wanted} runs would do, with each combination of a few values, or as a sample.`;
    case 'too many values':
      return `Effects are not worked out for more than ${MOST_UNKNOWNS} numbers and different texts. Keep some of ${names} fixed.`;
    case 'confounded':
      return `${names} change together in these runs, so their effects cannot be told apart. Add runs that change one of them and keep the rest.`;
    case 'no fit':
      return `No effect on ${result.name} can be given: the ${runs} follow no smooth curve closely enough to rule out chance. Try about ${obstacle.wanted} runs, or narrower ranges.`;
    case 'uncertain':
      return `The ${runs} leave the effect of ${names} on ${result.name} too uncertain to give. Add runs at the lowest and the highest values.`;
  }
}
