/** Remakes docs/images from the packaged extension in a real VS Code. */
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { photographEditor } from './screenshots/editor';
import { photographForm, withMeshMarks } from './screenshots/form';
import { runTool } from './support/main';
import { projectRoot } from './support/paths';
import { Workbench } from './workbench/workbench';

/** Leaves out all that is not the subject, and all that could show a path. */
const SETTINGS = {
  'breadcrumbs.enabled': false,
  'editor.fontSize': 13,
  'editor.guides.indentation': false,
  'editor.hideCursorInOverviewRuler': true,
  'editor.lineNumbersMinChars': 3,
  'editor.occurrencesHighlight': 'off',
  'editor.overviewRulerBorder': false,
  'editor.padding.top': 10,
  'editor.renderLineHighlight': 'none',
  'editor.scrollbar.horizontal': 'hidden',
  'editor.scrollbar.vertical': 'hidden',
  'editor.stickyScroll.enabled': false,
  'workbench.activityBar.location': 'hidden',
  'workbench.statusBar.visible': false,
};

function sample(name: string): Promise<string> {
  return readFile(path.join(projectRoot, 'test', 'samples', name), 'utf8');
}

runTool(async () => {
  const files = {
    'rename_body.simlab.xml': await sample('rename_body.simlab.xml'),
    'surface_mesh.simlab.xml': withMeshMarks(await sample('surface_mesh.simlab.xml')),
  };
  const workbench = await Workbench.start({ files, settings: SETTINGS });
  try {
    await workbench.runCommand('View: Toggle Primary Side Bar Visibility');
    await photographEditor(workbench);
    await photographForm(workbench);
  } finally {
    await workbench.close();
  }
});
