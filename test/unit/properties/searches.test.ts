/** Plays random recordings with searches on a model of the recorded part, before and after the searches are used. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyEdits } from '../../../server/src/base/text';
import { analyze } from '../../../server/src/macro/analyze';
import { planSearches } from '../../../server/src/workspace/searches';
import { macro, marked, rowsOf, search, selected, sent, step } from '../../support/recordings';
import { seed } from './arbitraries';

const FOUND: Record<string, number[]> = { Cylinders: [1, 2], Fillets: [2, 3], Arcs: [4] };
const ALL = [1, 2, 3, 4, 5];

const faces = (ids: readonly number[]) => selected('a.gda', 'Face', `${ids.join()},`);
const groupName = fc.option(fc.constantFrom('A', 'B', 'C'), { nil: undefined, freq: 2 });

const searching = fc
  .tuple(fc.constantFrom(...Object.keys(FOUND)), groupName, fc.array(groupName, { maxLength: 2 }))
  .map(([feature, group, repeats]) => [
    search(selected('a.gda', 'Body', '"Cover",'), { feature, group }),
    ...repeats.map((name) => search(faces(FOUND[feature]), { feature, group: name })),
  ]);
const loading = fc
  .oneof(fc.constantFrom(...Object.values(FOUND), [1, 2, 4]), fc.shuffledSubarray(ALL, { minLength: 1 }))
  .map((ids) => [step('Force', faces(ids))]);
const naming = fc
  .tuple(fc.constantFrom('A', 'B'), fc.boolean())
  .map(([name, deletes]) => [
    deletes
      ? step('DeleteGroupControl', `Name=${name},`)
      : step('Force', `<On><Group>"${name}",</Group></On>`),
  ]);

/** The faces that each force gets. A group that is made again gains faces. */
function loadedFaces(xml: string) {
  const groups = new Map<string, number[]>();
  return xml.split('\n').flatMap((command) => {
    const [ids, names] = [/<Face>(.*?),</, /<Group>(.*?),</].map((list) =>
      list.exec(command)?.[1].split(','),
    );
    const on = ids?.map(Number) ?? names?.flatMap((name) => groups.get(name.slice(1, -1)) ?? []) ?? ALL;
    const made = /<CreateGrp Name="(\w+)" Value="1"/.exec(command)?.[1];
    const found = FOUND[/<(\w+) [^>]*MinValue="1 mm"/.exec(command)?.[1] ?? ''];
    if (made) groups.set(made, [...(groups.get(made) ?? []), ...on.filter((id) => found.includes(id))]);
    groups.delete(/<Name Value="(\w+),"/.exec(command)?.[1] ?? '');
    return command.startsWith('<Force') ? [[...new Set(on)].sort()] : [];
  });
}

it('on the recorded part every step gets the same faces, whatever is marked', () => {
  let rewritten = 0;
  const steps = fc.array(fc.oneof(searching, searching, loading, loading, naming), {
    minLength: 2,
    size: 'small',
  });
  fc.assert(
    fc.property(steps, fc.array(fc.nat(), { maxLength: 8 }), (pieces, picks) => {
      const recorded = macro(...pieces.flat());
      const rows = rowsOf(recorded);
      const text = marked(recorded, { names: picks.map((pick) => rows[pick % rows.length].name) });
      const { edits, dropped } = planSearches({ path: 'a.simlab.xml', file: analyze(text) });
      const after = applyEdits(text, edits);
      const namesIn = (source: string) => [...analyze(source).macros[0].parameters.keys()];
      rewritten += Number(edits.length > 0);

      expect(loadedFaces(sent(after))).toEqual(loadedFaces(sent(recorded)));
      expect([...namesIn(after), ...dropped].sort()).toEqual(namesIn(text).sort());
    }),
    { seed, numRuns: Number(process.env.RUNS ?? 150) },
  );
  expect(rewritten).toBeGreaterThan(15);
});
