import { describe, expect, it } from 'vitest';
import { stripPython } from '../../../server/src/script/paste';
import { parse } from './support';

const A = `A=''' <A UUID="1"/>''';\n`;
const SEND = `${A}simlab.execute(A);\n`;

describe('pasting recorder text', () => {
  it.each([
    ['one command', SEND, '', '<A UUID="1"/>'],
    ['a command without its execute', A, '', '<A UUID="1"/>'],
    [
      'several steps',
      `simlab.newDocument();\n${SEND}`,
      '',
      '<Macro name="recording">\n <Call function="newDocument"/>\n <A UUID="1"/>\n</Macro>',
    ],
    ['several steps inside a macro', SEND + SEND, '<Macro name="m">\n ', '<A UUID="1"/>\n <A UUID="1"/>'],
    ['anything inside a comment', SEND, '<!-- ', undefined],
  ])('%s', (_, pasted, before, expected) => {
    expect(stripPython(parse, pasted, before)).toEqual({ xml: expected });
  });

  it.each([
    [
      'a line of Python',
      `\n${SEND}x = 1`,
      '<A UUID="1"/>\n<!-- Left out: x = 1 -->',
      /^Line 4 of .*cannot hold `x = 1`\.$/,
    ],
    [
      'a command with a Python value',
      `simlab.execute('<B UUID="' + b + '"/>')\n${SEND}`,
      `<!-- Left out: simlab.execute('<B UUID="' + b + '"/>') -->\n<A UUID="1"/>`,
      /^Line 1 of .*A Python value/,
    ],
    ['a string that is cut off', `${SEND}B='''<B`, undefined, /^Line 3 of .*never closed/],
  ])('keeps what it can of text with %s, and says why', (_, pasted, xml, reason) => {
    expect(stripPython(parse, pasted, '')).toEqual({ xml, refusal: expect.stringMatching(reason) });
  });
});
