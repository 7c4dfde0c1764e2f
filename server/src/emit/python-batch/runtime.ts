/** Joins the modules of runtime/ into the text that every batch script holds. */
import { groupBy } from '../../base/collections';
import { withLineFeeds } from '../../base/text';
import argumentChecks from './runtime/arguments.py?raw';
import cells from './runtime/cells.py?raw';
import encoding from './runtime/encoding.py?raw';
import exportedFiles from './runtime/exports.py?raw';
import header from './runtime/header.py?raw';
import headings from './runtime/headings.py?raw';
import main from './runtime/main.py?raw';
import model from './runtime/model.py?raw';
import numerals from './runtime/numerals.py?raw';
import paths from './runtime/paths.py?raw';
import report from './runtime/report.py?raw';
import rewriting from './runtime/rewriting.py?raw';
import runs from './runtime/runs.py?raw';
import table from './runtime/table.py?raw';

/** By the heading that each gets in the script. */
const MODULES = {
  'What a batch is made of': model,
  'Running the batch': main,
  "The console and SimLab's log": report,
  'Reading the file': encoding,
  'Rows and columns': table,
  'The header': header,
  'Names of columns': headings,
  'From rows to runs': runs,
  Cells: cells,
  Arguments: argumentChecks,
  Numbers: numerals,
  'What spreadsheets rewrite': rewriting,
  Paths: paths,
  'Exported files': exportedFiles,
};

/** Everything up to a module's last import. */
const PREAMBLE = /^[^]*^(?:import|from) .*\n+/m;

export function runtimeCode(): string {
  return Object.entries(MODULES)
    .map(
      ([heading, source]) =>
        `# --- ${heading} ---\n\n\n${withLineFeeds(source).replace(PREAMBLE, '').trimEnd()}`,
    )
    .join('\n\n\n');
}

/** The modules' imports from the standard library, merged and sorted. */
export function runtimeImports(): string[] {
  const text = withLineFeeds(Object.values(MODULES).join('\n'));
  const modules = new Set(text.match(/^import .*/gm));
  const memberImports = [...text.matchAll(/^(from [a-z][\w.]* import) (.*)/gm)];
  const members = [...groupBy(memberImports, ([, start]) => start)].map(([start, lines]) => {
    const names = new Set(lines.flatMap(([, , list]) => list?.split(', ')));
    return `${String(start)} ${[...names].sort().join(', ')}`;
  });
  return [...[...modules].sort(), ...members.sort()];
}
