import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyEdits, replace, withLineFeeds } from '../../../server/src/base/text';
import { editsFor } from '../../../server/src/features/value-list';
import { analyze, hasErrors } from '../../../server/src/macro/analyze';
import { align } from '../../../server/src/guess/compare/align';
import { compare } from '../../../server/src/guess/compare/compare';
import { update } from '../../../server/src/guess/compare/update';
import { markAll } from '../../support/generated';
import { macro, sent } from '../../support/recordings';
import { asSource, recording, seed, valueText } from './arbitraries';

const options = { seed, numRuns: Number(process.env.RUNS ?? 500) };
const macroIn = (text: string) => analyze(text).macros[0];
const withoutComments = (xml: string) => xml.replace(/<!--[^]*?-->/g, '').replace(/>\s+</g, '><');

/** The same steps in any order, with some missing, some new, and some values changed. */
const twoRecordings = fc.array(recording, { minLength: 1, maxLength: 4 }).chain((steps) =>
  fc
    .tuple(
      fc.shuffledSubarray(steps, { minLength: 1 }),
      fc.array(recording, { maxLength: 1 }),
      fc.array(fc.option(valueText, { freq: 2 })),
    )
    .map(([kept, added, texts]) => {
      const second = macro(...kept, ...added);
      const values = macroIn(second).values.filter(({ attribute }) => attribute?.name !== 'UUID');
      const edits = values.flatMap((value, index) => {
        const text = texts[index] ?? undefined;
        return text === undefined ? [] : replace(value, asSource(text, value.attribute?.quote));
      });
      return [macro(...steps), applyEdits(second, edits)];
    })
    .filter(([, second]) => !hasErrors(analyze(second))),
);

it('marking what differs keeps the first recording', () => {
  fc.assert(
    fc.property(twoRecordings, ([first, second]) => {
      const file = analyze(first);
      const comparisons = new Map([[file.macros[0], compare(align(file.macros[0], macroIn(second)))]]);

      const marked = applyEdits(first, editsFor(file, 'suggested', comparisons));

      expect(analyze(marked).problems.filter(({ severity }) => severity === 'error')).toEqual([]);
      expect(sent(marked)).toBe(sent(first));
    }),
    options,
  );
});

it('an update sends the new recording, and each parameter keeps its type or is named as lost', () => {
  fc.assert(
    fc.property(twoRecordings, ([first, second]) => {
      const before = macroIn(markAll(first));

      const { updated, questions, shownEdits } = update(align(before, macroIn(second)));
      const lost = questions.flatMap(({ kind, names }) =>
        kind === 'drop' ? before.parameters.get(names[0])! : [],
      );
      expect(applyEdits(before.text, shownEdits)).toHaveLength(updated.text.length);

      expect(updated.problems.filter(({ severity }) => severity === 'error')).toEqual([]);
      // The first recording's comments stay, and those inside a step are sent with it.
      expect(withoutComments(sent(updated.text))).toBe(withoutComments(sent(second)));
      const typesOf = (parameters: Iterable<{ name: string; type: { name: string } }>) =>
        [...parameters].map(({ name, type }) => `${name}: ${type.name}`).sort();
      expect(typesOf([...updated.macros[0].parameters.values(), ...lost])).toEqual(
        typesOf(before.parameters.values()),
      );
    }),
    options,
  );
});

it('an update from the recording itself changes nothing', () => {
  fc.assert(
    fc.property(twoRecordings, ([first]) => {
      const marked = markAll(first);

      // The new steps take the file's own line ends.
      const { text } = update(align(macroIn(marked), macroIn(first))).updated;
      expect(withLineFeeds(text)).toBe(withLineFeeds(marked));
    }),
    options,
  );
});
