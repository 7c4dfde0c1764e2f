import { certain } from '../../base/invariant';
import { problemAt, type Problem } from '../../base/problems';
import { PYTHON } from '../../macro/identifiers';
import type { Macro, MacroFile } from '../../macro/model';
import { openingNameOf } from '../../xml/tree';
import { pythonModuleName } from '../python';
import { importLines } from '../python/import-lines';
import { docstring, identifierFrom, pythonLiteral, STEP } from '../python/syntax';
import type { Target } from '../target';
import { columnsCode, filesCode, stepsCode } from './description';
import { runtimeCode, runtimeImports } from './runtime';
import { starterTable } from './starter';

export const pythonBatch: Target = {
  label: 'Python (batch)',
  comment: '#',
  filePattern: /_batch\.py$/i,
  hasCommonName: true,
  imports: 'python',
  starter: { fileName: tableName, emit: (file) => starterTable(onlyMacroOf(file)) },
  fileName: (stem) => `${identifierFrom(stem, '_')}_batch.py`,
  problemsWith,
  emit,
};

function tableName(stem: string): string {
  return `${stem}.csv`;
}

function problemsWith({ macros, xml }: MacroFile): Problem[] {
  const [macro, other] = macros;
  if (!macro || other) {
    const message = 'A batch script is for a file with a single macro. Give the macro a file of its own.';
    return xml.roots.map((root) => problemAt(openingNameOf(root), 'not-single-macro', message));
  }
  const message = 'A batch needs a parameter to vary. Choose some with Extract Parameters first.';
  return macro.parameters.size === 0 ? [problemAt(macro.nameSpan, 'no-parameters', message)] : [];
}

function onlyMacroOf({ macros }: MacroFile): Macro {
  return certain(macros[0], 'the macro of a batch');
}

function emit(file: MacroFile, stem: string): string {
  const macro = onlyMacroOf(file);
  const module = pythonModuleName(stem);
  const sender = PYTHON.sender(macro.name);
  const purpose = [
    `Runs ${sender}() once for each row of ${tableName(stem)}, which lies beside this script.`,
    '',
    'Edit the table, and play this script in SimLab. Every row is checked before the first command is sent.',
    'Outside SimLab it is a dry run, which checks the table and says what each run would change.',
  ];
  return `${docstring(purpose, '')}

from __future__ import annotations

${[...runtimeImports(), ...importLines(module, { imported: ['os', 'sys'] })].join('\n')}


def main() -> None:
    batch = Batch(
        table=os.path.join(os.path.dirname(os.path.abspath(__file__)), ${pythonLiteral(tableName(stem))}),
        wrapper=${module},
        send=${module}.${sender},
        build=${module}.${PYTHON.builder(macro.name)},
${keywordList('columns', columnsCode(macro))}
${keywordList('files', filesCode(macro))}
${stepsCode(macro)}
    )
    run_batch(batch)


# What follows is the same in every batch script.

${runtimeCode()}


# There is no test of __name__, because SimLab is not known to set it to "__main__".
main()
`;
}

function keywordList(keyword: string, items: readonly string[]): string {
  const indent = STEP.repeat(2);
  if (items.length === 0) return `${indent}${keyword}=[],`;
  return [`${indent}${keyword}=[`, ...items, `${indent}],`].join('\n');
}
