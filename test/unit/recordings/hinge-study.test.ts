import { expect, it } from 'vitest';
import { folderWith } from '../../support/folder';
import { generated } from '../../support/generated';
import { play } from '../../support/python';
import { importedSample, marked } from '../../support/recordings';
import { sample } from '../../support/samples';

function played(text: string, args: string) {
  const folder = folderWith({
    'm_simlab.py': generated(text, 'python'),
    'main.py': `import os, sys\nsys.path.insert(0, os.path.dirname(__file__))\nfrom m_simlab import hinge_study\nhinge_study(${args})`,
  });
  return play(`${folder}/main.py`)
    .map((call) => call.join(' '))
    .join('\n');
}

const recorded = () =>
  play(`${folderWith({ 'a.py': sample('hinge_study.py') })}/a.py`)
    .map(([name, xml]) => (xml ? `${name} ${xml.trim()}` : name))
    .join('\n');

it('sends the recording when it is given no argument', () =>
  expect(played(marked(importedSample('hinge_study')), '')).toBe(recorded()));

it('leaves no trace of the old part, and scales the mesh', () => {
  const xml = played(marked(importedSample('hinge_study')), 'cad_file="./cad/lever.stp", mesh_size=2');

  expect(xml).toBe(
    recorded()
      .replace('./cad/hinge.stp', './cad/lever.stp')
      .replaceAll('hinge', 'lever')
      .replaceAll('Value="4 mm"', 'Value="TWO"')
      .replace('Value="2 mm"', 'Value="1 mm"')
      .replaceAll('TWO', '2 mm')
      .replace('5.656 mm', '2.828 mm')
      .replace('0.4 mm', '0.2 mm'),
  );
});

it('renames the solution, the group and the pin everywhere, and leaves the type of the solution', () => {
  const text = marked(importedSample('hinge_study'), 'all');

  expect(played(text, 'solution_name="Run", group_name="Bore", pin_name="Bolt"')).toBe(
    recorded()
      .replace(/(?<!Index="0" Value=)"Static"/g, '"Run"')
      .replaceAll('Group_1', 'Bore')
      .replaceAll('"Pin"', '"Bolt"'),
  );
});

it('documents its steps, and which of them each parameter reaches', () => {
  const source = generated(marked(importedSample('hinge_study')), 'python');

  expect(source).toContain('14. Force: cad_file, force_faces, force_fy');
  expect(source).toContain('_send(_xml.pop(0))  # 14. Force\n');
  expect(source).toMatch(/# 14\. Force\n.*\n<Force /);
  expect(source).toContain('<MaximumElementSize Checked="0" Value="{_mesh_size_times_1_414}"/>');
  expect(source).toMatch(/pin_material: .* Step 12 \(AssignMaterial\)/);
  expect(source).not.toMatch(/For debugging|import simlab"/);
});
