import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { INITIAL, parseRawGrammar, Registry } from 'vscode-textmate';
import { projectRoot } from '../../../tooling/support/paths';

const onigLib = readFile(createRequire(__filename).resolve('vscode-oniguruma/release/onig.wasm'))
  .then((wasm) => loadWASM(wasm))
  .then(() => ({ createOnigScanner, createOnigString }));

/** Loads a grammar of syntaxes/ into the tokenizer that VS Code uses. */
export async function loadGrammar(fileName: string) {
  const raw = parseRawGrammar(await readFile(path.join(projectRoot, 'syntaxes', fileName), 'utf8'), fileName);
  const grammar = await new Registry({ onigLib, loadGrammar: async () => null }).addGrammar(raw);

  /** The unbroken runs of the text, line by line, that have the scope or one below it. */
  return function runsOf(scope: string, text: string): string[] {
    const runs: string[] = [];
    let state = INITIAL;
    for (const line of text.split(/\r?\n/)) {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      let runEnd = -1;
      for (const { startIndex, endIndex, scopes } of tokens) {
        if (!scopes.some((name) => `${name}.`.startsWith(`${scope}.`))) continue;
        const start = startIndex === runEnd ? runs.pop() : '';
        runs.push(start + line.slice(startIndex, endIndex));
        runEnd = endIndex;
      }
    }
    return runs;
  };
}
