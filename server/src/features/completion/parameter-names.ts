/** After `{{`: the macro's parameters, and a name for a new one. After `@param`: those not yet documented. */
import { CompletionItemKind } from 'vscode-languageserver';
import { replace, touches, type Edit } from '../../base/text';
import { noteOn } from '../../macro/documentation';
import { locate } from '../../macro/locate';
import type { Parameter } from '../../macro/model';
import { propose } from '../../macro/proposals';
import type { MacroDocument } from '../document';
import { typeAndDefaultOf } from '../outline';
import type { Cursor } from './cursor';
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
    .filter(({ type }) => !isScaled || type.name === 'number')
    .map((parameter) => ({
      ...suggestionFor(parameter, replace(cursor, parameter.name + closing)),
      documentation: notes.get(parameter.name),
    }));
  const { name } = propose(macro, value);
  if (isScaled || macro.parameters.has(name)) return existing;
  const edit = replace(cursor, `${name}=${closing}`);
  return [
    ...existing,
    { label: `${name}=`, kind: CompletionItemKind.Text, detail: 'a new parameter', edit, filterText: name },
  ];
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
