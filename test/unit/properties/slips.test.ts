/** Each delimiter and each closing tag of a sound file is deleted in turn. */
import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../server/src/base/text';
import { problemsOf } from '../../../server/src/features/diagnostics';
import { MacroDocument } from '../../../server/src/features/document';
import { importedSample, marked } from '../../support/recordings';
import { sample } from '../../support/samples';

const LIBRARY = `<?xml version="1.0" encoding="UTF-8"?>
<Macros>
\t<!-- Meshes a part. -->
\t<Macro name="mesh_part">
\t\t<Call function="newDocument"/>
\t\t<Import UUID="1"><File Value="{{cad:path=D:/cad/a.stp}}" Folder="D:/out/" Blank=""/></Import>
\t\t<Mesh UUID="2">
\t\t\t<On>{{on:selection}}
\t\t\t\t<Entities><Model>{{cad.stem}}.gda</Model><Body>"{{cad.name}}",</Body></Entities>
\t\t\t\t<Entities><Model>b.gda</Model><Face>4,7,</Face></Entities>
\t\t\t</On>
\t\t\t<Name Value='{{part=R&amp;D}}_{{n:integer=1}}_{{cad.stem}}_{{size*2}}' Size="{{size=4 mm}}" />
\t\t\t<Body>{{both="Leaf","Pin 2",}}</Body><Body>"{{one=Pin 1}}","Bolt",</Body><Face>{{faces=7,9,}}</Face>
\t\t\t<Item Key="outer">
\t\t\t\t<Item Key="inner"/>
\t\t\t</Item>
\t\t</Mesh>
\t</Macro>
</Macros>
`;

const FILES: Record<string, () => string> = {
  'a library': () => LIBRARY,
  'a recorded command': () => sample('rename_body.simlab.xml'),
  'a marked command': () => marked(sample('surface_mesh.simlab.xml')),
  'a table': () => marked(sample('solver_table.simlab.xml')),
  'a whole job, with CRLF': () => marked(importedSample('hinge_study')),
  'a job with several tags on a line': () => marked(importedSample('manifold_flow')),
};

/** Comments are matched whole, so that only their own delimiters are deleted. So are the values of attributes. */
function* deletionsIn(text: string) {
  const at = (start: number, length = 1) => ({ start, end: start + length, text: '' });
  for (const { 0: markup, index } of text.matchAll(/<!--[^]*?-->|<[^<]*?>/g)) {
    const blanked = markup.startsWith('<!--')
      ? `<!--${' '.repeat(markup.length - 7)}-->`
      : markup.replace(/(["'])(.*?)\1/g, (_, quote, value) => quote + ' '.repeat(value.length) + quote);
    for (const delimiter of blanked.matchAll(markup.startsWith('<!') ? /\S/g : /[<>/="'?]/g))
      yield at(index + delimiter.index);
    if (!markup.startsWith('</')) continue;
    yield at(index, markup.length);
    const lineStart = /\r?\n[ \t]*$/.exec(text.slice(0, index))?.index;
    if (lineStart !== undefined) yield at(lineStart, index + markup.length - lineStart);
  }
  for (const { index } of text.matchAll(/[{}]|(?<=&amp);/g)) yield at(index);
  // After a letter, nothing shows where the name of a mark without braces starts.
  for (const { index } of text.matchAll(/(?<!\w)\{\{/g)) yield at(index, 2);
  for (const list of text.matchAll(/(?<=<(?:Body|Group|Face|Edge)>)[^<]+/g))
    // Two ids without their comma are one id.
    for (const { index } of list[0].matchAll(/"|,(?!\d)/g)) yield at(list.index + index);
}

const lineOf = (text: string, offset: number) => text.slice(0, offset).split('\n').length;
const faultsIn = (text: string) =>
  problemsOf(new MacroDocument('untitled:a', text)).filter(({ severity }) => severity !== 'note');

/** The two ways to write an element with no content mean the same, and nothing shows which one was there. */
const withEmptyPairsShort = (text: string) => text.replace(/<([\w.-]+)([^<>]*)><\/\1>/g, '<$1$2/>');

/** A deleted line takes its indentation with it, and where tags share lines none shows where a tag stood. */
const comparable = (text: string, isLayoutLost: boolean) =>
  withEmptyPairsShort(isLayoutLost ? text.replace(/>\s+(?=<|$)/g, '>') : text);

/** Nothing shows whether the tag after these is the last one inside or the first one after. */
const TWO_SENSIBLE_PLACES = /^(?:<\/Entities><Reverse|<\/Tri>\s*<Quad)/;

const CROWDED = 'a job with several tags on a line';

describe.each(Object.entries(FILES))('a slip in %s', (name, make) => {
  it('is reported at its line, and the first fix restores the text', () => {
    const sound = make();
    expect(faultsIn(sound)).toEqual([]);
    const misses: string[] = [];
    let count = 0;

    for (const deletion of deletionsIn(sound)) {
      const lost = sound.slice(deletion.start, deletion.end);
      // This long file is here for its layout, which matters only to where elements end.
      if (name === CROWDED && !lost.includes('</') && !/^\/></.test(sound.slice(deletion.start))) continue;
      const isLayoutLost = name === CROWDED || lost.includes('\n');
      const text = applyEdits(sound, [deletion]);
      const faults = faultsIn(text);
      const [first] = faults;
      const isNear = faults.every(
        ({ start }) => Math.abs(lineOf(text, start) - lineOf(text, deletion.start)) <= 1,
      );
      const fixed = first?.fixes.map(({ edits }) => applyEdits(text, edits)) ?? [];
      const isRestored =
        TWO_SENSIBLE_PLACES.test(sound.slice(deletion.start)) ||
        comparable(fixed[0] ?? '', isLayoutLost) === comparable(sound, isLayoutLost);
      const isNoneWorse = fixed.every((each) => faultsIn(each).length === 0);
      count++;
      if (!isNear || !isRestored || !isNoneWorse)
        misses.push(
          `${JSON.stringify(`${sound.slice(Math.max(0, deletion.start - 25), deletion.start)}«${sound.slice(deletion.start, deletion.end)}»${sound.slice(deletion.end, deletion.end + 15)}`)} ${JSON.stringify({ isNear, isRestored, isNoneWorse })} ${faults.map(({ message }) => message).join(' | ')}`,
        );
    }

    expect(count).toBeGreaterThan(40);
    expect(misses).toEqual([]);
  });
});
