import { describe, expect, it } from 'vitest';
import { readScript, syntaxProblemOf } from '../../../server/src/script/read';
import { folderWith } from '../../support/folder';
import { evaluate } from '../../support/python';
import { sample } from '../../support/samples';
import { convertScript, HEAD, parse } from './support';

describe('valid Python that the grammar alone cannot read', () => {
  const SNIPPETS = [
    'if a:\n    x = (1 +\n 2)\n    y = [a.\nb, -\n# note\n3]',
    'def f():\n\treturn {1:\n2, 3: not\r\n4}',
    'if a:\r    x = (a if\r b else\r c)\r',
    'if a:\n    x = 1 + \\\n2\n    y = 3',
    `f"{t:=^40} {t:=5} {t!r:=>{w}} {t=:=9} {(n:=1)} {d['a:b']:#x} {t:%H:%M}"`,
    'if a:\n    x = f"""{a +\nb:=5}"""',
    String.raw`f"\{a}\N{DEGREE SIGN}{{" + rf"\N{a}\"" + r'\\' + b"\N".decode()`,
    'x = 1 if"{"else"}"',
    'type(a).b = 1',
  ];

  it('is read, with as many calls and fields as Python finds', () => {
    const count = `
import ast
kinds = (ast.Call, ast.FormattedValue, ast.NamedExpr)
result = [[sum(isinstance(node, kind) for node in ast.walk(ast.parse(code))) for kind in kinds] for code in given]`;
    const ours = SNIPPETS.map((code) => {
      const { error, nodes } = parse(code);
      const kinds = [/^call$/, /^(?:interpolation|format_expression)$/, /^named_expression$/];
      return error ? code : kinds.map((kind) => nodes.filter(({ type }) => kind.test(type)).length);
    });

    expect(ours).toEqual(evaluate(folderWith(), count, SNIPPETS));
  });

  it.each(['dedented_continuation.py', 'format_spec.py'])('is converted in %s', (name) => {
    expect(convertScript(sample(`faults/${name}`).replace(HEAD, '')).summary).toMatch(/^1 call converted/);
  });

  it('keeps the places of comments, inside brackets too', () => {
    const { text, comments } = parse('# a\r\nx = ("#", # b (\n 1)  # c');
    expect(comments.map(({ start, end }) => text.slice(start, end))).toEqual(['# a', '# b (', '# c']);
  });
});

it.each([
  ['f(1,\ng(2)', 1, 'This bracket is never closed'],
  ['x = 1)', 5, 'This bracket closes nothing'],
  ['x = [1)', 6, 'This bracket does not match the open ['],
  ['x = "a\ny = "b"', 4, 'This string is never closed'],
  ['x = "D:\\cad\\"', 4, 'a " after \\ does not close it'],
  ["x = '''a\n", 4, 'This string is never closed'],
  ['x = f"a}"', 7, 'In an f-string a brace is written twice'],
  ["x = f'''<A>{a</A>\n<B V=\"{b}\"/>'''\ndef f(): g('''x''')", 11, 'This brace is never closed'],
  ["x = f'''<A V=\"{a\"/>\n<B V=\"{b}\"/>'''", 14, 'This brace is never closed'],
  ["x = f'''<A V=\"{a:.2f mm\"/>\n<B>{b}</B>'''\ny = {}", 14, 'This brace is never closed'],
  ['x = f"{f(a}"', 10, 'This bracket does not match the open ('],
  ['x = = 1', 4, 'SimLab Macros cannot read the Python here'],
  ['f"{'.repeat(5000), 602, 'SimLab Macros cannot read the Python here'],
])('names a mistake only where it is sure of one (%#)', (code, start, words) => {
  expect(syntaxProblemOf(readScript(parse, code))).toMatchObject({
    start,
    message: expect.stringContaining(words),
  });
});
