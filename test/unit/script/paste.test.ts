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
    ['more than a recording', `${SEND}x = 1`, '', undefined],
  ])('%s', (_, pasted, before, expected) => {
    expect(stripPython(parse, pasted, before)).toBe(expected);
  });
});
