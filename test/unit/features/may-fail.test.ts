import { describe, expect, it } from 'vitest';
import { analyze } from '../../../server/src/macro/analyze';
import { updateFromRecording } from '../../../server/src/workspace/second-recording';
import { checkAction } from '../../support/features';
import { folderWith } from '../../support/folder';
import { sent } from '../../support/recordings';

const ALLOW = 'Let this step fail without failing its run';
const macro = (...steps: string[]) =>
  `<Macro name="a">${steps.map((step) => `\r\n ${step}`).join('')}\r\n</Macro>`;
const [OPEN, MERGE, SAVE] = ['Open', 'Merge', 'Save'].map(
  (tag) => `<${tag} UUID="1"><${tag}Size Value="1"/></${tag}>`,
);
const mayFailIn = (text: string) =>
  analyze(text).macros[0].steps.flatMap((step) => (step.mayFail ? step.element.tag : []));

describe('<?may-fail?>', () => {
  it("is written and removed by the light bulb at a step's tag", () => {
    const atCursor = MERGE.replace('<Me', '<Me‸');
    checkAction(ALLOW, macro(OPEN, atCursor), macro(OPEN, '<?may-fail?>', MERGE));
    checkAction('Remove <?may-fail?>', macro(OPEN, '<?may-fail?>', atCursor), macro(OPEN, MERGE));
    checkAction(ALLOW, `<!-- Merges. -->\n${atCursor}`, `<?may-fail?>\n<!-- Merges. -->\n${MERGE}`);
  });

  it('concerns the next step alone, and changes nothing that is sent', () => {
    const text = macro('<!-- <?may-fail?> -->', OPEN, '<?may-fail ?>', '<!-- one body -->', MERGE, SAVE);
    expect([mayFailIn(text), analyze(text).problems]).toEqual([['Merge'], []]);
    expect(sent(text)).toBe(sent(macro(OPEN, MERGE, SAVE)));
  });

  it.each([
    macro('<?mayfail?>', MERGE),
    macro(MERGE, '<?may-fail?>'),
    macro(MERGE.replace('><', '><?may-fail?><')),
    `<?may-fail?>${macro(MERGE)}`,
  ])('gets a warning where it does nothing: %j', (text) => {
    expect([mayFailIn(text), analyze(text).problems.map(({ code }) => code)]).toEqual([
      [],
      ['stray-may-fail'],
    ]);
  });

  it.each([
    [[OPEN, SAVE], []],
    [[MERGE, OPEN, SAVE], ['Merge']],
    [[OPEN, SAVE, MERGE], ['Merge']],
    [[OPEN, '<New UUID="2"/>', MERGE, SAVE], ['Merge']],
  ])('stays with its step through an Update to %j', async (steps, expected) => {
    const path = `${folderWith({ 'b.simlab.xml': macro(...steps) })}/b.simlab.xml`;
    const file = analyze(macro(OPEN, '<?may-fail?>', '<!-- one body -->', MERGE, SAVE));
    const { updated } = await updateFromRecording({ path: 'a.simlab.xml', file }, path, {});
    expect([mayFailIn(updated.text), updated.problems]).toEqual([expected, []]);
    expect(updated.text).toContain('one body');
  });
});
