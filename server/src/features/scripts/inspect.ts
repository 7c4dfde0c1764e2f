/** What the editor shows in a Python file: mistakes in its XML, and the commands that can be converted. */
import type { ScriptCommand, ScriptReport } from '../../protocol/scripts';
import { isSite } from '../../script/convert';
import { factsOf, hazardsAmong } from '../../script/convert/hazards';
import { findSites } from '../../script/convert/sites';
import { Obstacle } from '../../script/pieces';
import type { Script, Send } from '../../script/read';
import { scriptProblems } from './problems';

export function inspect(script: Script): ScriptReport {
  const facts = factsOf(script, '');
  const commands = findSites(script, hazardsAmong([facts])(facts)).map((found, index): ScriptCommand => ({
    start: startOf(found.send, script.sends[index - 1]),
    end: found.send.call.end,
    obstacle: isSite(found) ? undefined : found.obstacle.message,
  }));
  return { problems: scriptProblems(script), commands };
}

/** An assignment counts as part of a command only where it stands with its call, not as a constant far above. */
function startOf({ call, trace }: Send, previous: Send | undefined): number {
  const statements = trace instanceof Obstacle ? [] : trace.assignments.map(({ statement }) => statement);
  const own = statements.find(({ start }) => (previous?.call.end ?? 0) <= start && start < call.start);
  return (own ?? call).start;
}
