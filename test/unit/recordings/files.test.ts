import { expect, it } from 'vitest';
import { filesOf } from '../../../server/src/guess/meaning/files';
import { analyze } from '../../../server/src/macro/analyze';
import { macro, selected, step } from '../../support/recordings';

function filesIn(command: string) {
  return filesOf(analyze(macro(command)).macros[0]).map(
    ({ access, isDoubtful, folder, path, isFolder }) =>
      `${access}${isDoubtful ? '?' : ''} ${folder ? `${folder.text} + ` : ''}${path.text}${isFolder ? ' (folder)' : ''}`,
  );
}

it.each([
  [step('STEP_Import', 'FileName=../a.stp', 'BodyName=a.prt.1', 'Path='), ['read ../a.stp']],
  [step('ImportCreo', 'Part=a.prt.1'), ['read a.prt.1']],
  [step('ExportSlb', 'FileName=a.slb', 'UseFileName=1', 'Version=2.1'), ['write a.slb']],
  [step('SaveAs', '<File>a.slb</File>'), ['write a.slb']],
  [step('ExportReport', 'TemplateFile=t/a.pptx', 'FileName=r.pptx'), ['read t/a.pptx', 'write r.pptx']],
  [step('ExportTemplate', 'TemplateFile=a.xml'), ['write a.xml']],
  [step('ExportSolverInput', 'InputFile=a.fem'), ['write a.fem']],
  [step('ExportFem', 'FilePath=D:/jobs', 'FileName=job'), ['write D:/jobs + job']],
  [step('ExportFem', 'FilePath=D:/jobs/job'), ['write D:/jobs/job']],
  [step('ExportandSolve', 'SolverPath=C:/os', 'FileName=a.fem'), ['read C:/os (folder)', 'write a.fem']],
  [step('ExportandSolve', 'Folder=D:/jobs', 'FileName='), ['write D:/jobs (folder)']],
  [step('ExportFem', 'Folder={{dir=}}', 'FileName={{out=}}'), ['write  + ']],
  [step('ExportSlb', 'FileName=$Out'), ['write $Out']],
  [step('Quality', 'OutputFile=q.html', 'SpecFile=D:/q.xml'), ['write q.html', 'read D:/q.xml']],
  [step('ImportStep', 'FileName=a.stp', 'SaveAs=D:/a.slb'), ['read a.stp', 'write? D:/a.slb']],
  [step('MapLoads', 'File=loads.csv'), ['read? loads.csv']],
  [step('Solve', 'FileName=D:/a.fem'), ['write? D:/a.fem']],
  [step('ExportSlb', selected('a.gda', 'Body', '"a.stp",'), 'ModelName=a.gda'), []],
  [step('Force', 'Location={{at=1,2,3}}', 'LoadPath=Straight', 'Flux=2 W/m2', 'Name=v1.a'), []],
])('%s has the files %j', (command, expected) => {
  expect(filesIn(command)).toEqual(expected);
});
