/** The pieces of findings that both the Results view and the report show. */
import type { Effect, ResultFindings } from '../../../server/src/protocol/findings';
import { needExponent, rounded } from '../../../server/src/protocol/numbers';
import { element } from '../shared/dom';

/** The verdict, and then what it rests on. A result that has not settled stands out. */
export function convergenceParts({ onConvergence, convergence: [worst] }: ResultFindings): HTMLElement[] {
  const isSettled = worst?.verdict === 'converged' || worst?.extrapolated !== undefined;
  return onConvergence.map((sentence, index) =>
    element(
      'p',
      { className: index > 0 ? 'quiet' : isSettled ? 'verdict' : 'verdict status warning' },
      sentence,
    ),
  );
}

export function effectParts({ heading, effects, onEffects, onExtremes }: ResultFindings): HTMLElement {
  const sentences = [...onEffects, ...onExtremes].map((sentence) => element('p', {}, sentence));
  const bars =
    effects.length > 1 && effects.some(({ change }) => change !== 0) ? [barsOf(heading, effects)] : [];
  return element('div', { className: 'effects' }, element('div', {}, ...sentences), ...bars);
}

/** A rise points right from the common zero, and a fall left. */
function barsOf(heading: string, effects: readonly Effect[]): HTMLElement {
  const changes = effects.map(({ change }) => change);
  const [least, most] = [Math.min(0, ...changes), Math.max(0, ...changes)];
  const share = (length: number): string => `${(100 * length) / (most - least)}%`;
  const cells = effects.flatMap(({ parameter, change, uncertainty }) => {
    const isClear = Math.abs(change) > uncertainty;
    const bar = element('span', { className: isClear ? (change > 0 ? 'rise' : 'fall') : '' });
    bar.style.marginLeft = share(Math.min(0, change) - least);
    bar.style.width = share(Math.abs(change));
    const text = isClear
      ? `${change > 0 ? '+' : ''}${rounded(change, 3, needExponent(changes))}`
      : change === 0
        ? '0'
        : 'unclear';
    return [
      element('span', {}, parameter),
      element('span', { className: 'track' }, bar),
      element('span', { className: 'number' }, text),
    ];
  });
  const caption = element('figcaption', {}, `Effects on ${heading}`);
  return element('figure', { className: 'bars' }, caption, ...cells);
}
