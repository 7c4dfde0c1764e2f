import { describe, expect, it } from 'vitest';
import { colour, type Syntax } from '../../../client/webview/form/output/syntax';
import type { Stretch } from '../../../server/src/protocol/form';

const plain = (text: string): Stretch => ({ kind: 'plain', text });

function coloured(syntax: Syntax, ...stretches: Stretch[]) {
  const runs = colour(stretches, syntax).flatMap(({ runs }) => runs);
  return runs.map(({ text, token }) => (token ? `${token}(${text})` : text)).join('');
}

describe('colouring', () => {
  it('carries a string across a change and a remark', () => {
    const change: Stretch = { kind: 'changed', text: '6', field: 'size' };

    expect(coloured('xml', plain('<A B="'), change, { kind: 'remark', text: '"…' }, plain('"/>'))).toBe(
      'keyword(<A) name(B)=string(")string(6)"…string(")keyword(/>)',
    );
  });

  it.each([
    ['python', 'f(a2=1.5, b="if #") # c', 'f(a2=number(1.5), b=string("if #")) comment(# c)'],
    ['python', 'return f"""\\\n"a" """', 'keyword(return) string(f"""\\\n"a" """)'],
    ['typescript', '/** if */ const a = `\\`b`;', 'comment(/** if */) keyword(const) a = string(`\\`b`);'],
  ] as const)('reads %s: %j', (syntax, text, wanted) => {
    expect(coloured(syntax, plain(text))).toBe(wanted);
  });
});
