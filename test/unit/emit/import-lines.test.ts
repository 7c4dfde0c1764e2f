import { expect, it } from 'vitest';
import { generate } from '../../../server/src/emit/generate';
import { pythonCall } from '../../../server/src/emit/python/call';
import { analyze } from '../../../server/src/macro/analyze';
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
