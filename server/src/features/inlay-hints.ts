/** Shows what a mark leaves unsaid: the type that was inferred, and the value that a derived use gives. */
import { InlayHintKind, type InlayHint, type Range } from 'vscode-languageserver';
import { insert, type Span } from '../base/text';
import { recordedSourceOf } from '../macro/arguments';
import type { Macro, Mark } from '../macro/model';
import { inferredTypeOf } from '../macro/parameters';
import { definitionOf } from '../macro/types';
import { textOf } from '../macro/values';
import type { MacroDocument } from './document';

export function inlayHints(document: MacroDocument, range: Range): InlayHint[] {
  const visible = document.spanOf(range);
  const isVisible = ({ start, end }: Span): boolean => start <= visible.end && visible.start <= end;
  return document.file.macros
    .filter((macro) => isVisible(macro.element))
    .flatMap((macro) =>
      macro.values
        .filter(isVisible)
        .flatMap((value) => value.marks.filter(isVisible))
        .flatMap((mark) => typeHint(document, mark) ?? derivedHint(document, macro, mark) ?? []),
    );
}

function typeHint(document: MacroDocument, mark: Mark): InlayHint | undefined {
  if (mark.statedType || !mark.defaultSpan) return undefined;
  const type = inferredTypeOf(mark, textOf(document.text, mark.value, mark.defaultSpan));
  const label = `:${type.name}`;
  return {
    position: document.positionAt(mark.nameSpan.end),
    label,
    kind: InlayHintKind.Type,
    tooltip: `Takes ${definitionOf(type).summary}.`,
    textEdits: document.textEdits([insert(mark.nameSpan.end, label)]),
  };
}

function derivedHint(document: MacroDocument, macro: Macro, mark: Mark): InlayHint | undefined {
  const parameter = macro.parameters.get(mark.name);
  if (!mark.derivation || !parameter || !document.isSound(macro)) return undefined;
  const derived = recordedSourceOf(document.text, parameter, mark);
  if (derived === undefined) return undefined;
  return {
    position: document.positionAt(mark.end - '}}'.length),
    label: `→ ${derived}`,
    tooltip: `What is sent when ${parameter.name} has its default.`,
    paddingLeft: true,
  };
}
