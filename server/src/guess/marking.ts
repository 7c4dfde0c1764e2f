/** The edits that add marks. None of them changes what a call without arguments sends. */
import { replace, type Edit, type Span } from '../base/text';
import type { Spot } from './links/places';
import { declarationText, markText } from '../macro/mark-text';
import { canDeclare, fillsValue, type Macro, type Value } from '../macro/model';
import { propose, type Proposal } from './proposals';
import type { Candidate } from './proposals/candidates';
import { textOf } from '../macro/values';

/** Marks spots as the uses of a parameter that has no default. The first takes the declaration. */
export function markRequired(spots: readonly Spot[], { name, type }: Proposal): Edit[] {
  return spots.map((spot, index) =>
    replace(
      spot,
      index === 0 ? markText(spot.value, name, type, undefined) : `{{${name}${spot.derivation ?? ''}}}`,
    ),
  );
}

export function markCandidate(macro: Macro, candidate: Candidate): Edit[] {
  return markSpots(
    macro,
    candidate.mentions.map(({ spot }) => spot),
    candidate,
  );
}

/** Marks spots as one parameter. Unless the macro has it already, the first takes the declaration. */
export function markSpots(macro: Macro, spots: readonly Spot[], proposal: Proposal): Edit[] {
  const existing = macro.parameters.get(proposal.name)?.declaration;
  const [first] = spots;
  if (!first) return [];
  const declared = sourceOf(macro, existing?.defaultSpan ?? first);
  return spots.flatMap((spot) => {
    const isUse = existing !== undefined || spot !== first;
    if (spot.derivation || (isUse && sourceOf(macro, spot) === declared))
      return replace(spot, `{{${proposal.name}${spot.derivation ?? ''}}}`);
    // A use that is spelled in its own way repeats the declaration, which keeps its spelling.
    return canDeclare(spot.value) ? replace(spot, declare(macro, spot.value, spot, proposal)) : [];
  });
}

/** Gives a part of a value, or all of it, a new parameter of its own. */
export function markPart(macro: Macro, value: Value, part: Span): Edit {
  const mark = declare(macro, value, part, propose(macro, value, part));
  const followsBrace = macro.text[part.start - 1] === '{';
  return followsBrace
    ? replace({ start: part.start - 1, end: part.end }, `&#123;${mark}`)
    : replace(part, mark);
}

function sourceOf(macro: Macro, span: Span): string {
  return macro.text.slice(span.start, span.end);
}

function declare(macro: Macro, value: Value, part: Span, proposal: Proposal): string {
  return declarationText(
    value,
    fillsValue(part, value),
    proposal,
    textOf(macro.text, value, part),
    sourceOf(macro, part),
  );
}
