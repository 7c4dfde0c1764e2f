import { expect, it } from 'vitest';
import { hover } from '../../../server/src/features/hover';
import { fixture } from '../../support/features';
import { command } from '../../support/generated';

function hoverText(marked: string, kind: 'plaintext' | 'markdown' = 'plaintext') {
  const { document, position } = fixture(marked);
  return (hover(document, position, kind)?.contents as { value: string } | undefined)?.value;
}

it('previews the parameter that an unmarked value would get', () => {
  expect(hoverText(command('<NewName Value="C‸H"/>'))!.split('\n\n')).toEqual([
    'Mark this value to get the parameter new_name of type text: a string.',
    'new_name: str = "CH"  # Python',
    'newName: string = "CH"  // TypeScript',
    'ElementTree keyword: NewNameValue',
  ]);
});

it("shows a mark's type, default, arguments and uses", () => {
  expect(
    hoverText(command('<Size Value="{{mesh_size=8 mm}}"/><Max Value="{{mesh‸_size*1.5}}"/>'))!.split('\n\n'),
  ).toEqual([
    'mesh_size: number, default 8 mm',
    'A number in mm, for Size/@Value and 1 more.',
    'Here it is multiplied by 1.5, which by default gives 12 mm',
    'mesh_size: float | str = 8  # Python',
    'meshSize: number | string = 8  // TypeScript',
    'Used 2 times: Size/@Value, Max/@Value × 1.5',
    'ElementTree keyword: MaxValue',
  ]);
});

it.each(['<Mac‸ro name="go">', '<Macro name="g‸o">'])('shows the signature on %s', (opening) => {
  expect(
    hoverText(`<!-- Goes. -->${opening}${command('<Face>{{faces:ids}}</Face>')}</Macro>`)!.split('\n\n'),
  ).toEqual([
    'def go(*, faces: int | Iterable[int] | str) -> None',
    'function go(simlab: SimLab, values: { faces: number | Iterable<number> | string }): void',
    'Goes.',
  ]);
});

it("shows a macro's text only as text", () => {
  const text = hoverText(
    `<!-- @param a [x](command:y) <b> $(zap) https://a.b -->${command('<A v="{{‸a=``` `x}}"/>')}`,
    'markdown',
  );

  expect(text).toContain('default ```` ``` `x ````');
  expect(text).toContain('\\[x\\]\\(command:y\\) \\<b\\> \\$\\(zap\\) https\\://a.b');
  expect(text).toContain('````python\na: str = "``` `x"  # Python\n````');
});

it('covers the value exactly, after emoji and CJK', () => {
  const { document, position } = fixture(command('\n<!-- 🔩支 --><Model>‸m</Model>'));

  expect(hover(document, position, 'markdown')!.range).toEqual({
    start: { line: 1, character: 19 },
    end: { line: 1, character: 20 },
  });
});

it('shows nothing between values, or in a macro with an error', () => {
  expect(hoverText(command('<A v="1"/> ‸ <B/>'))).toBeUndefined();
  expect(hoverText(command('<A v="‸1" w="{{"/>'))).toBeUndefined();
});
