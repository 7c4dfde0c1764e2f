/** A recording that imports nothing is given another part by the name of its open model. */
import { shorten } from '../../base/text';
import { isModel } from '../../macro/values';
import { meshKindOf, partOf } from '../meaning/models';
import { recordingOf } from '../meaning/recording';
import { remedyFor, type Arguments, type ChangedValue, type WarningFinder } from './arguments';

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
