import { describe, expect, it } from 'vitest';
import type { DocumentSymbol } from 'vscode-languageserver';
import { flatOutline, MOST_SYMBOLS, outline } from '../../../server/src/features/outline';
import { fixture } from '../../support/features';

const LIBRARY = `<Macros>
  <Macro name="mesh_part">
    <Call function="newDocument"/>
    <Import UUID="1" X="{{size}}" File="{{file:path}}"/>
    <Mesh UUID="2" Size="{{size=5 mm}}"/>
  </Macro>
  <RenameBody UUID="3" Name="{{new_name=}}"/>
</Macros>`;

function linesOf(symbols: DocumentSymbol[], indent = ''): string[] {
  return symbols.flatMap(({ name, detail, children = [] }) => [
    `${indent}${name}${detail ? ` (${detail})` : ''}`,
    ...linesOf(children, `${indent}  `),
  ]);
}

describe('the outline', () => {
  it('has macros, their steps, and the parameters that each declares', () => {
    expect(linesOf(outline(fixture(LIBRARY).document))).toEqual([
      'mesh_part',
      '  newDocument()',
      '  Import',
      '    file (path, required)',
      '  Mesh',
      '    size (number = 5 mm)',
      'rename_body (RenameBody)',
      '  new_name (value = "")',
    ]);
  });

  it('names containers when it is flat', () => {
    const symbols = flatOutline(fixture(LIBRARY).document);
    expect(symbols.slice(0, 4).map(({ name, containerName }) => [name, containerName])).toEqual([
      ['mesh_part', undefined],
      ['newDocument()', 'mesh_part'],
      ['Import', 'mesh_part'],
      ['file', 'Import'],
    ]);
  });

  it('shows what comes before an error, and never a blank name', () => {
    const { document } = fixture('<Macro name=" "><A UUID="1" X="{{a=1}}"/><B X=');
    expect(linesOf(outline(document))).toEqual(['(unnamed)', '  A', '    a (number = 1)']);
  });

  it('drops parameters before macros in a huge file, and says so', () => {
    const commands = Array.from({ length: 3000 }, (_, index) => `<C${index} UUID="1" X="{{a=1}}"/>`);
    const symbols = outline(fixture(`<Macros>${commands.join('\n')}</Macros>`).document);
    expect(symbols).toHaveLength(3000);
    expect(linesOf(symbols)).toHaveLength(MOST_SYMBOLS);
    expect(linesOf(symbols)).toContain('  … (the outline stops at 5000 entries)');
  });
});
