/** Names the parameters that a macro gains. */
import { groupBy } from '../base/collections';
import { certain } from '../base/invariant';
import { Scope, wordsOf } from '../macro/identifiers';
import { Labels } from '../guess/meaning/labels';
import type { Macro, Value } from '../macro/model';
import { nameFrom, nameValues } from '../guess/proposals/names';
import { isListed, isModel } from '../macro/values';
import { descendantsOf } from '../script/python/tree';
import type { ValueDesign, Draft } from './value-design';
import { valuesOfMacro } from './fit';

/** A mark that is not written yet: `draft` is one of the parameters that `design` puts into `value`. */
export interface DraftedMark {
  readonly value: Value;
  readonly design: ValueDesign;
  readonly draft: Draft;
}

const AXES = ['x', 'y', 'z'];

/**
 * `parameters` has the marks of each new parameter. Returns a function that names one parameter, and never gives a name
 * twice.
 */
export function parameterNamer(
  macro: Macro,
  parameters: readonly (readonly DraftedMark[])[],
): (marks: readonly DraftedMark[]) => string {
  const declaring = new Set(parameters.flatMap(([first]) => first?.value ?? []));
  const marked = new Set(parameters.flat().map(({ value }) => value));
  // Values that stay fixed take part, so that `guide_faces` is not just `faces` beside fixed limit faces.
  const rivals = valuesOfMacro(macro).filter(
    (value) => declaring.has(value) || (!marked.has(value) && !isModel(value) && isListed(macro.text, value)),
  );
  const proposed = nameValues(
    rivals.toSorted((a, b) => a.start - b.start),
    new Labels(macro.text),
  );
  const scope = Scope.ofParameters(macro.name, macro.parameters.keys());
  return (marks) => {
    const first = certain(marks[0], 'the first mark of a parameter');
    const name = nameOf(first, certain(proposed.get(first.value), 'the name of a value'), marks.length > 1);
    return scope.claim(name === macro.name ? nameUnlike(name, first.draft) : name);
  };
}

/** `join(join=…)` says one word twice, and `join(bodies=…)` says what is passed. */
function nameUnlike(macroName: string, draft: Draft): string {
  const ofVariable = variableNameOf(draft) ?? '';
  return ofVariable.length > 2 && ofVariable !== macroName ? ofVariable : 'value';
}

/** `ofValue` is the name of the whole value. A part of it, such as the x of a point, needs a name of its own. */
function nameOf(
  { value, design: { fixed, drafts }, draft }: DraftedMark,
  ofValue: string,
  isShared: boolean,
): string {
  const ofVariable = variableNameOf(draft);
  if (isShared && !isModel(value) && ofVariable && ofVariable.length > 2) return ofVariable;
  if (drafts.length === 1)
    return fixed[0] === '"' ? ofValue.replace(/bodies$/, 'body').replace(/groups$/, 'group') : ofValue;
  const index = drafts.indexOf(draft);
  // The three parts of a plane are points themselves.
  const isPoint =
    drafts.length === AXES.length &&
    fixed.slice(1, -1).every((text) => text.includes(',')) &&
    !/(?:plane|plane_data|points)$/.test(ofValue);
  if (isPoint) return `${ofValue}_${certain(AXES[index], 'an axis')}`;
  const areDistinct = new Set(drafts.flatMap((each) => variableNameOf(each) ?? [])).size === drafts.length;
  if (!ofVariable || !areDistinct) return `${ofValue}_${index + 1}`;
  // A variable called `folder` makes a good name by itself. One called `x` gives `point_x`.
  return ofVariable.length > 2 ? ofVariable : `${ofValue}_${ofVariable}`;
}

/** What the scripts mostly call the spliced value: `folder` for `self.folder`, or `number` for `str(number)`. */
function variableNameOf({ contents }: Draft): string | undefined {
  const names = contents
    .flatMap(({ splices }) => splices)
    .flatMap(({ expression }) => (expression ? descendantsOf(expression) : []))
    .filter(
      ({ type, field, parent }) =>
        type === 'identifier' && field !== 'function' && field !== 'object' && parent?.field !== 'function',
    );
  const [commonest] = [...groupBy(names, ({ text }) => text)].sort(([, a], [, b]) => b.length - a.length);
  const words = commonest ? wordsOf(commonest[0]) : [];
  return words.length > 0 ? nameFrom(words) : undefined;
}
