/** What holds for every action, tried at every tag, value and mark of the samples. */
import { describe, expect, it } from 'vitest';
import { isError } from '../../../server/src/base/problems';
import { applyEdits } from '../../../server/src/base/text';
import { codeActions } from '../../../server/src/features/actions';
import { editsFor } from '../../../server/src/features/value-list';
import { analyze } from '../../../server/src/macro/analyze';
import { defaultArgumentOf } from '../../../server/src/macro/arguments';
import type { MacroFile } from '../../../server/src/macro/model';
import { joinSentText, render } from '../../../server/src/emit/render';
import { afterEdits, fixture, URI } from '../../support/features';
import { sample, XML_SAMPLES } from '../../support/samples';

/** One turns <Body/> into <Body></Body>, and after the others there is no call without arguments. */
const CHANGES_THE_CALL = /^Expand |^Make .* required|the required selection/;

function marked(text: string, choice: 'all' | 'suggested') {
  return applyEdits(text, editsFor(analyze(text), choice));
}

function sent({ macros }: MacroFile, given = new Map<string, unknown>()) {
  return macros.flatMap((macro) => {
    const rendering = render(macro, given);
    return rendering.ok ? rendering.commands.map(joinSentText) : rendering.refusals;
  });
}

/** The distinct results of all actions in a text, which is given CRLF line ends. */
function outcomesIn(text: string) {
  const { document } = fixture(text.replaceAll('\n', '\r\n'));
  const outcomes = new Map<string, string>();
  for (const { index } of document.text.matchAll(/(?<=[<>"{])/g)) {
    for (const { title, edit } of codeActions(document, document.rangeOf({ start: index, end: index })))
      outcomes.set(afterEdits(document, edit!.changes![URI]), title);
  }
  expect(outcomes.size).toBeGreaterThan(0);
  return [...outcomes].map(([after, title]) => ({ before: document.file, after: analyze(after), title }));
}

const TEXTS = {
  ...Object.fromEntries(
    XML_SAMPLES.flatMap((name) => [
      [name, sample(name)],
      [`${name}, suggested values marked`, marked(sample(name), 'suggested')],
      [`${name}, all values marked`, marked(sample(name), 'all')],
    ]),
  ),
  'selections that use parameters': `<Do UUID="1">
  <File Value="{{cad:path=a.stp}}"/><Name Value="{{group=g}}"/>
  <A>{{on:selection}}
    <Entities><Model>{{cad.stem}}.gda</Model><Body/></Entities>
    <Group>"{{group}}",</Group>
  </A>
  <B>{{on}}</B>
  <C><Entities><Model>{{model=m}}</Model><Face>{{faces=4,}}</Face></Entities></C>
  <D><Entities><Model>{{model}}</Model><Face>4,</Face></Entities></D>
  <Reverse EntityTypes="" ModelIds="" Value=""/>
</Do>`,
  'all samples pasted together': XML_SAMPLES.map((name) => marked(sample(name), 'all')).join(''),
} as Record<string, string>;

describe.each(Object.keys(TEXTS))('every action in %s', (name) => {
  it('leaves no error, keeps the line ends, and sends the same', () => {
    for (const { before, after, title } of outcomesIn(TEXTS[name])) {
      expect(after.problems.filter(isError), title).toEqual([]);
      expect(after.text, title).not.toMatch(/(?<!\r)\n/);
      if (!CHANGES_THE_CALL.test(title)) expect(sent(after), title).toEqual(sent(before));
    }
  });
});

it('sends the recording when a parameter that was made required is given its old default', () => {
  const outcomes = outcomesIn(marked(sample('surface_mesh.simlab.xml'), 'all'));
  const required = outcomes.filter(({ title }) => title.endsWith('required'));
  expect(required.length).toBeGreaterThan(10);
  for (const { before, after, title } of required) {
    const parameter = before.macros[0].parameters.get(title.split('"')[1])!;
    expect(sent(after, new Map([[parameter.name, defaultArgumentOf(parameter)]])), title).toEqual(
      sent(before),
    );
  }
});
