/** Remakes docs/images from the packaged extension in a real VS Code, by following the tutorial on examples/. */
import { cp } from 'node:fs/promises';
import path from 'node:path';
import { photographComparison, photographMarking } from './screenshots/editor';
import { photographTutorial } from './screenshots/tutorial';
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

runTool(async () => {
  const workbench = await Workbench.start({ settings: SETTINGS });
  try {
    await cp(path.join(projectRoot, 'examples'), workbench.folder, { recursive: true });
    await workbench.runCommand('View: Toggle Primary Side Bar Visibility');
    await photographComparison(workbench);
    await photographTutorial(workbench);
    await photographMarking(workbench);
  } finally {
    await workbench.close();
  }
});
