/** A script with one call for each run of a table. It reads no table itself: its runs were checked when it was made. */
import { certain } from '../../base/invariant';
import { problemAt, type Problem } from '../../base/problems';
import { counted, withLineFeeds } from '../../base/text';
import { PYTHON } from '../../macro/identifiers';
import type { MacroFile } from '../../macro/model';
import { stepNameOf } from '../../macro/steps';
import { openingNameOf } from '../../xml/tree';
import { list } from '../code';
import { pythonModuleName } from '../python';
import { importLines } from '../python/import-lines';
import { docstring, identifierFrom, pythonLiteral, STEP } from '../python/syntax';
import type { Batch, BatchRun, Extras, Target } from '../target';
import { STEPS_COMMENT } from './outline';
import runtime from './runtime.py?raw';

export const pythonBatch: Target = {
  label: 'Python (batch)',
  comment: '#',
  filePattern: /_batch\.py$/i,
  hasCommonName: true,
  imports: 'python',
  fileName: (stem) => `${identifierFrom(stem, '_')}_batch.py`,
  problemsWith,
  emit,
};

function problemsWith({ macros, xml }: MacroFile): Problem[] {
  const [macro, other] = macros;
  if (!macro || other) {
    const message = 'A batch script is for a file with a single macro. Give the macro a file of its own.';
    return xml.roots.map((root) => problemAt(openingNameOf(root), 'not-single-macro', message));
  }
  const message = 'A batch needs a parameter to vary. Choose some with Extract Parameters first.';
  return macro.parameters.size === 0 ? [problemAt(macro.nameSpan, 'no-parameters', message)] : [];
}

function emit({ macros }: MacroFile, stem: string, extras: Extras): string {
  const [macro, batch] = [
    certain(macros[0], 'the macro of a batch'),
    certain(extras.batch, 'the runs of a batch'),
  ];
  const module = pythonModuleName(stem);
  const sender = PYTHON.sender(macro.name);
  const [imports = '', ...helpers] = withLineFeeds(runtime).split('\n\n\n');
  const steps = [...(batch.startsNewDocuments ? ['newDocument'] : []), ...macro.steps.map(stepNameOf)];
  const calls = batch.runs.map((run) => callOf(run, sender, macro.name));
  return `${docstring(purposeOf(batch), '')}

${[imports, ...importLines(module, { imported: ['os', 'sys'] })].join('\n')}


${STEPS_COMMENT}${steps.join(', ')}
def _runs(${sender}: Callable[..., None]) -> None:
${calls.join('\n') || `${STEP}pass`}


# The rest checks that these are still the table's runs, and sends them.


${helpers.join('\n\n\n').trimEnd()}


${factsOf(batch, [`${module}.py`, extras.importedChecksum ?? ''])}

# There is no test of __name__, because SimLab is not known to set it to "__main__".
play_batch(_BATCH, _runs, ${module}.${sender})
`;
}

function purposeOf({ tableName, runs, mistakes, startsNewDocuments }: Batch): string[] {
  if (mistakes.length > 0)
    return [
      `Sends nothing, because ${tableName} has ${counted(mistakes.length, 'mistake')}. Run it to see which.`,
    ];
  return [
    `Plays the ${counted(runs.length, 'run')} of ${tableName} in one SimLab.`,
    '',
    ...(startsNewDocuments ? ['Each run starts with simlab.newDocument().'] : []),
    'Outside SimLab this script is a dry run, which says what each run would send and export.',
  ];
}

function callOf(
  { row, arguments: given, relativePaths, warnings }: BatchRun,
  sender: string,
  macroName: string,
): string {
  const items = [...given].map(([name, value]) => {
    const relative = relativePaths.get(name);
    const slash = relative?.endsWith('/') ? ' + "/"' : '';
    const code = relative === undefined ? pythonLiteral(value) : `_here(${pythonLiteral(relative)})${slash}`;
    return `${PYTHON.parameter(name, macroName)}=${code}`;
  });
  const comments = warnings.map((warning) => `${STEP}# Warning: ${warning.replace(/\s/g, ' ')}\n`).join('');
  return `${comments}${list(items, { open: `${sender}(`, close: ')', indent: STEP, step: STEP })}  # row ${row}`;
}

function factsOf(batch: Batch, wrapper: readonly string[]): string {
  const texts = (items: readonly string[]): string => `[${items.map(pythonLiteral).join(', ')}]`;
  const field = (open: string, items: readonly string[], close: string): string =>
    list(items, { open, close: `${close},`, indent: STEP, step: STEP });
  const tables = [...batch.tableDigests].map(
    ([name, digest]) => `${pythonLiteral(name)}: ${digest === undefined ? 'None' : pythonLiteral(digest)}`,
  );
  const wildcards = [...batch.wildcards].map(
    ([pattern, files]) => `${pythonLiteral(pattern)}: ${texts(files)}`,
  );
  return [
    '_BATCH = _Batch(',
    `${STEP}starts_new_documents=${pythonLiteral(batch.startsNewDocuments)},`,
    field('mistakes=[', batch.mistakes.map(pythonLiteral), ']'),
    field('tables={', tables, '}'),
    `${STEP}wrapper=${pythonLiteral(wrapper)},`,
    field('wildcards={', wildcards, '}'),
    field(
      'rows=[',
      batch.runs.map(({ row, exports }) => `(${row}, ${texts(exports)})`),
      ']',
    ),
    ')',
  ].join('\n');
}
