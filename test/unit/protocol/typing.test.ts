import { expect, it } from 'vitest';
import type { Command } from 'vscode-languageserver';
import { Lines } from '../../../server/src/base/lines';
import { folderWith } from '../../support/folder';
import { startServer } from '../../support/lsp';
import { macro, step } from '../../support/recordings';

const job = (use: string) =>
  macro(step('CreateSolution', 'Name={{solution=Static}}'), step('Solve', `Solution=${use}`));

async function editing(text: string) {
  const server = await startServer(folderWith());
  const textDocument = await server.open('a.simlab.xml', text);
  let version = 1;
  const editor = {
    server,
    textDocument,
    text: () => text,
    /** Replaces the last occurrence of each text, all in one change, as several cursors do. */
    replace(...pairs: [string, string][]) {
      const contentChanges = pairs.map(([old, typed]) => {
        const start = text.lastIndexOf(old);
        const range = new Lines(text).rangeOf({ start, end: start + old.length });
        text = text.slice(0, start) + typed + text.slice(start + old.length);
        return { range, text: typed };
      });
      return server.notify('textDocument/didChange', {
        textDocument: { ...textDocument, version: ++version },
        contentChanges,
      });
    },
    /** The next diagnostics of the present text, each with what it underlines. */
    async shown() {
      const lines = new Lines(text);
      return (await server.diagnostics(textDocument, version)).map(({ code, range }) => {
        const { start, end } = lines.spanOf(range);
        return `${code} ${text.slice(start, end)}`;
      });
    },
  };
  return editor;
}

it('keeps a note on its text through edits on both sides of it', async () => {
  const editor = await editing(job('Static'));
  expect(await editor.shown()).toEqual(['left-behind Static']);

  await editor.replace(['</Macro>', '\n</Macro>'], ['<Solve', '<!-- 支😀 -->\r\n\n<Solve']);

  expect(await editor.shown()).toEqual(['left-behind Static']);
});

it('finds a new note only when typing pauses', async () => {
  const editor = await editing(job('Statix'));
  expect(await editor.shown()).toEqual([]);

  await editor.replace(['Statix', 'Static']);

  expect(await editor.shown()).toEqual([]);
  expect(await editor.shown()).toEqual(['left-behind Static']);
});

it('takes a note away at the pause, when an edit elsewhere has ended its cause', async () => {
  const editor = await editing(job('Static'));
  await editor.shown();

  await editor.replace(['=Static}}', '=Modal}}']);

  expect(await editor.shown()).toEqual(['left-behind Static']);
  expect(await editor.shown()).toEqual([]);
});

it('shows an error at once, beside the notes', async () => {
  const editor = await editing(job('Static'));
  await editor.shown();

  await editor.replace(['</Macro>', '<Run UUID="R&D"/></Macro>']);

  expect(await editor.shown()).toEqual(['left-behind Static', 'bare-ampersand &']);
});

it('offers the fix of a note without waiting for the pause', async () => {
  const editor = await editing(job('Statix'));
  await editor.shown();
  await editor.replace(['Statix', 'Static']);

  const start = editor.text().lastIndexOf('Static');
  const actions = await editor.server.request<Command[]>('textDocument/codeAction', {
    textDocument: editor.textDocument,
    range: new Lines(editor.text()).rangeOf({ start, end: start }),
    context: { diagnostics: [] },
  });

  expect(actions[0].title).toBe('Use "solution" here');
});

it('finds the notes at once for an editor that sends whole texts', async () => {
  const { server, textDocument, shown } = await editing(job('Static'));
  await shown();

  await server.change(textDocument, 2, `\n${job('Static')}`);

  expect(await server.diagnostics(textDocument, 2)).toMatchObject([{ code: 'left-behind' }]);
});
