import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LSPErrorCodes, Position, Range, ResponseError } from 'vscode-languageserver';
import { fixture } from '../../support/features';
import { folderWith } from '../../support/folder';
import { startServer } from '../../support/lsp';
import { seed } from '../properties/arbitraries';

type Server = Awaited<ReturnType<typeof startServer>>;

const WHOLE_DOCUMENT = ['documentSymbol', 'foldingRange', 'codeLens'];
const AT_A_PLACE = [
  ...['hover', 'completion', 'definition', 'references', 'documentHighlight', 'linkedEditingRange'],
  ...['prepareRename', 'rename', 'codeAction', 'inlayHint'],
];
const OUTSIDE = [Position.create(0, 1_000_000), Position.create(1_000_000, 0)];

const EVERY_FEATURE = `<Macros><!-- @param a 🔩 -->\r
<Macro name="m"><Call function="f"/><M UUID="1"><AvgSize Value="{{a=8 mm}}"/><MinSize Value='4 mm'/>
<K Index="0" Value="{{k:x|y=x}}{{a*2}}"/><Body>$PI<![CDATA[{{]]></Body><E/></M></Macro><M UUID=""/></Macros>`;

const FRAGMENTS = ['', ...'< > </ /> " & {{ }} = : | * $ <!-- \r \0 \uD83D <M UUID="1">'.split(' ')];

/** Sends every request, and gives those that failed. A refused rename is an answer like any other. */
async function failuresOf(server: Server, textDocument: { uri: string }, positions: Position[]) {
  const failures: string[] = [];
  const ask = (method: string, params: object) =>
    server.request(method, { textDocument, ...params }).catch((thrown: unknown) => {
      const isRefusal =
        /rename/i.test(method) &&
        thrown instanceof ResponseError &&
        thrown.code === LSPErrorCodes.RequestFailed;
      if (!isRefusal) failures.push(`${method} ${JSON.stringify(params)}: ${String(thrown)}`);
    });
  await Promise.all([
    ask('workspace/symbol', { query: '' }),
    ...WHOLE_DOCUMENT.map((method) => ask(`textDocument/${method}`, {})),
    ...positions.flatMap((position, index) => {
      const range = Range.create(position, index % 2 ? position : (positions[index + 5] ?? position));
      const context = { diagnostics: [], includeDeclaration: true };
      return AT_A_PLACE.map((method) =>
        ask(`textDocument/${method}`, { position, range, context, newName: 'n' }),
      );
    }),
  ]);
  return failures;
}

function positionsIn(text: string, offsets: number[]) {
  const { document } = fixture(text);
  return offsets.map((offset) => document.positionAt(offset));
}

describe('the server answers every request', () => {
  it('at every position of a document', async () => {
    const server = await startServer(folderWith());
    const textDocument = await server.open('a.simlab.xml', EVERY_FEATURE);
    const everywhere = positionsIn(EVERY_FEATURE, [...Array(EVERY_FEATURE.length + 1).keys()]);
    expect(await failuresOf(server, textDocument, [...everywhere, ...OUTSIDE])).toEqual([]);
  });

  it('around any damage to it', async () => {
    const server = await startServer(folderWith());
    const textDocument = await server.open('a.simlab.xml', EVERY_FEATURE);
    const damage = fc.tuple(fc.nat(EVERY_FEATURE.length), fc.nat(3), fc.constantFrom(...FRAGMENTS));
    let version = 1;
    const survives = fc.asyncProperty(damage, async ([at, removed, added]) => {
      const text = EVERY_FEATURE.slice(0, at) + added + EVERY_FEATURE.slice(at + removed);
      await server.change(textDocument, ++version, text);
      const around = [at, at + added.length, text.indexOf('a=8'), text.indexOf('4 mm')];
      expect(await failuresOf(server, textDocument, positionsIn(text, around))).toEqual([]);
    });
    await fc.assert(survives, { seed, numRuns: 150 });
    expect(server.inbox.filter(({ method }) => method === 'window/logMessage')).toEqual([]);
  });

  it('in documents that are empty, huge, deep or not XML', async () => {
    const server = await startServer(folderWith());
    const texts = [
      '',
      '\uFEFF',
      '\0\uFFFF\uD800 not XML '.repeat(10_000),
      '<A>'.repeat(10_000),
      '<A UUID="1" X="{{a=1}}"/>'.repeat(10_000),
      `<Macros>${'<A UUID="1"/>\n'.repeat(10_000)}</Macros>`,
      `<A UUID="1">${'<B Value="{{a=1}}"/>\n'.repeat(10_000)}</A>`,
      `<A><Face>{{faces=${'1234,'.repeat(500_000)}}}</Face></A>`,
      `<A X="${'{{'.repeat(100_000)}"/>`,
      '<constructor __proto__="{{toString=1}}"/>',
    ];
    for (const [index, text] of texts.entries()) {
      const textDocument = await server.open(`${index}.simlab.xml`, text);
      const positions = [...positionsIn(text, [1, 26, text.length >> 1]), ...OUTSIDE];
      expect(await failuresOf(server, textDocument, positions), text.slice(0, 40)).toEqual([]);
      await server.notify('textDocument/didClose', { textDocument });
    }
  });

  it('about a document that is not open, or not a macro file', async () => {
    const server = await startServer(folderWith());
    for (const textDocument of [
      { uri: server.uriOf('closed.simlab.xml') },
      await server.open('a.xml', '<A/>'),
    ]) {
      expect(await failuresOf(server, textDocument, OUTSIDE)).toEqual([]);
      expect(await server.request('textDocument/documentSymbol', { textDocument })).toBeNull();
    }
  });
});
