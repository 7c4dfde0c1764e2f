import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { generate } from '../../../server/src/emit/generate';
import { pythonCall } from '../../../server/src/emit/python/call';
import { importLines } from '../../../server/src/emit/python/import-lines';
import { analyze } from '../../../server/src/macro/analyze';
import { projectRoot } from '../../../tooling/support/paths';
import { folderWith } from '../../support/folder';
import { evaluate } from '../../support/python';

function filesIn(folder: string) {
  const generation = generate(analyze(`<Open UUID="1" In="${folder}"/>`), 'commands.simlab.xml', ['python']);
  if (!generation.ok) throw new Error(generation.problems[0].message);
  return {
    [`${folder}/commands_simlab.py`]: generation.files[0].text,
    [`${folder}/job.py`]: `${pythonCall('commands', 'open', new Map())}\ndef again():\n    commands_simlab.open_()\n`,
  };
}

it('keeps the wrappers of two folders apart in one interpreter, and leaves the path as it was', () => {
  const program = `
import hwx, runpy
path = list(sys.path)
first = runpy.run_path("a/job.py")
runpy.run_path("b/job.py")
first["again"]()
runpy.run_path("a/job.py")
result = [[xml.split('"')[3] for _, xml in hwx.calls], sys.path == path]`;
  expect(evaluate(folderWith({ ...filesIn('a'), ...filesIn('b') }), program)).toEqual([
    ['a', 'b', 'a', 'a'],
    true,
  ]);
});

it('is how every page of the manual sets up the import of a wrapper', () => {
  const pagesIn = (folder: string) =>
    readdirSync(path.join(projectRoot, folder)).flatMap((name) =>
      name.endsWith('.md') ? path.join(folder, name) : [],
    );
  const blocks = ['.', 'docs', 'media/walkthrough'].flatMap(pagesIn).flatMap((page) => {
    const text = readFileSync(path.join(projectRoot, page), 'utf8');
    return [...text.matchAll(/^```python.*\n([^]*?)^```/gm)].map(([, code]) => ({ page, code }));
  });
  const settingUp = blocks.filter(({ code }) => /sys\.path|sys\.modules|reload/.test(code));

  expect(settingUp.length).toBeGreaterThan(0);
  for (const { page, code } of settingUp) {
    const [module] = /\w+_simlab/.exec(code)!;
    expect(code, page).toContain(importLines(module, { imported: ['os', 'sys'] }).join('\n'));
    expect(code, page).not.toContain('reload');
  }
});
