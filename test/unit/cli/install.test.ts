import { execSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { projectRoot } from '../../../tooling/support/paths';
import { folderWith, read } from '../../support/folder';
import { evaluate, play } from '../../support/python';
import { sample, sampleBytes } from '../../support/samples';

const run = (cwd: string, line: string) => execSync(line, { cwd, encoding: 'utf8', stdio: 'pipe' });

function packed() {
  const folder = folderWith();
  run(projectRoot, `npm pack --pack-destination "${folder}"`);
  return path.join(folder, readdirSync(folder)[0]);
}

/** A repository of the working tree as it is, so that the test does not depend on what has been committed. */
function repository() {
  const folder = folderWith();
  cpSync(projectRoot, folder, {
    recursive: true,
    filter: (file) => !/^(node_modules|dist|\.git)$/.test(path.relative(projectRoot, file)),
  });
  run(
    folder,
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm test',
  );
  return `git+${pathToFileURL(folder).href}`;
}

describe('installed outside the checkout, the command line extracts and converts', () => {
  it.each([
    ['npm pack', packed],
    ['a git URL', repository],
  ])('from %s', { timeout: 900_000 }, (_, source) => {
    const folder = folderWith({
      'package.json': '{}',
      'rename_body.simlab.xml': sample('rename_body.simlab.xml'),
      'bracket.py': sampleBytes('bracket_recording.py'),
    });
    run(folder, `npm install --no-audit --prefer-offline "${source()}"`);

    run(folder, 'npx --no simlab-macros extract rename_body.simlab.xml');
    run(folder, 'npx --no simlab-macros convert bracket.py --write');

    expect(
      evaluate(folder, 'import rename_body_simlab as m\nresult = m.rename_body_xml(new_name="Pin")'),
    ).toContain('Value="Pin"');
    expect(read(folder, 'bracket.py')).not.toContain('<RenameBody');
    expect(play(path.join(folder, 'bracket.py'))).toHaveLength(8);
  });
});
