import { describe, expect, it } from 'vitest';
import { problemsOf } from '../../../server/src/features/diagnostics';
import { hover } from '../../../server/src/features/hover';
import { checkAction, fixture } from '../../support/features';
import { macro, selected, step } from '../../support/recordings';

const job = (made: string, solved: string, exported: string) =>
  macro(
    step('CreateSolution', `Name=${made}`),
    step('Solve', `SolutionName=${solved}`),
    step('Export', `Solution=${exported}`),
  );
const DECLARED = '{{solution_name=Static}}';
const USE = '{{solution_name}}';

function hoverText(text: string) {
  const { document, position } = fixture(text);
  return (hover(document, position, 'plaintext')!.contents as { value: string }).value;
}

const notesOn = (text: string) =>
  problemsOf(fixture(text).document).map(
    ({ severity, code, start, end }) => `${severity} ${code} ${text.slice(start, end)}`,
  );

it('says in a hover what else a value is linked to', () =>
  expect(hoverText(job('Static', 'Sta‸tic', 'Static'))).toContain(
    'Linked to 2 other places (the same name): 1. CreateSolution/Name, 3. Export/Solution',
  ));

it('marks all linked places from any one of them, or only that one', () => {
  const before = job('Static', 'Sta‸tic', 'Static');

  checkAction('Mark as "solution_name" in all 3 linked places', before, job(DECLARED, USE, USE));
  checkAction(
    'Mark only this value as "solution_name_2"',
    before,
    job('Static', '{{solution_name_2=Static}}', 'Static'),
  );
});

describe('parting one use from the rest', () => {
  it('gives it a parameter of its own', () =>
    checkAction(
      'Part this use from "solution_name", as "solution"',
      job(DECLARED, USE, '{{sol‸ution_name}}'),
      job(DECLARED, USE, '{{solution=Static}}'),
    ));

  it('moves the declaration on, if it is that use', () =>
    checkAction(
      'Part this use from "solution_name", as "name"',
      job('{{sol‸ution_name=Static}}', USE, USE),
      job('{{name=Static}}', DECLARED, USE),
    ));

  it('leaves no note', () => expect(notesOn(job(DECLARED, USE, '{{solution=Static}}'))).toEqual([]));
});

describe('a use that was left behind', () => {
  it('has a note', () => expect(notesOn(job(DECLARED, USE, 'Static'))).toEqual(['note left-behind Static']));

  it('is mended here or everywhere', () => {
    const before = job(DECLARED, '‸Static', 'Static');

    checkAction('Use "solution_name" here', before, job(DECLARED, USE, 'Static'));
    checkAction('Use "solution_name" in all 2 places that were left behind', before, job(DECLARED, USE, USE));
  });

  it('may be a model that is named after the file', () => {
    const meshing = (model: string) =>
      macro(
        step('ImportStep', 'FileName={{file:path=./a.stp}}'),
        step('TetMesher', selected(model, 'Body', '')),
      );

    checkAction('Use "file" here', meshing('‸a.gda'), meshing('{{file.stem}}.gda'));
  });
});

describe('ids that cannot follow the CAD file', () => {
  const loading = (file: string, forced: string, fixed: string) =>
    macro(
      step('ImportStep', `FileName=${file}`),
      step('Force', selected('$Geometry', 'Face', forced)),
      step('Fixed', selected('$Geometry', 'Face', fixed)),
    );
  const FILE = '{{cad_file:path=./a.stp}}';

  it('have one note, and none while the file cannot vary', () => {
    expect(notesOn(loading(FILE, '31,', '7,9,'))).toEqual(['note fixed-ids 31,']);
    expect(notesOn(loading('./a.stp', '31,', '7,9,'))).toEqual([]);
  });

  it('are marked by its quick fix', () =>
    checkAction(
      'Mark all 2 lists of ids',
      loading(FILE, '‸31,', '7,9,'),
      loading(FILE, '{{force_faces=31,}}', '{{fixed_faces=7,9,}}'),
    ));
});
