import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyEdits } from '../../../server/src/base/text';
import { analyze, hasErrors } from '../../../server/src/macro/analyze';
import { markOnly } from '../../../server/src/guess/listing';
import { markPart } from '../../../server/src/guess/marking';
import { unmark } from '../../../server/src/macro/unmarking';
import { canMarkPart } from '../../../server/src/macro/parts';
import { markAll, rendered } from '../../support/generated';
import { macro as macroOf } from '../../support/recordings';
import { asSent, recording, seed } from './arbitraries';

const options = { seed, numRuns: Number(process.env.RUNS ?? 1000) };

function expectAsRecorded(marked: string, original: string) {
  expect(hasErrors(analyze(marked)), marked).toBe(false);
  expect(rendered(marked), marked).toEqual({ xml: asSent(original) });
}

it('marking every value keeps the recording, and unmarking restores the file', () => {
  fc.assert(
    fc.property(recording, (text) => {
      const marked = markAll(text);

      expectAsRecorded(marked, text);
      expect(
        applyEdits(
          marked,
          markOnly(analyze(marked).macros[0], () => false),
        ),
      ).toBe(text);
    }),
    options,
  );
});

it('marking every link of several commands keeps the recording', () => {
  fc.assert(
    fc.property(fc.array(recording, { minLength: 2, maxLength: 5 }), (commands) => {
      // Each command is there twice, so that every value has something to be linked to.
      const steps = [...commands, ...commands];

      expectAsRecorded(markAll(macroOf(...steps)), steps.join('\n'));
    }),
    options,
  );
});

it('marking any part of a value keeps the recording, and so does unmarking it', () => {
  fc.assert(
    fc.property(recording, fc.nat(), fc.nat(), fc.nat(), (text, which, from, length) => {
      const [macro] = analyze(text).macros;
      const value = macro.values[which % macro.values.length];
      const start = value.start + (from % (value.end - value.start + 1));
      const part = { start, end: start + (length % (value.end - start + 1)) };
      fc.pre(part.end > part.start && canMarkPart(macro, value, part));

      const marked = applyEdits(text, [markPart(macro, value, part)]);
      expectAsRecorded(marked, text);

      const [again] = analyze(marked).macros;
      const unmarked = applyEdits(
        marked,
        unmark(
          again,
          again.values.flatMap(({ marks }) => marks),
        ),
      );
      expectAsRecorded(unmarked, text);
      // A brace that was a reference may come back as a brace, which is sent alike.
      if (!text.includes('&#12')) expect(unmarked).toBe(text);
    }),
    options,
  );
});
