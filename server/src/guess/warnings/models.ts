/** A recording that imports nothing is given another part by the name of its open model. */
import { shorten } from '../../base/text';
import { isModel } from '../../macro/values';
import { meshKindOf, partOf } from '../meaning/models';
import { recordingOf } from '../meaning/recording';
import { modelsOfLists } from '../meaning/selections';
import { remedyFor, type Arguments, type ChangedValue, type WarningFinder } from './arguments';
import { idsLeftIn } from './selections';

export const meshesOfOldModel: WarningFinder = function* (args) {
  for (const { parameter, recorded } of otherModelsIn(args)) {
    const left = recordingOf(args.macro).values.filter(
      (mesh) =>
        isModel(mesh.value) &&
        mesh.value.start > recorded.value.start &&
        meshKindOf(mesh.text) &&
        partOf(mesh.text) === partOf(recorded.text) &&
        args.leaves(mesh),
    );
    const [first] = left;
    if (first)
      yield [
        parameter,
        `The model in ${args.stepsOf(left)} is still ${shorten(first.text)}, a mesh of the recorded part. ${remedyFor(left)}`,
      ];
  }
};

export const idsOfOldModel: WarningFinder = function* (args) {
  for (const { parameter, recorded } of otherModelsIn(args)) {
    const models = modelsOfLists(recordingOf(args.macro).commands);
    const steps = new Set(
      args.changes.flatMap((change) => (change.parameter === parameter ? change.recorded.command : [])),
    );
    const left = idsLeftIn(args).filter(
      (list) => steps.has(list.command) && models.get(list) === recorded.text,
    );
    if (left.length > 0)
      yield [
        parameter,
        `Ids belong to one model, and those in ${args.stepsOf(left)} are still the recorded model's. ${remedyFor(left)}`,
      ];
  }
};

/** `$Geometry` may be any part. A model whose parameter starts elsewhere, as a file or a new name, is not among them. */
function otherModelsIn({ changes }: Arguments): ChangedValue[] {
  return changes.filter(
    ({ parameter, recorded, text = '$' }) =>
      recorded.value === parameter.declaration.value &&
      isModel(recorded.value) &&
      ![text, recorded.text].some((model) => model.startsWith('$')) &&
      partOf(text) !== partOf(recorded.text),
  );
}
