/** What a user is told and offered before typing a parameter's values. */
import { meshSizeParametersOf } from '../../guess/meaning/mesher-sizes';
import type { Macro } from '../../macro/model';
import { _numeral, _quantity } from '../../macro/runtime';
import type { VariableParameter } from '../../protocol/design';
import { columnsOf, type Column } from '../table/columns';
import { csvCell } from '../table/starter';
import { isNumeric } from '../table/cells';

/** Celik and others ask for a ratio above 1.3. With √2 the finest mesh has half the recorded size, and no less. */
const MESH_FACTORS = [Math.SQRT2, 1, Math.SQRT1_2, 0.5];

const HINTS: Partial<Record<Column['type'], string>> = {
  number: 'A list such as 2, 3.5, 5 or a range such as 2..8/4, which is 4 values from 2 to 8.',
  integer: 'A list such as 2, 3, 5 or a range such as 2..8/4, which is 4 values from 2 to 8.',
  numbers: 'Lists of numbers, each ended by a semicolon: 0,0,1; 0,1,0;',
  ids: 'Lists of ids, each ended by a semicolon: 101,102; 103;',
  names: 'Names such as Leaf, Pin. For several names in one run: "Leaf","Pin"; "Lid";',
  path: "Files from the table's folder, such as cad/a.stp, cad/b.stp or cad/*.stp.",
  selection: 'Selections such as {"Group": "Holes"}, {"Group": "Slots"}.',
};

export function variableParametersOf(macro: Macro): VariableParameter[] {
  return columnsOf(macro).map((column) => ({
    name: column.name,
    recorded: column.recorded,
    isRequired: column.isRequired,
    hint: HINTS[column.type] ?? 'Values with commas between them. Put a value in quotes if it holds a comma.',
    proposal: proposalFor(macro, column),
  }));
}

function proposalFor(macro: Macro, column: Column): VariableParameter['proposal'] {
  const { type, parameter, recorded } = column;
  if (type === 'choice')
    return { values: parameter.type.options.map(csvCell).join(','), reason: 'These are all its options.' };
  if (type === 'flag') return { values: 'true,false', reason: 'It is a switch.' };
  const size = _quantity(recorded)?.number ?? 0;
  if (!isNumeric(column) || size <= 0 || !meshSizeParametersOf(macro).has(column.name)) return undefined;
  const sizes = type === 'integer' ? wholeMeshSizesFrom(size) : meshSizesFrom(size);
  return {
    values: sizes.map(_numeral).join(','),
    reason: 'It looks like a mesh size. Sizes at a steady ratio show whether the mesh is fine enough.',
  };
}

function meshSizesFrom(recorded: number): number[] {
  return MESH_FACTORS.map((factor) => (factor === 1 ? recorded : Number((recorded * factor).toPrecision(3))));
}

/** Three sizes that halve, as fine as whole numbers allow. */
function wholeMeshSizesFrom(recorded: number): number[] {
  const finest = [recorded / 4, recorded / 2].find(Number.isInteger) ?? recorded;
  return [4 * finest, 2 * finest, finest];
}
