import { describe, expect, it } from 'vitest';
import { readRecording } from '../../../server/src/script/import';
import { readScript } from '../../../server/src/script/read';
import { convertScript, HEAD, parse } from './support';

const [OPEN, NAME, CLOSE] = [`'<A UUID="1">'`, `'<Name Value="' + n + '"/>'`, `'</A>'`];
const GROWN = `parts = [${OPEN}]\nparts.append(${NAME})\nparts.append(${CLOSE})\n`;
const SEND = 'simlab.execute("".join(parts))\n';
const TICK = 'def tick():\n    simlab.tick()\n    return "t"\n';
const convert = (code: string) => convertScript(`n = "x"\n${code}`);

it('leaves a loop in which an `if` chooses the element that is added', () => {
  const choice = `    if m == "a": item = '<Group>"a",</Group>'\n    else: item = '<Group>"z",</Group>'\n`;
  const code = `xml = '<A UUID="1"><SupportEntities>'\nfor m in "ab":\n${choice}    xml += item\nsimlab.execute(xml + '</SupportEntities></A>')\n`;
  expect(convert(code).reasons).toEqual([expect.stringContaining('under a condition or in a loop')]);
});

it.each([
  `x = '<B UUID="1"><Face>'\nfor i in "47":\n    x += i\n    x += ','\nsimlab.execute(x + '</Face></B>')\n`,
  `simlab.execute("".join(['<B UUID="1"><Face>'] + [i + "," for i in "47"] + ['</Face></B>']))\n`,
])('leaves only the command of which a loop builds part of a value: %s', (code) => {
  const { reasons, code: converted } = convert(`${code + GROWN}${SEND}`);
  expect(reasons).toEqual([expect.stringContaining('under a condition or in a loop')]);
  expect(converted).toBe(`n = "x"\n${code}a(name=n)\n`);
});

describe('a command that is joined from a list', () => {
  it.each([
    ['in place', `simlab.execute("\\n".join([${OPEN}, ${NAME}, ${CLOSE}]))\n`],
    ['with append', GROWN + SEND],
    ['from an empty list', `parts = []\nparts += [${OPEN}]\nparts.extend([${NAME}, ${CLOSE}])\n${SEND}`],
    ['from two lists', `head = [${OPEN}]\nsimlab.execute("".join(head + [${NAME}, ${CLOSE}]))\n`],
    ['with a value as an item', `parts = ['<A UUID="1"><Name Value="', n, '"/></A>']\n${SEND}`],
    ['through a variable', `${GROWN}xml = " ".join(parts)\nsimlab.execute(xml)\n`],
    ['under its own name', `${GROWN}parts = "".join(parts)\nsimlab.execute(parts)\n`],
  ])('becomes a call: %s', (_, code) => {
    expect(convert(code).code).toBe('n = "x"\na(name=n)\n');
  });

  it('keeps a separator that falls into a value', () => {
    expect(convert(`simlab.execute("_".join(['<A UUID="1"><Name Value="a', 'b"/></A>']))\n`).code).toContain(
      'a(name="a_b")',
    );
  });

  it('gives way to the builder where it is returned', () => {
    const code = `def make():\n${GROWN.replace(/^(?=.)/gm, '    ')}    return "".join(parts)\nsimlab.execute(make())\n`;
    expect(convert(code).code).toContain('def make():\n    return a_xml(name=n)\n');
  });

  it('keeps the whole list where other code still needs it', () => {
    const start = `parts = [${OPEN}]\nparts.append(${NAME})\nxml = "".join(parts)\nsimlab.note(xml)\n`;
    expect(convert(`${start}simlab.execute(xml + ${CLOSE})\n`).code).toBe(`n = "x"\n${start}a(name=n)\n`);
  });

  it('stays as it is where a loop appends the elements', () => {
    const loop = `for m in ["a", "b"]:\n    parts.append('<Group>"' + m + '",</Group>')\n`;
    const code = `parts = ['<A UUID="1"><SupportEntities>']\n${loop}parts.append('</SupportEntities></A>')\n${SEND}`;
    expect(convert(code).reasons).toEqual([expect.stringContaining('in a loop')]);
  });

  it.each([
    ['a second name', `${GROWN}same = parts\nsame.insert(1, '<B/>')\n${SEND}`],
    ['a function that is given it', `def f(l): l.insert(1, '<B/>')\n${GROWN}f(parts)\n${SEND}`],
    ['a function that knows it', `def f(): parts.append(${CLOSE})\nparts = [${OPEN}]\nf()\n${SEND}`],
    ['an item that is replaced', `${GROWN}parts[1] = '<B/>'\n${SEND}`],
    ['an item that is taken out', `${GROWN}parts.pop(1)\n${SEND}`],
    [
      'an earlier turn of a loop',
      `parts = [${OPEN}]\nfor _ in "ab":\n    parts.append(${CLOSE})\n    ${SEND}`,
    ],
    [
      'a second join',
      `${TICK}${GROWN.replace('+ n +', '+ tick() +')}simlab.note(" ".join(parts) * 2)\n${SEND}`,
    ],
    [
      'a loop whose items the separator parts',
      `parts = ['<A UUID="1"><Name Value="']\nfor c in "ab":\n    parts += [c]\nparts += ['"/></A>']\nsimlab.execute("_".join(parts))\n`,
    ],
  ])('stays as it is with %s', (_, code) => {
    expect(convert(code).text).toBe(`${HEAD}n = "x"\n${code}`);
  });

  it('is imported if it holds no Python value', () => {
    const script = readScript(parse, `${HEAD}${GROWN.replace(NAME, `'<B/>'`)}${SEND}`);
    expect(readRecording(script)).toMatchObject({ steps: [{ xml: '<A UUID="1"><B/></A>' }] });
  });
});
