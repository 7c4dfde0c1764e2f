import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../server/src/base/text';
import { diagnose } from '../../../server/src/script/diagnose';
import { readScript } from '../../../server/src/script/read';
import { HEAD, parse } from './support';

const problemsIn = (code: string) => diagnose(readScript(parse, HEAD + code));
const codesIn = (code: string) => problemsIn(code).map((problem) => problem.code);

const OPEN = `x = '<A UUID="1">'`;
const SEND = `x += '</A>'\nsimlab.execute(x)`;

describe('a command with no single text is checked', () => {
  /** `PART` stands for a literal that holds some of the command's children. */
  it.each([
    ['under an if', `${OPEN}\nif a:\n  x += PART\n${SEND}`],
    ['under an else', `${OPEN}\nif a: x += '<B/>'\nelif b: raise E\nelse: x = x + PART\n${SEND}`],
    ['under two ifs', `${OPEN}\nif a: x += '<B/>'\nelse:\n  if b: x += '<C/>'\n  else: x += PART\n${SEND}`],
    ['after an if', `${OPEN}\nif a: x += '<B/>'\nif b: x += '<C/>'\nx += PART\n${SEND}`],
    ['in a loop', `${OPEN}\nfor i in ids:\n  x += f'<B V="{i}"/>' + PART\n${SEND}`],
    ['in a case', `${OPEN}\nmatch a:\n  case 1: x += '<B/>'\n  case _: x += PART\n${SEND}`],
    ['in a chosen part', `p = '<B/>' if a else PART\nsimlab.execute(f'<A UUID="1">{p}</A>')`],
    ['when it is returned', `def f(a):\n  ${OPEN}\n  if a: x += PART\n  return x + '</A>'`],
    [
      'in an attribute of self',
      `class M:\n  def a(self):\n    self.${OPEN}\n    self.x += PART\n    self.x += '</A>'\n  def b(self): simlab.execute(self.x)`,
    ],
    ['in a joined list', `simlab.execute("\\n".join(['<A UUID="1">', PART, '</A>']))`],
    [
      'in a list that grows',
      `x = ['<A UUID="1">']\nif a: x.append(PART)\nx.extend('<B/>' for _ in a)\nx += ['</A>']\nsimlab.measure("".join(x))`,
    ],
    [
      'when it is filled from a dictionary',
      `T = '<A UUID="1" V="{v}">' + PART + '</A>'\nsimlab.execute(T.format(**d))`,
    ],
    ['below a comment', `team.run('<!-- a --><A UUID="1">' + PART + '</A>')`],
  ])('%s', (_, code) => {
    const withPart = (xml: string) => code.replace('PART', `'${xml}'`);
    expect(codesIn(withPart('<Face>4,</Face>'))).toEqual([]);
    expect(codesIn(withPart('<Face>4,'))).toEqual(['mismatched-tag']);

    const [{ fixes }] = problemsIn(withPart('<Face>4</Face>'));
    expect(applyEdits(HEAD + withPart('<Face>4</Face>'), fixes[0].edits)).toBe(
      HEAD + withPart('<Face>4,</Face>'),
    );
  });

  it('for lost quotes, unless the value may bring them', () => {
    const code = `${OPEN}\nif a: x += '<B V=' + v + '/>'\n${SEND}`;
    expect(codesIn(code)).toEqual(['unquoted-value']);
    expect(codesIn(`v = '"%s"' % n\n${code}`)).toEqual([]);
  });

  it.each([
    `def run(x): simlab.execute(x)\nrun('<A UUID="1"><B/>')`,
    `class M:\n  def a(self): self.x = '<A UUID="1"><B/>'\n  def b(self): simlab.execute(self.x)`,
  ])('for a missing end, where nothing is added to it: %s', (code) => {
    expect(codesIn(code)).toEqual(['unclosed-tag']);
  });
});

it.each([
  [
    'a tag that two ifs open and close',
    `${OPEN}\nif a: x += '<B>'\nelse: x += '<C>'\nif not a: x += '</C>'\nelse: x += '</B>'\n${SEND}`,
  ],
  ['an if with no else', `${OPEN}\nif a: x += '<B>'\nelif b: x += '<B V="1">'\nx += '</B>'\n${SEND}`],
  [
    'a branch that leaves early',
    `def f():\n  ${OPEN}\n  if a:\n    x += '<B>'\n    return\n  simlab.execute(x + '</A>')`,
  ],
  [
    'a tag that the first turn of a loop opens',
    `${OPEN}\nfor i in a:\n  if i == 0: x += '<B>'\n  else: x += '<C/>'\nx += '</B>'\n${SEND}`,
  ],
  [
    'an end that depends on the start',
    `${OPEN}\nif a: x += '<B>'\nelse: x += '<C>'\nif a: simlab.execute(x + '</B></A>')`,
  ],
  [
    'a list that a function adds to',
    `x = ['<A UUID="1"><B>']\nclose(x)\nx.append('</A>')\nsimlab.execute("".join(x))`,
  ],
  [
    'an attribute that another method adds to',
    `class M:\n  def end(self): self.x += '</B>'\n  def a(self):\n    self.x = '<A UUID="1"><B>'\n    self.end()\n    self.x += '</A>'\n    simlab.execute(self.x)`,
  ],
  ['a start that a helper ends', `def run(x): simlab.execute(x + '</A>')\nrun('<A UUID="1"><B/>')`],
  ['tags from elsewhere', `def rest(): return '</B>'\n${OPEN}\nif a: x += '<B>' + rest()\n${SEND}`],
  [
    'names that are made of each other',
    `for _ in a:\n  p = q + '<B/>'\n  q = "".join([p, f"{p}"])\nsimlab.execute(p)`,
  ],
  ['a text of very many lines', `${OPEN}\n${"x += '<B/>'\nif a: x += '<C/>'\n".repeat(2000)}${SEND}`],
  ['two commands that are joined for a log', `log = "\\n".join(['<A UUID="1"></A>', '<A UUID="2"></A>'])`],
  ['names that double each other', `${OPEN}\nif a: x += '<B/>'\n${'x += x\n'.repeat(40)}${SEND}`],
])('%s is no mistake', (_, code) => {
  expect(codesIn(code)).toEqual([]);
});
