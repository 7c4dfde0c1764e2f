import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../server/src/base/text';
import { analyze } from '../../../server/src/macro/analyze';
import { diagnose } from '../../../server/src/script/diagnose';
import { readScript } from '../../../server/src/script/read';
import { faultyCode, HEAD, parse } from './support';

const command = (tag: string, list: string) => `<Hide UUID="1"><${tag}>${list}</${tag}></Hide>`;
const sent = (xml: string) => `${HEAD}simlab.execute('''${xml}''')\n`;
const inScript = (text: string) => diagnose(readScript(parse, text));
const linesOf = (code: string) =>
  inScript(HEAD + code).map(
    ({ start, code: rule }) => `${(HEAD + code).slice(0, start).split('\n').length} ${rule}`,
  );

describe.each([
  ['a macro', (xml: string) => xml, (text: string) => analyze(text).problems],
  ['a script', sent, inScript],
])('a list in %s', (_, written, problemsIn) => {
  const mended = (text: string) => problemsIn(text).map(({ fixes }) => applyEdits(text, fixes[0].edits));

  it.each([
    ['Body', '"Leaf","Pin 1","Nut",'],
    ['Group', '"Top",'],
  ])('gets back any one quote or comma that it lost: <%s>%s', (tag, list) => {
    for (const { index } of list.matchAll(/[",]/g)) {
      const slip = list.slice(0, index) + list.slice(index + 1);
      expect(mended(written(command(tag, slip))), slip).toEqual([written(command(tag, list))]);
    }
  });

  it.each([
    ['Body', '"Leaf, left",Pin,', 'unquoted-name', '"Leaf, left","Pin",'],
    ['Body', `'Leaf', 'Pin'`, 'unquoted-name', '"Leaf","Pin",'],
    ['Body', '""Leaf","Pin"",', 'quoted-twice', '"Leaf","Pin",'],
    ['Body', '""Leaf"",', 'quoted-twice', '"Leaf",'],
    ['Body', '("Leaf",)', 'bracketed-list', '"Leaf",'],
    ['Body', '"Leaf",,"Pin",', 'doubled-comma', '"Leaf","Pin",'],
    ['Body', '"Leaf" "Pin",', 'missing-comma', '"Leaf","Pin",'],
    ['Face', '[4, 7],', 'bracketed-list', '4,7,'],
    ['Face', '4,7 9,', 'missing-comma', '4,7,9,'],
    ['Face', ',4,,7,', 'doubled-comma', '4,7,'],
  ])('<%s>%s has a %s', (tag, list, code, right) => {
    const text = written(command(tag, list));
    expect(problemsIn(text).map((problem) => problem.code)).toEqual([code]);
    expect(mended(text)).toEqual([written(command(tag, right))]);
  });

  it.each([
    ['Body', '"a,,b","(c)", "[d] 1",'],
    ['Body', `"it's","",`],
    ['Body', '"a",$More,'],
    ['Face', ' 4, 7,\n 9, '],
  ])('<%s>%s is sound', (tag, list) => {
    expect(problemsIn(written(command(tag, list)))).toEqual([]);
  });
});

it.each([
  ['{{a:names}}"b",', []],
  ['"{{a:text}}","{{b=x}}_1",', []],
  ['"{{a:text}},', ['"{{a:text}}",']],
  ['{{a:text="b""c",}}', ['{{a:text="b","c",}}']],
  ['{{a:names}}"b,', [undefined]],
])('judges a list with marks: %s', (list, fixed) => {
  const text = command('Body', list);
  const found = analyze(text).problems.map(({ fixes: [fix] }) => fix && applyEdits(text, fix.edits));
  expect(found).toEqual(fixed.map((each) => each && command('Body', each)));
});

it('finds each list that is typed wrong', () => {
  expect(linesOf(faultyCode('lists_typed_wrong.py'))).toEqual([
    '3 unquoted-name',
    '4 unquoted-name',
    '5 missing-comma',
    '6 unquoted-name',
    '7 missing-comma',
  ]);
});

describe('a list that Python builds', () => {
  const helper = (list: string, tag: string, given: string, steps = '') =>
    `def f(x):\n${steps}    simlab.execute(f'''${command(tag, list)}''')\n${given && `f(${given})\n`}`;

  it('is found wrong in the sample, with the text that SimLab would get', () => {
    const problems = inScript(HEAD + faultyCode('lists_built_wrong.py'));
    expect(problems.map(({ code, message }) => `${code} ${message.replace(/.*\. If/, 'If')}`)).toEqual([
      `quoted-twice If \`parts\` is ['a', 'b'], SimLab gets ""a","b"",`,
      `bracketed-list If \`parts\` is ('a',), SimLab gets ("a",)`,
      'doubled-comma If `ids` is (4,), SimLab gets 4,,',
    ]);
  });

  it.each([
    ['bracketed-list', helper('{x},', 'Face', '[4, 7]')],
    ['bracketed-list', helper('{str(x).strip("()")},', 'Face', '[4, 7]')],
    ['bracketed-list', helper('{text},', 'Face', '', '    text = str(list(x))\n')],
    ['unquoted-name', helper('{",".join(x)},', 'Body', '["a", "b"]')],
    ['quoted-twice', helper('"{text}",', 'Body', '', `    text = ",".join('"%s"' % n for n in x)\n`)],
  ])('has a %s: %s', (code, script) => {
    expect(inScript(HEAD + script).map((problem) => problem.code)).toEqual([code]);
  });

  it.each([
    helper('{x},', 'Face', ''),
    helper('{x},', 'Face', '"4,7"'),
    helper('{str(x).strip("()")},', 'Face', '(4, 7)'),
    helper('{str(x).strip("(),")},', 'Face', '(4,)'),
    helper('{str(x)[1:-1]}', 'Face', '[4, 7]'),
    helper('"{text}",', 'Body', '["a", "b"]', `    text = '","'.join(x)\n`),
    helper('{x},', 'Face', '[4, 7]', '    if isinstance(x, list): x = ",".join(map(str, x))\n'),
  ])('is sound: %s', (script) => {
    expect(inScript(HEAD + script)).toEqual([]);
  });
});

describe('quotes may come with a value', () => {
  const withValue = (value: string, xml: string) =>
    `def f(x):\n    v = ${value}\n    simlab.execute(${xml})\n`;

  it('as in the sample', () => {
    expect(linesOf(faultyCode('quotes_from_the_value.py'))).toEqual([]);
  });

  it.each([`'"' + x + '"'`, `f'"{x}"'`, 'repr(x)', '"%r" % x', 'str(x).strip("(),")'])('%s', (value) => {
    expect(linesOf(withValue(value, `'<A UUID="1" V=' + v + '/>'`))).toEqual([]);
    expect(linesOf(withValue(value, `'<A UUID="1" V=' + v + '><B></A>'`))).toEqual(['4 mismatched-tag']);
    expect(linesOf(withValue(value, `'<A UUID="1"><Body>"' + v + ',</Body></A>'`))).not.toContain(
      '4 unquoted-name',
    );
  });

  it.each([`f'<A UUID="1" V={x!r}/>'`, `'<A UUID="1" V=%r/>' % x`])('%s', (xml) => {
    expect(linesOf(withValue('1', xml))).toEqual([]);
  });

  it('but are missed where nothing brings them', () => {
    expect(linesOf(withValue('x.upper()', `'<A UUID="1" V=' + v + '/>'`))).toEqual(['4 unquoted-value']);
    expect(linesOf(withValue('x.upper()', `'<A UUID="1"><Body>"' + v + ',</Body></A>'`))).toEqual([
      '4 unquoted-name',
    ]);
  });
});
