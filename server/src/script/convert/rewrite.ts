/** The edits that turn one script's commands into calls. Nothing outside them changes. */
import { encloses, replace, type Edit } from '../../base/text';
import { Obstacle } from '../pieces';
import { lineStartAt, matchAt } from '../python/lines';
import type { SyntaxNode } from '../python/tree';
import type { Script } from '../read';
import type { Binding } from './bind';
import { callText } from './calls';
import { preambleFor, type LibraryPlace } from './preamble';
import type { Site } from './sites';

export function rewrite(script: Script, bindings: ReadonlyMap<Site, Binding>, library: LibraryPlace): Edit[] {
  if (bindings.size === 0) return [];
  const { name, edit } = preambleFor(script, library);
  const converted = new Set([...bindings.keys()].map(({ send }) => send));
  // Statements that a command which stays needs, and those that have been dealt with.
  const settled = new Set(
    script.sends.flatMap((send) =>
      converted.has(send) || send.trace instanceof Obstacle
        ? []
        : send.trace.assignments.map(({ statement }) => statement),
    ),
  );
  const edits = [...bindings].flatMap(([site, binding]) => {
    const removed = [...new Set(site.trace.assignments.map(({ statement }) => statement))].filter(
      // A statement whose block does not hold the call may be the only one in it, and a block cannot be empty.
      (statement) =>
        statement !== site.target &&
        !settled.has(statement) &&
        encloses(statement.parent ?? statement, site.target),
    );
    for (const statement of removed) settled.add(statement);
    return [
      ...removed.map((statement) => removal(script.text, statement)),
      replace(site.target, callText(script, site, binding, name, removed)),
    ];
  });
  return edit ? [edit, ...edits] : edits;
}

/** Takes the statement's lines with it, unless it shares one with a comment or another statement. */
function removal(text: string, { start, end }: SyntaxNode): Edit {
  const after = end + (matchAt(/[ \t]*;?[ \t]*/y, text, end)?.length ?? 0);
  const lineStart = lineStartAt(text, start);
  const lineEnd = text.slice(lineStart, start).trim() === '' ? matchAt(/\r\n?|\n/y, text, after) : undefined;
  return replace(lineEnd ? { start: lineStart, end: after + lineEnd.length } : { start, end: after }, '');
}
