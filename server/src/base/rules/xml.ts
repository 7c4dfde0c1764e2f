import { MAX_DEPTH, MAX_FILE_BYTES, MAX_PROBLEMS } from '../limits';
import type { Rule } from './rule';

export const XML_RULES = {
  malformed: {
    severity: 'error',
    reason: 'The text breaks a rule of XML, so SimLab could not read it.',
    wrong: '<Mesh UUID="1"><Size Value/></Mesh>',
    right: '<Mesh UUID="1"><Size Value="5"/></Mesh>',
  },
  'mismatched-tag': {
    severity: 'error',
    reason: 'A closing tag must name the element that is open.',
    wrong: '<Mesh UUID="1"><Face>4,</Edge></Mesh>',
    right: '<Mesh UUID="1"><Face>4,</Face></Mesh>',
  },
  'unclosed-tag': {
    severity: 'error',
    reason: 'Every element must be closed. The end of a paste is often missing.',
    wrong: '<Mesh UUID="1"><Size Value="5"/>',
    right: '<Mesh UUID="1"><Size Value="5"/></Mesh>',
  },
  'unclosed-value': {
    severity: 'error',
    reason: 'A value with no closing quote swallows the tags that follow.',
    wrong: '<Mesh UUID="1"><Size Value="5/></Mesh>',
    right: '<Mesh UUID="1"><Size Value="5"/></Mesh>',
  },
  'unquoted-value': {
    severity: 'error',
    reason: 'An attribute value needs quotes. They are easily lost where a script joins text.',
    wrong: '<Mesh UUID="1"><Size Value=5/></Mesh>',
    right: '<Mesh UUID="1"><Size Value="5"/></Mesh>',
  },
  'duplicate-attribute': {
    severity: 'error',
    reason: 'An element can have each attribute only once.',
    wrong: '<Mesh UUID="1"><Size Value="5" Value="6"/></Mesh>',
    right: '<Mesh UUID="1"><Size Value="5"/></Mesh>',
  },
  'bare-ampersand': {
    severity: 'error',
    reason: 'In XML, `&` starts an escape, so the character itself is written `&amp;`.',
    wrong: '<Mesh UUID="1"><Name Value="R&D"/></Mesh>',
    right: '<Mesh UUID="1"><Name Value="R&amp;D"/></Mesh>',
  },
  'invalid-character': {
    severity: 'error',
    reason: 'XML cannot hold most control characters, not even as an escape.',
    wrong: '<Mesh UUID="1"><Name Value="Pin&#1;"/></Mesh>',
    right: '<Mesh UUID="1"><Name Value="Pin"/></Mesh>',
  },
  'no-root': {
    severity: 'error',
    reason: 'A file with no command gives no function.',
    wrong: '<!-- To do -->',
    right: '<Mesh UUID="1"><Size Value="5"/></Mesh>',
  },
  'several-roots': {
    severity: 'error',
    reason: 'An XML file has one root element. A `<Macro>` sends several commands in order.',
    wrong: `<Import UUID="1"/>
<Mesh UUID="2"/>`,
    right: `<Macro name="mesh_part">
  <Import UUID="1"/>
  <Mesh UUID="2"/>
</Macro>`,
  },
  'text-outside-root': {
    severity: 'error',
    reason: 'Only comments can stand outside the root element. This is often Python that was pasted along.',
    wrong: "Mesh='''<Mesh UUID=\"1\"/>'''",
    right: '<Mesh UUID="1"/>',
  },
  doctype: {
    severity: 'error',
    reason: 'SimLab records no DOCTYPE, and the entities that one defines could grow without bound.',
    wrong: `<!DOCTYPE Mesh>
<Mesh UUID="1"/>`,
    right: '<Mesh UUID="1"/>',
  },
  'too-deep': {
    severity: 'error',
    reason: 'Nesting has a limit, far above that of any recording, so that no file can exhaust the stack.',
    wrong: '<Mesh UUID="1">«<Part>»«</Part>»</Mesh>',
    right: '<Mesh UUID="1"><Part></Part></Mesh>',
    repeats: MAX_DEPTH,
  },
  'too-large': {
    severity: 'error',
    reason: 'A file has a size limit, so that none can exhaust the memory.',
    wrong: '<Mesh UUID="1"><Face>«4,»</Face></Mesh>',
    right: '<Mesh UUID="1"><Face>4,</Face></Mesh>',
    repeats: MAX_FILE_BYTES / 2,
  },
  'too-many-problems': {
    severity: 'error',
    reason:
      'Only the first problems of a file are shown. This stands in for the rest, and has the severity of the gravest of them.',
    wrong: '<Mesh UUID="1">«<Name Value="R&D"/>»</Mesh>',
    right: '<Mesh UUID="1"><Name Value="R&amp;D"/></Mesh>',
    repeats: MAX_PROBLEMS + 1,
  },
  encoding: {
    severity: 'error',
    reason:
      'An encoding is never guessed, because a wrong guess would change the names that are sent. A file that is not UTF-8 must say what it is, and be opened so.',
    trigger: 'open as Shift-JIS',
    wrong: '<Mesh UUID="1"><Name Value="板"/></Mesh>',
    right: `<?xml version="1.0" encoding="Shift_JIS"?>
<Mesh UUID="1"><Name Value="板"/></Mesh>`,
  },
} as const satisfies Record<string, Rule>;
