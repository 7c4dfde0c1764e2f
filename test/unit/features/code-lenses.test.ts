import { describe, expect, it } from 'vitest';
import { codeLenses, type WrapperReport } from '../../../server/src/features/code-lenses';
import { fixture, URI } from '../../support/features';

describe('code lenses', () => {
  it('count the parameters of each macro, and run commands on its file', () => {
    const { document } = fixture(
      '<Macros>\n<A UUID="1"/>\n<B UUID="2" X="{{a=1}}{{a}}"/>\n<C UUID="3" X="{{a=1}}{{b:text}}"/></Macros>',
    );
    const lenses = codeLenses(document, []);
    expect(lenses.map(({ range, command }) => `${range.start.line}: ${command!.title}`)).toEqual([
      '1: No parameters yet',
      '1: No wrappers yet',
      '2: 1 parameter',
      '2: No wrappers yet',
      '3: 2 parameters (1 required)',
      '3: No wrappers yet',
    ]);
    expect(lenses.slice(0, 2).map(({ command }) => command)).toMatchObject([
      { command: 'simlab.extractParameters', arguments: [URI] },
      { command: 'simlab.generateWrappers', arguments: [URI] },
    ]);
  });

  it('offer the study of a file with one macro', () => {
    expect(codeLenses(fixture('<A UUID="1"/>').document, []).slice(2)).toMatchObject([
      { command: { command: 'simlab.addRuns', arguments: [URI] } },
      { command: { command: 'simlab.runStudy', arguments: [URI] } },
      { command: { command: 'simlab.showResults', arguments: [URI] } },
    ]);
  });

  it.each<[WrapperReport['state'], WrapperReport['state'], string]>([
    ['current', 'current', 'Wrappers are current'],
    ['current', 'stale', 'a.ts is out of date'],
    ['stale', 'stale', 'Wrappers are out of date'],
    ['stale', 'edited', 'a.ts was edited by hand'],
    ['blocked', 'current', 'a.py cannot be regenerated'],
  ])('sum up a %s and a %s wrapper', (python, typescript, title) => {
    const wrappers = [
      { name: 'a.py', state: python },
      { name: 'a.ts', state: typescript },
    ];
    expect(codeLenses(fixture('<A/>').document, wrappers)[1].command!.title).toBe(title);
  });

  it('say when an error is in the way', () => {
    expect(codeLenses(fixture('<A X="{{"/>').document, [])[1].command!.title).toContain('Fix the errors');
  });
});
