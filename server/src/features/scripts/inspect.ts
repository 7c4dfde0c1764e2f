/** What the editor shows in a Python file: mistakes in its XML, and the commands that can be converted. */
import type { ScriptCommand, ScriptReport } from '../../protocol/scripts';
import { findConvertibles } from '../../convert/find';
import { surroundingsAmong } from '../../convert/surroundings';
import { Obstacle } from '../../script/pieces';
import type { Script } from '../../script/read';
import type { WrittenCommand } from '../../script/written-commands';
import { scriptProblems } from './problems';

export function inspect(script: Script): ScriptReport {
  const surroundings = surroundingsAmong([{ script, module: '' }])(script);
  // With typed arguments, which the editor offers first.
  const commands = findConvertibles(script, script.commands, surroundings).map(
    (finding, index): ScriptCommand => ({
      start: startOf(finding.command, script.commands[index - 1]),
      end: finding.command.node.end,
      obstacle: 'obstacle' in finding ? finding.obstacle.message : undefined,
    }),
  );
  return { problems: scriptProblems(script), commands };
}

/** An assignment counts as part of a command only where it stands with its call, not as a constant far above. */
function startOf({ node, trace }: WrittenCommand, previous: WrittenCommand | undefined): number {
  const statements = trace instanceof Obstacle ? [] : trace.assignments.map(({ statement }) => statement);
  const own = statements.find(({ start }) => (previous?.node.end ?? 0) <= start && start < node.start);
  return (own ?? node).start;
}
