import type { Workbench } from '../workbench/workbench';
import { FormDriver } from '../workbench/form';
import { photograph } from './photograph';

/** What an engineer would mark in the recording. */
const MARKS = {
  '<Body></Body>': '<Body>{{bodies="Bracket",}}</Body>',
  '"Tri6"': '"{{element:Tri3|Tri6=Tri6}}"',
  '"8 mm"': '"{{size=8 mm}}"',
  '"11.312 mm"': '"{{size*1.414}}"',
  '"0.8 mm"': '"{{size*0.1}}"',
  '"4 mm"': '"{{size*0.5}}"',
  '<MappedMesh Value="0"': '<MappedMesh Value="{{mapped:flag=0}}"',
};

export function withMeshMarks(recording: string): string {
  return Object.entries(MARKS).reduce(
    (text, [recorded, marked]) => text.replace(recorded, marked),
    recording,
  );
}

/** The form beside its macro: preview-light.png and preview-dark.png. */
export async function photographForm(workbench: Workbench): Promise<void> {
  const { page } = workbench;
  const form = new FormDriver(workbench);
  await page.setViewportSize({ width: 1280, height: 780 });
  await workbench.openFile('surface_mesh.simlab.xml');
  await workbench.editor.root.getByText('No wrappers yet').waitFor();
  await form.open();
  await form.field('bodies').fill('Bracket\nPin');
  await form.field('size').fill('6');

  for (const theme of ['light', 'dark'] as const) {
    await page.getByRole('tab').first().click();
    await workbench.setTheme(theme);
    await form.frame.locator(`body.vscode-${theme}`).waitFor();
    await form.field('size').click();
    await form.settled();
    await photograph(`preview-${theme}`, [page.locator('.part.editor')], 0);
  }
}
