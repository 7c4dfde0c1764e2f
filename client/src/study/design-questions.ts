/** The questions of Add Runs: which parameters, which values, and every combination or a sample. */
import {
  MAX_DESIGN_RUNS,
  type Design,
  type TypedVariation,
  type VariableParameter,
} from '../../../server/src/protocol/design';
import type { Outcome } from '../../../server/src/protocol/request';
import { asPlainItem, asPlainMessage } from '../failures';
import { askForText, BACK, pickFrom, type Answer, type Verdict } from './questions';
import { countOf } from './wording';

export interface DesignTopic {
  readonly title: string;
  readonly parameters: readonly VariableParameter[];
  readonly seed: number;
  listValues(variation: TypedVariation): Promise<Outcome<readonly string[] | null>>;
}

/** What was typed for a parameter. A range without a count has no number of values. */
interface Typed {
  readonly text: string;
  readonly count: number | undefined;
}

const MOST_VALUES_SHOWN = 8;
/** The usual rule of thumb for a Latin hypercube. */
const RUNS_FOR_EACH_PARAMETER = 10;

/** Undefined if the user gives up. Going back keeps what was typed. */
export async function askForDesign(topic: DesignTopic): Promise<Design | undefined> {
  const typed = new Map<string, Typed>();
  let chosen: readonly VariableParameter[] = [];
  for (let step = -1; ;) {
    const parameter = chosen[step];
    if (step < 0) {
      const answer = await askForParameters(topic, chosen);
      if (!answer) return undefined;
      [chosen, step] = [answer, 0];
    } else if (parameter) {
      const answer = await askForValues(topic, parameter, typed.get(parameter.name)?.text);
      if (!answer) return undefined;
      if (answer !== BACK) typed.set(parameter.name, answer);
      step += answer === BACK ? -1 : 1;
    } else {
      const answer = await askForMethod(
        topic,
        chosen.map(({ name }) => typed.get(name)?.count),
      );
      if (!answer) return undefined;
      if (answer !== BACK)
        return { ...answer, variations: chosen.map(({ name }) => [name, typed.get(name)?.text ?? '']) };
      step--;
    }
  }
}

async function askForParameters(
  { title, parameters }: DesignTopic,
  earlier: readonly VariableParameter[],
): Promise<VariableParameter[] | undefined> {
  const items = parameters.map((parameter) => ({
    parameter,
    label: parameter.name,
    description: parameter.isRequired
      ? 'has no default, so it needs values'
      : asPlainItem(parameter.recorded),
    picked: parameter.isRequired || earlier.includes(parameter),
  }));
  const placeholder = 'Tick the parameters to vary. The others stay as recorded.';
  const answer = await pickFrom(items, { title, placeholder, canSelectMany: true });
  if (!answer || answer === BACK) return undefined;
  return parameters.filter((each) => each.isRequired || answer.some(({ parameter }) => parameter === each));
}

function askForValues(
  topic: DesignTopic,
  { name, recorded, hint, proposal }: VariableParameter,
  earlier: string | undefined,
): Promise<Answer<Typed>> {
  return askForText({
    title: `${topic.title}: ${name}${recorded && `, recorded as ${recorded}`}`,
    prompt: hint,
    value: earlier ?? proposal?.values ?? '',
    async judge(text): Promise<Verdict<Typed>> {
      const outcome = await topic.listValues([name, text]);
      if (!outcome.ok) return { message: asPlainMessage(outcome.failure.message) };
      const values = outcome.value;
      const reason = text === proposal?.values ? ` ${proposal.reason}` : '';
      return { answer: { text, count: values?.length }, message: asPlainMessage(describe(values) + reason) };
    },
  });
}

function describe(values: readonly string[] | null): string {
  if (!values) return 'A range for a sample. For evenly spaced values, add their number, as in 2..8/4.';
  const shown =
    values.length > MOST_VALUES_SHOWN
      ? [...values.slice(0, MOST_VALUES_SHOWN - 2), '…', values.at(-1)]
      : values;
  return `${countOf(values.length, 'value')}: ${shown.join(' | ')}.`;
}

/** `counts` has the number of values of each parameter. */
async function askForMethod(
  topic: DesignTopic,
  counts: readonly (number | undefined)[],
): Promise<Answer<Pick<Design, 'sample'>>> {
  const combinations = counts.reduce<number>((product, count) => product * (count ?? Infinity), 1);
  if (combinations > MAX_DESIGN_RUNS) return askForSample(topic, counts.length, combinations);
  if (counts.filter((count) => count !== 1).length <= 1) return {};
  const every = { label: 'Every combination', description: `${counts.join(' × ')} = ${combinations} runs` };
  const sample = { label: 'A sample', description: 'fewer runs, spread evenly over the values' };
  for (;;) {
    const placeholder = 'Which runs?';
    const choice = await pickFrom([every, sample], { title: topic.title, placeholder, canGoBack: true });
    if (!choice || choice === BACK) return choice;
    if (choice[0] === every) return {};
    const answer = await askForSample(topic, counts.length, combinations);
    if (answer !== BACK) return answer;
  }
}

function askForSample(
  { title, seed }: DesignTopic,
  parameters: number,
  combinations: number,
): Promise<Answer<Pick<Design, 'sample'>>> {
  const most = Math.min(combinations, MAX_DESIGN_RUNS);
  const reason =
    Number.isFinite(combinations) && combinations > most
      ? `Every combination makes ${combinations} runs, and the limit is ${most}. `
      : '';
  return askForText({
    title: `${title}: a sample`,
    prompt: `${reason}How many runs? They are spread evenly over each parameter's values (a Latin hypercube).`,
    value: String(Math.min(RUNS_FOR_EACH_PARAMETER * parameters, Math.ceil(most / 2))),
    judge(text) {
      const size = /^\s*\d+\s*$/.test(text) ? Number(text) : 0;
      return size >= 1 && size <= most
        ? { answer: { sample: { size, seed } } }
        : { message: `Give a whole number from 1 to ${most}.` };
    },
  });
}
