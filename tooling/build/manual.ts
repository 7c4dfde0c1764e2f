/** Fits the README and the manual to the inside of the extension, where much of the repository is missing. */
import { existsSync } from 'node:fs';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';

/** `folder` holds the files that are shipped. */
export async function fitManual(folder: string): Promise<void> {
  const readme = path.join(folder, 'README.md');
  const contents = await readFile(readme, 'utf8');
  await writeFile(path.join(folder, 'manual.md'), contents);
  const pages = (await readdir(path.join(folder, 'docs'))).filter((name) => name.endsWith('.md'));
  for (const page of ['manual.md', ...pages.map((name) => path.join('docs', name))]) {
    const file = path.join(folder, page);
    const isShipped = (target: string): boolean =>
      /\.(?:md|png)$/.test(target) && existsSync(path.join(path.dirname(file), target));
    const markdown = (await readFile(file, 'utf8')).replaceAll('](../README.md', '](../manual.md');
    await writeFile(file, keepingLinks(markdown, isShipped));
  }
  // The extension's page in VS Code can follow no link into the extension, and would show broken pictures.
  await writeFile(
    readme,
    keepingLinks(contents, () => false),
  );
}

/** A relative link that is not kept becomes its text, and a picture is left out. */
function keepingLinks(markdown: string, isKept: (target: string) => boolean): string {
  return markdown.replace(
    /```[^]*?```|(!?)\[([^\]]*)\]\((?!https?:|#)([^)#]*)[^)]*\)|`[^`\n]*`/g,
    (match, imageSign?: string, label?: string, target?: string) => {
      const isCode = label === undefined || target === undefined;
      if (isCode || isKept(target)) return match;
      return imageSign === '!' ? '' : label;
    },
  );
}
