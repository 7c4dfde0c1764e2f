/** From a study's runs to what they say: whether the mesh is fine enough, which parameters matter, and the extremes. */
import { meshSizeParametersOf } from '../../guess/meaning/mesher-sizes';
import type { Macro } from '../../macro/model';
import type { ResultFindings, StudyFindings } from '../../protocol/findings';
import { needExponent, rounded } from '../../protocol/numbers';
import { headingOf } from '../../protocol/results-table';
import type { RunRecord } from '../../protocol/run-records';
import { adviceOnMeshes, convergenceOf } from './convergence';
import { describeEffects, MAY_BE_SCATTER } from './effect-sentences';
import { effectsFinder } from './effects';
import { samplesOf, type Measured } from './samples';
import { rowsNamed, settingsNamed, withUnit } from './wording';

/** `chosenMesh` is the user's word on which parameter is the mesh size. An empty text says that none is. */
export function findingsOf(macro: Macro, runs: readonly RunRecord[], chosenMesh?: string): StudyFindings {
  const { factors, results: measured, basis } = samplesOf(macro, runs);
  const options = factors.filter(({ isNumber }) => isNumber).map(({ name }) => name);
  const guesses = [...meshSizeParametersOf(macro)];
  const isGuess = chosenMesh === undefined || (chosenMesh !== '' && !macro.parameters.has(chosenMesh));
  const name = isGuess
    ? (guesses.find((guess) => options.includes(guess)) ?? guesses[0])
    : chosenMesh || undefined;
  const mesh = factors.find((factor) => factor.isNumber && factor.name === name);

  const effectsOf = effectsFinder();
  const results = measured.map((each): ResultFindings => {
    const convergence = mesh && convergenceOf(each, mesh);
    const effects = effectsOf(each);
    return {
      column: each.result.id,
      heading: headingOf(each.result),
      convergence: convergence?.items ?? [],
      effects: effects.estimates.map(({ factor, change, from, to, uncertainty }) => {
        const caution = effects.mayBeScatter === true && { caution: MAY_BE_SCATTER };
        return {
          result: each.result.name,
          parameter: factor.name,
          change,
          from,
          to,
          uncertainty,
          ...caution,
        };
      }),
      onConvergence: convergence?.sentences ?? [],
      onEffects: describeEffects(effects, each),
      onExtremes: describeExtremes(each),
    };
  });

  const notes: string[] = [];
  const [first] = measured;
  if (!first) {
    if (runs.some(({ status, current }) => status === 'passed' && current !== false))
      notes.push(
        'The runs have no results. Record the export of responses or mass properties, and add it to the macro.',
      );
  } else if (mesh) {
    if (results.every(({ convergence }) => convergence.length === 0)) notes.push(adviceOnMeshes(first, mesh));
  } else if (name !== undefined)
    notes.push(
      factors.some((factor) => factor.name === name)
        ? `Convergence is not judged, because the values of ${name} are not numbers that can be put in one unit.`
        : `Convergence is not judged, because all these runs have one ${name}. Repeat a run with two finer sizes.`,
    );
  else if (isGuess) notes.push('Convergence is not judged, because no parameter looks like a mesh size.');
  return { basis, mesh: { name, isGuess, options }, notes, results };
}

function describeExtremes({ result, factors, samples }: Measured): string[] {
  const values = samples.map(({ value }) => value);
  const [lowest, highest] = [
    values.reduce((a, b) => Math.min(a, b)),
    values.reduce((a, b) => Math.max(a, b)),
  ];
  const shown = (value: number): string =>
    withUnit(rounded(value, 6, needExponent([lowest, highest])), result);
  if (lowest === highest) return [`${result.name} is ${shown(lowest)} in ${rowsNamed(samples)}.`];
  const describe = (word: string, extreme: number): string => {
    const these = samples.filter(({ value }) => value === extreme);
    const shared = factors.flatMap(({ name, textOf }) => {
      const [text = '', other] = new Set(these.map(({ run }) => textOf(run)));
      return other === undefined ? [[name, text] as const] : [];
    });
    const settings = shared.length > 0 ? `, with ${settingsNamed(Object.fromEntries(shared))}` : '';
    return `The ${word} ${result.name} is ${shown(extreme)}, in ${rowsNamed(these)}${settings}.`;
  };
  return [describe('lowest', lowest), describe('highest', highest)];
}
