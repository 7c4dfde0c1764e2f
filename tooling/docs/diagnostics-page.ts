import { RULE_GROUPS } from '../../server/src/base/rules';
import type { Rule, Trigger } from '../../server/src/base/rules/rule';

const INTRODUCTION = `\
# Diagnostics

<!-- Made from server/src/base/rules by "npm run docs". -->

The editor shows each problem with its code, and most have a quick fix. \`simlab-macros check\` prints the same problems. In the examples, \`-\` is wrong and \`+\` is right.

| Severity | Means                                                  | \`check\` fails |
| -------- | ------------------------------------------------------ | ------------- |
| error    | Nothing is generated from the file.                    | yes           |
| warning  | Most likely a mistake, which SimLab may only log.         | yes           |
| note     | A guess at what you meant, which may be wrong. | no            |
`;

const WHEN: Partial<Record<Trigger, string>> = {
  import: ', on importing a recording',
  'generate python-batch': ', on generating a batch script',
  'generate python-tree': ', on generating an ElementTree module',
};

export function diagnosticsPage(): string {
  const groups = Object.entries(RULE_GROUPS).flatMap(([title, rules]) => [
    `## ${title}\n`,
    ...Object.entries<Rule>(rules).map(([code, rule]) => sectionOf(code, rule)),
  ]);
  return [INTRODUCTION, ...groups].join('\n');
}

function sectionOf(
  code: string,
  { severity, reason, trigger = 'check macro', wrong, right, repeats }: Rule,
): string {
  const repetition = repeats ? ` Each «part» below stands ${repeats.toLocaleString('en-US')} times.` : '';
  const example = wrong.replace(/^/gm, '- ') + '\n' + right.replace(/^/gm, '+ ');
  return `### ${code}\n\n_${severity}${WHEN[trigger] ?? ''}._ ${reason}${repetition}\n\n\`\`\`diff\n${example}\n\`\`\`\n`;
}
