/** A parameter can choose another part without a file: by naming another open model, or another body. */
import type { Macro, Parameter } from '../../macro/model';
import { isSelectionPart } from '../../macro/values';
import { holdsPath } from '../meaning/files';
import { baseNameOf, isModelName, partOf } from '../meaning/models';
import { recordedByValue, recordingOf, type RecordedValue } from '../meaning/recording';
import { modelsOfLists } from '../meaning/selections';
import { valuesNaming } from '../searches/mentions';
import { nameRoleOf } from './name-roles';

/** Whether the value is a `<Model>` or a `<Body>` in which the parameter can put another one. */
export function choosesPartAt({ declaration, type }: Parameter, { value, command }: RecordedValue): boolean {
  if (!isSelectionPart(value) || !/^(?:Model|Body)$/.test(value.element.tag)) return false;
  if (type.name === 'selection' || isSelectionPart(declaration.value)) return true;
  // A body or a model that a step renames, or that is named after a file, is the same one under any name.
  const declared = recordedByValue(command.macro).get(declaration.value);
  return declared?.field.noun === 'model' && !holdsPath(declared) && nameRoleOf(declared) === 'uses';
}

/** The model of a `<Body>`, a `<Face>` or the like, or of a `<Model>` itself. */
export function modelOf(list: RecordedValue): string {
  return modelsOfLists(recordingOf(list.command.macro).commands).get(list) ?? '';
}

/** Only names that SimLab gave show that two models are different parts. `$Geometry` and a typed name may be any part. */
export function mayBeSamePart(macro: Macro, one: string, other: string): boolean {
  const saysNothing = (model: string): boolean =>
    !isModelName(model) ||
    valuesNaming(macro, baseNameOf(model)).some(
      ({ field }) => (field.noun ?? field.dialog.nouns.at(-1)) === 'model',
    );
  return partOf(one) === partOf(other) || saysNothing(one) || saysNothing(other);
}
