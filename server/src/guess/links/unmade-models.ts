/** Finds the models that steps work on, although no earlier step makes them. It goes by how SimLab names models. */
import type { Call, Macro } from '../../macro/model';
import { _lowerstem } from '../../macro/runtime';
import { isModel } from '../../macro/values';
import { formatOf, holdsModel, importedFormatOf, isCadFile, isInputFile } from '../meaning/files';
import { isModelName, LAST_GEOMETRY, meshKindOf, partOf } from '../meaning/models';
import { NOT_RECORDED, recordingOf, type RecordedCommand, type RecordedValue } from '../meaning/recording';
import { namesMadeBy } from './name-roles';

export interface UnmadeModel {
  /** Where the model is named. */
  readonly use: RecordedValue;
  /** The call that has closed the model's document since, if the model was made before. */
  readonly closedBy: Call | undefined;
  readonly isMadeLater: boolean;
}

const CLOSING_CALLS = new Set(['newDocument', 'closeActiveDocument', 'resetModel']);

/** Each use of such a model, counting from the step at `firstIndex`. The macro must be free of errors. */
export function unmadeModelsIn(macro: Macro, firstIndex: number): UnmadeModel[] {
  const commands = new Map(recordingOf(macro).commands.map((command) => [command.element, command]));
  const uses: (Omit<UnmadeModel, 'isMadeLater'> & { readonly isEarly: boolean })[] = [];
  let document = new OpenModels();
  let closed: { models: OpenModels; by: Call } | undefined;
  for (const [index, step] of macro.steps.entries()) {
    if (step.kind === 'call' && CLOSING_CALLS.has(step.functionName))
      [closed, document] = [{ models: document, by: step }, new OpenModels()];
    const command = commands.get(step.element);
    if (!command) continue;
    for (const use of command.values.filter(({ value, text }) => isModel(value) && !document.mayHave(text)))
      uses.push({
        use,
        closedBy: closed?.models.mayHave(use.text) ? closed.by : undefined,
        isEarly: index < firstIndex,
      });
    document.add(command);
  }
  // The first recording may work on the open model. But if a later one makes that model, they are in the wrong order.
  return uses
    .map((each) => ({ ...each, isMadeLater: document.has(each.use.text) }))
    .filter(({ isEarly, isMadeLater }) => !isEarly || isMadeLater);
}

/** What the steps so far have put into SimLab's document. */
class OpenModels {
  private readonly parts = new Set<string>();
  private readonly madeNames = new Set<string>();
  private hasGeometry = false;
  private hasMesh = false;
  /** A database can hold any model, and so can a file whose name is not recorded. */
  private hasUnknownModels = false;

  add(command: RecordedCommand): void {
    this.hasMesh ||= command.dialog.isMesher;
    for (const { text } of namesMadeBy(command)) this.madeNames.add(partOf(text));
    for (const recorded of command.values) {
      const isNamedFile = isInputFile(recorded) && holdsModel(recorded);
      if (isNamedFile && formatOf(recorded.text) !== 'SimLab') {
        this.parts.add(_lowerstem(recorded.text, ''));
        if (isCadFile(recorded)) this.hasGeometry = true;
        else this.hasMesh = true;
      } else if (isNamedFile || (isUnknown(recorded.text) && importedFormatOf(recorded)))
        this.hasUnknownModels = true;
    }
  }

  has(model: string): boolean {
    if (model === LAST_GEOMETRY) return this.hasGeometry;
    const part = partOf(model);
    if (this.madeNames.has(part)) return true;
    // A model such as "hinge.x_t" has its file's whole name.
    const isImported = this.parts.has(part) || (!isModelName(model) && this.parts.has(_lowerstem(model, '')));
    return isImported && (this.hasMesh || meshKindOf(model) === undefined);
  }

  mayHave(model: string): boolean {
    const isOpaque = model.trim() === '' || (model !== LAST_GEOMETRY && isUnknown(model));
    return isOpaque || this.hasUnknownModels || this.has(model);
  }
}

function isUnknown(text: string): boolean {
  return text.startsWith('$') || text.includes(NOT_RECORDED);
}
