import iconv from 'iconv-lite';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { RULES } from '../../server/src/base/rules';
import type { Rule, Trigger } from '../../server/src/base/rules/rule';
import { FileError } from '../../server/src/disk/file-error';
import { decodeSource } from '../../server/src/disk/source';
import { obstaclesTo, type TargetName } from '../../server/src/emit/generate';
import { diagnostics } from '../../server/src/features/diagnostics';
import { MacroDocument } from '../../server/src/features/document';
import { analyze } from '../../server/src/macro/analyze';
import { diagnose } from '../../server/src/script/diagnose';
import { readRecording } from '../../server/src/script/import';
import { readScript, syntaxProblemOf } from '../../server/src/script/read';
import { diagnosticsPage } from '../../tooling/docs/diagnostics-page';
import { projectRoot } from '../../tooling/support/paths';
import { parse } from './script/support';

function problemsOfGenerating(text: string, target: TargetName) {
  return obstaclesTo(analyze(text), [target]);
}

const PROBLEMS_OF: Record<Trigger, (text: string) => readonly { code?: unknown }[]> = {
  'check macro': (text) => diagnostics(new MacroDocument('file:///a.simlab.xml', text)),
  'check script': (text) => {
    const script = readScript(parse, text);
    const unreadable = syntaxProblemOf(script);
    return unreadable ? [unreadable] : diagnose(script);
  },
  import: (text) => {
    const recording = readRecording(readScript(parse, text));
    return recording.ok ? recording.notes : [recording.problem];
  },
  'generate python-tree': (text) => problemsOfGenerating(text, 'python-tree'),
  'generate python-batch': (text) => problemsOfGenerating(text, 'python-batch'),
  'open as Shift-JIS': (text) => {
    try {
      decodeSource('a.simlab.xml', iconv.encode(text, 'shift_jis'));
      return [];
    } catch (thrown) {
      expect(thrown).toBeInstanceOf(FileError);
      return [{ code: 'encoding' }];
    }
  },
};

it.each(Object.entries<Rule>(RULES))('the examples of %s are wrong and right', (code, rule) => {
  const codesOf = (text: string) => PROBLEMS_OF[rule.trigger ?? 'check macro'](text).map((each) => each.code);

  expect(codesOf(rule.wrong.replace(/«(.*?)»/g, (_, part) => part.repeat(rule.repeats)))).toContain(code);
  expect(codesOf(rule.right)).toEqual([]);
});

it('docs/diagnostics.md is what "npm run docs" makes of the table', () => {
  expect(readFileSync(path.join(projectRoot, 'docs', 'diagnostics.md'), 'utf8')).toBe(diagnosticsPage());
});
