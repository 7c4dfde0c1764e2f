import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { diagnosticsPage } from './docs/diagnostics-page';
import { runTool } from './support/main';
import { projectRoot } from './support/paths';

runTool(() => writeFile(path.join(projectRoot, 'docs', 'diagnostics.md'), diagnosticsPage()));
