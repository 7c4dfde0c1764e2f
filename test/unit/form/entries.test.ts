import { describe, expect, it } from 'vitest';
import { Entries } from '../../../client/webview/form/entries';
import { command, formOf } from './support';

/** Types 9 into `field`, then shows each later version of the file in a new page, as after being hidden. */
function typedAfter(field: string, first: string, ...versions: string[]) {
  let entries = new Entries();
  entries.follow(formOf(first).describe());
  entries.set(field, '9');
  for (const version of versions) {
    entries = new Entries(JSON.parse(JSON.stringify(entries.save())));
    entries.follow(formOf(version).describe());
  }
  return Object.fromEntries(entries.filling.entries);
}

const sizes = (...values: string[]) => command(values.map((value) => `<Size Value="${value}"/>`).join(''));
const library = (...names: string[]) =>
  `<Macros>${names.map((name) => `<Macro name="${name}">${sizes('{{a=1}}')}</Macro>`).join('')}</Macros>`;

describe('what was typed', () => {
  it('stays when its value is marked, or its default changes', () => {
    expect(typedAfter('size', sizes('1'), sizes('{{size=1}}'), sizes('{{size=2}}'))).toEqual({ size: '9' });
  });

  it('follows a renamed parameter', () => {
    expect(typedAfter('a', sizes('{{a=1}}'), sizes('{{ab=1}}'), sizes('{{abc=1}}'))).toEqual({ abc: '9' });
  });

  it('does not pass to a neighbour that moves into its place', () => {
    expect(typedAfter('a', sizes('{{a=1}}', '{{b=2}}'), sizes('{{b=2}}'))).toEqual({});
  });

  it('comes back with its field', () => {
    expect(typedAfter('a', sizes('{{a=1}}'), sizes(), sizes('{{a=1}}'))).toEqual({ a: '9' });
  });

  it('follows a renamed macro', () => {
    expect(typedAfter('a', library('one', 'two'), library('first', 'two'))).toEqual({ a: '9' });
  });

  it('belongs to one macro of a library', () => {
    expect(typedAfter('a', library('one', 'two'), library('two', 'one'))).toEqual({});
    expect(typedAfter('a', library('one', 'two'), library('two', 'one'), library('one', 'two'))).toEqual({
      a: '9',
    });
  });
});
