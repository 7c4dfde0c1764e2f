import { groupBy, memoize } from '../../base/collections';
import { certain } from '../../base/invariant';
import { problemAt, type Problem } from '../../base/problems';
import { shorten, withLineFeeds } from '../../base/text';
import type { Macro, MacroFile } from '../../macro/model';
import { ancestryOf } from '../../macro/values';
import { decode } from '../../xml/characters';
import { parseXml } from '../../xml/parse';
import { contentOf, openingNameOf, walk, type XmlElement } from '../../xml/tree';
import { templateCode } from '../python/functions';
import { identifierFrom, insideTripleQuotes, pythonLiteral, STEP } from '../python/syntax';
import { joinSentText, render } from '../render';
import type { Target } from '../target';
import { keywordsIn, type Keyword } from './keywords';
import runtime from './runtime.py?raw';

export const pythonTree: Target = {
  label: 'Python (ElementTree)',
  comment: '#',
  filePattern: /_tree\.py$/i,
  hasCommonName: true,
  fileName: (stem) => `${identifierFrom(stem, '_')}_tree.py`,
  problemsWith,
  emit: ({ macros }) => macros.map(emit).join(''),
};

function problemsWith({ macros, xml }: MacroFile): Problem[] {
  const [macro, other] = macros;
  if (!macro || other || macro.steps.length !== 1 || macro.commands.length !== 1) {
    const message =
      'The python-tree target is for a file with a single command. Use the python target, or give the command a file of its own.';
    return xml.roots.map((root) => problemAt(openingNameOf(root), 'not-single-command', message));
  }
  const problems = [...macro.parameters.values()]
    .filter((parameter) => parameter.default === undefined)
    .map(({ name, declaration }) =>
      problemAt(
        declaration,
        'required-mark',
        `The python-tree target needs a default for "${name}", to build the recorded tree.`,
      ),
    );
  walk(macro.element, (element) => {
    if ([element.tag, ...element.attributes.map(({ name }) => name)].some((name) => /:|^xmlns$/.test(name))) {
      problems.push(
        problemAt(
          openingNameOf(element),
          'namespace',
          'The python-tree target cannot keep XML namespaces. Use the python target.',
        ),
      );
    }
  });
  return problems;
}

function emit(macro: Macro): string {
  const rendering = render(macro);
  const recording = joinSentText(
    certain(rendering.ok ? rendering.commands[0] : undefined, 'the recorded command'),
  );
  const keywords = keywordsIn(certain(parseXml(recording).roots[0], 'the root of the recorded command'));
  const notes = keywords.map(
    (keyword) => `${keyword.name}=${pythonLiteral(shorten(recordedValue(recording, keyword)))}`,
  );
  const places = keywords.map((keyword) => {
    const attribute = keyword.attribute ? pythonLiteral(keyword.attribute.name) : 'None';
    return `${STEP}${pythonLiteral(keyword.name)}: (${pythonLiteral(elementPath(keyword))}, ${attribute}),\n`;
  });
  const parts = new Map([
    ['"RECORDING"', templateCode([recording])],
    ['KEYWORDS', insideTripleQuotes(notes.join(`\n${STEP}${STEP}`)) || 'none'],
    [' = {}', ` = {\n${places.join('')}}`],
  ]);
  return withLineFeeds(runtime).replace(/"RECORDING"|KEYWORDS| = \{\}/g, (placeholder) =>
    certain(parts.get(placeholder), placeholder),
  );
}

function recordedValue(recording: string, { element, attribute }: Keyword): string {
  const { start, end } = attribute ?? contentOf(element);
  return decode(recording.slice(start, end), attribute?.quote ?? 'content');
}

/** Each child's step in an ElementTree path, with a position where its tag repeats. */
const stepsBelow = memoize(
  (parent: XmlElement): ReadonlyMap<XmlElement, string> =>
    new Map(
      [...groupBy(parent.children, (child) => child.tag)].flatMap(([tag, children]) =>
        children.map(
          (child, index) => [child, children.length > 1 ? `${tag}[${String(index + 1)}]` : tag] as const,
        ),
      ),
    ),
);

function elementPath(keyword: Keyword): string {
  return (
    ancestryOf(keyword)
      .map((element) => element.parent && stepsBelow(element.parent).get(element))
      .join('/') || '.'
  );
}
