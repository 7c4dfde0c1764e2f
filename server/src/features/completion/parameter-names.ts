/** After `{{`: the macro's parameters, and a name for a new one. After `@param`: those not yet documented. */
import { CompletionItemKind } from 'vscode-languageserver';
import { replace, touches, type Edit } from '../../base/text';
import { noteOn } from '../../macro/documentation';
import { locate } from '../../macro/locate';
import { canDeclare, PATH_PARTS, type Parameter } from '../../macro/model';
import { propose } from '../../guess/proposals';
import { selectionNameFor } from '../../macro/selection-marking';
import type { MacroDocument } from '../document';
import { typeAndDefaultOf } from '../outline';
import { canStandAt, type Cursor } from './cursor';
import type { Suggestion } from './suggestion';

export function namesInMark(cursor: Cursor): Suggestion[] {
  const { macro, value } = cursor;
  const rest = macro.text.slice(cursor.end, value.end).trimStart();
  // A declaration is being named, and an existing name would only conflict.
  if (/^[:=]/.test(rest)) return [];
  const isScaled = rest.startsWith('*');
  const closing = isScaled || rest.startsWith('}}') ? '' : '}}';
  const notes = new Map(macro.documentation?.parameters.map((note) => [note.name, note.text]));
  const existing = [...macro.parameters.values()]
    .filter(({ type }) => (isScaled ? type.name === 'number' : canStandAt(cursor, type.name)))
    .flatMap((parameter) => [
      {
        ...suggestionFor(parameter, replace(cursor, parameter.name + closing)),
        documentation: notes.get(parameter.name),
      },
      ...pathParts(cursor, parameter, closing),
    ]);
  return isScaled || !canDeclare(value) ? existing : [...existing, ...newParameter(cursor, closing)];
}

function pathParts(cursor: Cursor, { name, type }: Parameter, closing: string): Suggestion[] {
  if (type.name !== 'path') return [];
  return Object.entries(PATH_PARTS).map(([part, { summary }]) => ({
    label: name + part,
    kind: CompletionItemKind.Property,
    detail: summary,
    edit: replace(cursor, name + part + closing),
  }));
}

function newParameter(cursor: Cursor, closing: string): Suggestion[] {
  const { macro, value } = cursor;
  const isSelection = !canStandAt(cursor, 'text');
  const name = isSelection ? selectionNameFor(macro, value.element) : propose(macro, value).name;
  if (macro.parameters.has(name)) return [];
  const label = isSelection ? `${name}:selection` : `${name}=`;
  const edit = replace(cursor, label + closing);
  return [{ label, kind: CompletionItemKind.Text, detail: 'a new parameter', edit, filterText: name }];
}

export function namesInDocumentation(document: MacroDocument, offset: number): Suggestion[] {
  const macro = locate(document.file, offset)?.macro;
  const comment = macro?.documentation;
  if (!comment || !touches(comment, offset)) return [];
  const typed = /@param[ \t]+(\w*)$/.exec(document.text.slice(comment.start, offset))?.[1];
  if (typed === undefined) return [];
  const rest = /^\w*/.exec(document.text.slice(offset, comment.end))?.[0] ?? '';
  const span = { start: offset - typed.length, end: offset + rest.length };
  return [...macro.parameters.values()]
    .filter(({ name }) => name === typed + rest || noteOn(comment, name) === undefined)
    .map((parameter) => suggestionFor(parameter, replace(span, parameter.name)));
}

function suggestionFor(parameter: Parameter, edit: Edit): Suggestion {
  const detail = typeAndDefaultOf(parameter);
  return { label: parameter.name, kind: CompletionItemKind.Variable, detail, edit };
}
