import path from 'node:path';
import type { Locator } from 'playwright-core';
import { projectRoot } from '../support/paths';

const MARGIN = 8;

/** Saves the smallest rectangle that holds all the subjects as docs/images/`name`.png. */
export async function photograph(
  name: string,
  subjects: readonly [Locator, ...Locator[]],
  margin = MARGIN,
): Promise<void> {
  const page = subjects[0].page();
  // A pointer that rests on something would bring up its tooltip.
  await page.mouse.move(0, 0);
  const elements = (await Promise.all(subjects.map((subject) => subject.all()))).flat();
  const boxes = (await Promise.all(elements.map((element) => element.boundingBox()))).filter(
    (box) => box !== null,
  );
  if (boxes.length === 0) throw new Error(`Nothing of ${name}.png is in view.`);

  const x = Math.max(0, Math.min(...boxes.map((box) => box.x)) - margin);
  const y = Math.max(0, Math.min(...boxes.map((box) => box.y)) - margin);
  const width = Math.max(...boxes.map((box) => box.x + box.width)) + margin - x;
  const height = Math.max(...boxes.map((box) => box.y + box.height)) + margin - y;
  const file = path.join('docs', 'images', `${name}.png`);
  await page.screenshot({
    path: path.join(projectRoot, file),
    clip: { x, y, width, height },
    animations: 'disabled',
  });
  console.log(`Wrote ${file}`);
}
