/** Ids that stay as recorded, while an argument names another CAD file, another model or another body. */
import { groupBy } from '../../base/collections';
import type { Parameter } from '../../macro/model';
import { choosesPartAt, mayBeSamePart, modelOf } from '../links/part-choice';
import { LAST_GEOMETRY, meshKindOf, partOf } from '../meaning/models';
import type { RecordedValue } from '../meaning/recording';
import { adviceOnIds } from '../searches/advice';
import { remedyFor, type Arguments, type ChangedValue, type WarningFinder } from './arguments';
import { otherPartsIn } from './files';
import { idsLeftAfter, idsLeftIn } from './selections';

export const idsOfOtherParts: WarningFinder = function* (args) {
  const told = new Set<RecordedValue>();
  /** Another file often comes with another model and another body, and its ids are told of once. */
  function* warn(parameter: Parameter, owner: string, lists: RecordedValue[]): ReturnType<WarningFinder> {
    if (lists.every((list) => told.has(list))) return;
    for (const list of lists) told.add(list);
    const noun = owner.replace('CAD ', '');
    yield [
      parameter,
      `Ids belong to one ${owner}, and those in ${args.stepsOf(lists)} are still the recorded ${noun}'s. ${remedyFor(lists)} ${adviceOnIds(args.macro, lists)}`,
    ];
  }

  for (const { parameter, recorded } of otherPartsIn(args))
    yield* warn(parameter, 'CAD file', idsLeftAfter(args, recorded));
  for (const [parameter, models] of modelsChangedAt(args, 'Model')) {
    // `meshesOfOldModel` tells of a mesh that keeps its name.
    const isOtherMesh = (model: string): boolean =>
      meshKindOf(model) !== undefined &&
      !models.includes(model) &&
      models.map(partOf).includes(partOf(model));
    const lists = idsLeftInParts(args, models).filter((list) => !isOtherMesh(modelOf(list)));
    yield* warn(parameter, 'model', lists);
  }
  // Nothing in a recording says which body an id is of.
  for (const [parameter, models] of modelsChangedAt(args, 'Body'))
    yield* warn(parameter, 'body', idsLeftInParts(args, models));
};

function idsLeftInParts(args: Arguments, models: readonly string[]): RecordedValue[] {
  return idsLeftIn(args).filter((list) =>
    models.some((model) => mayBeSamePart(args.macro, model, modelOf(list))),
  );
}

/** For each parameter that puts another name into a `<Model>` or a `<Body>`: the recorded models of those places. */
function modelsChangedAt(args: Arguments, tag: 'Model' | 'Body'): [Parameter, string[]][] {
  const changes = args.changes.filter(
    (change) =>
      change.recorded.value.element.tag === tag &&
      choosesPartAt(change.parameter, change.recorded) &&
      namesAnother(change, args),
  );
  return [...groupBy(changes, ({ parameter }) => parameter)].map(([parameter, own]) => [
    parameter,
    [...new Set(own.map(({ recorded }) => modelOf(recorded)))],
  ]);
}

function namesAnother({ parameter, recorded, text }: ChangedValue, { changed }: Arguments): boolean {
  const { tag } = recorded.value.element;
  const inSelection = [...(changed.get(parameter) ?? '').matchAll(new RegExp(`<${tag}>([^<]*)<`, 'g'))];
  const sent = text === undefined ? inSelection.map(([, list = '']) => list) : [text];
  if (sent.length === 0) return false;
  if (tag === 'Body') return !sent.some((list) => sortedNames(list) === sortedNames(recorded.text));
  // $Geometry may well be the recorded model.
  return !sent.some((model) => model === LAST_GEOMETRY || partOf(model) === partOf(modelOf(recorded)));
}

function sortedNames(list: string): string {
  return (list.match(/"[^"]*"/g) ?? []).sort().join();
}
