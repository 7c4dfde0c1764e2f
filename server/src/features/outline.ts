/** Macros, their commands, and the parameters that each command declares. */
import { SymbolKind, type DocumentSymbol, type SymbolInformation } from 'vscode-languageserver';
import { groupBy } from '../base/collections';
import { shorten, type Span } from '../base/text';
import type { Macro, Parameter, Step } from '../macro/model';
import { typeLabel } from '../macro/types';
import { openingNameOf } from '../xml/tree';
import type { MacroDocument } from './document';

/** An editor's outline grows sluggish past this, and nobody reads that far. */
export const MOST_SYMBOLS = 5000;

interface OutlineNode {
  readonly name: string;
  readonly detail: string;
  readonly kind: SymbolKind;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: () => Iterable<OutlineNode>;
}

/** Fills in level by level, so that a huge file loses parameters before it loses macros. */
export function outline(document: MacroDocument): DocumentSymbol[] {
  const top: DocumentSymbol[] = [];
  const queue = [{ siblings: top, entries: () => lazily(document.file.macros, macroEntry) }];
  let count = 0;
  for (const { siblings, entries } of queue) {
    for (const { name, detail, kind, span, nameSpan, children } of entries()) {
      const ranges = { range: document.rangeOf(span), selectionRange: document.rangeOf(nameSpan) };
      if (++count === MOST_SYMBOLS) {
        siblings.push({ name: `… (the outline stops at ${MOST_SYMBOLS} entries)`, kind, ...ranges });
        return top;
      }
      const below: DocumentSymbol[] = [];
      siblings.push({ name, detail, kind, ...ranges, children: below });
      queue.push({ siblings: below, entries: children });
    }
  }
  return top;
}

/** The same outline, for clients that cannot show a tree. */
export function flatOutline(document: MacroDocument): SymbolInformation[] {
  const flatten = (symbols: readonly DocumentSymbol[], containerName?: string): SymbolInformation[] =>
    symbols.flatMap(({ name, kind, range, children = [] }) => [
      { name, kind, location: { uri: document.uri, range }, containerName },
      ...flatten(children, name),
    ]);
  return flatten(outline(document));
}

function macroEntry(macro: Macro): OutlineNode {
  const { name, nameSpan, element, isBareCommand } = macro;
  return {
    // The protocol forbids a blank name.
    name: shorten(name.trim(), 200) || '(unnamed)',
    detail: isBareCommand ? element.tag : '',
    kind: SymbolKind.Function,
    span: element,
    nameSpan,
    children: (): Iterable<OutlineNode> => {
      const parameters = [...macro.parameters.values()].sort(
        (a, b) => a.declaration.start - b.declaration.start,
      );
      if (isBareCommand) return lazily(parameters, parameterEntry);
      const byCommand = groupBy(parameters, ({ declaration }) => declaration.value.command);
      return lazily(macro.steps, (step) => stepEntry(step, byCommand.get(step.element) ?? []));
    },
  };
}

function stepEntry(step: Step, parameters: readonly Parameter[]): OutlineNode {
  return {
    name: step.kind === 'call' ? `${shorten(step.functionName)}()` : step.element.tag,
    detail: '',
    kind: step.kind === 'call' ? SymbolKind.Method : SymbolKind.Class,
    span: step.element,
    nameSpan: openingNameOf(step.element),
    children: () => lazily(parameters, parameterEntry),
  };
}

function parameterEntry(parameter: Parameter): OutlineNode {
  const { name, declaration } = parameter;
  return {
    name,
    detail: typeAndDefaultOf(parameter),
    kind: SymbolKind.Variable,
    span: declaration,
    nameSpan: declaration.nameSpan,
    children: () => [],
  };
}

/** Like `number = 5 mm`, on one short line. */
export function typeAndDefaultOf({ type, default: recorded }: Parameter): string {
  const label = shorten(typeLabel(type), 40);
  if (recorded === undefined) return `${label}, required`;
  if (type.name === 'selection') return label;
  return `${label} = ${shorten(recorded, 40).replace(/\s+/g, ' ').trim() || '""'}`;
}

function* lazily<Item>(items: readonly Item[], entryOf: (item: Item) => OutlineNode): Iterable<OutlineNode> {
  for (const item of items) yield entryOf(item);
}
