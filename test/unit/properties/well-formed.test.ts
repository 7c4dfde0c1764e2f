import fc from 'fast-check';
import { expect, it } from 'vitest';
import { analyze } from '../../../server/src/macro/analyze';
import { folderWith } from '../../support/folder';
import { evaluate } from '../../support/python';
import { sample, XML_SAMPLES } from '../../support/samples';
import { draw, recording } from './arbitraries';

const INSERTIONS = [
  ...`< > / " ' = & ; &amp; &#0; &#65; &#x41; &#X41; &lt &LT; ]]> <![CDATA[ <![cdata[ <!-- --> -- <! <? ?> <?a?> <?xml?> <?XML?>`.split(
    ' ',
  ),
  ...[
    '<?xml version="1.0"?>',
    '<?xml version="1.0" standalone="no"?>',
    '<a/>',
    '</a>',
    '<a>',
    ' a="1"',
    ' Value="1"',
    '<!---->',
    '<?a b?>',
  ],
  ...['', ' ', '\n', '\t', '\0', '\u000C', '\uFFFE', '1', '-', ':', 'ä', '~', '{{', '</_>'],
];

const mutation = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...INSERTIONS));
const original = fc.oneof(
  fc.constantFrom(...XML_SAMPLES.map(sample), '<a/>', '<?xml version="1.0"?><a b="c">d</a>'),
  recording,
);
const mutated = fc
  .tuple(original, fc.array(mutation, { minLength: 1, maxLength: 3 }))
  .map(([text, mutations]) =>
    mutations.reduce((result, [at, cut, insertion]) => {
      const characters = [...result];
      return characters.toSpliced(at % (characters.length + 1), cut, insertion).join('');
    }, text),
  );

const EXPAT = `
from xml.parsers import expat
def is_well_formed(text):
    try:
        expat.ParserCreate().Parse(text, True)
        return True
    except expat.ExpatError:
        return False
result = [is_well_formed(text) for text in given]`;

/** The stated limit: sax takes the names of XML's fifth edition, and expat the fewer of the fourth. */
const hasExoticName = ({ roots }: ReturnType<typeof analyze>['xml']): boolean => {
  const isExotic = (element: (typeof roots)[number]): boolean =>
    /[^ -~äöß支持台]/.test(element.tag + element.attributes.map(({ name }) => name).join('')) ||
    element.children.some(isExotic);
  return roots.some(isExotic);
};

/** Only newer releases of expat check the version's number. We never send the declaration. */
const hasOddVersion = (text: string) => /^<\?xml\s+version\s*=\s*(["'])(?!1\.\d+\1)/.test(text);

it('we and expat agree on which mutated documents are well-formed', () => {
  const documents = draw(mutated, Number(process.env.RUNS ?? 10_000));
  const verdicts: boolean[] = evaluate(folderWith(), EXPAT, documents);

  const disagreements = documents.filter((text, index) => {
    const { xml } = analyze(text);
    return (xml.problems.length === 0) !== verdicts[index] && !hasExoticName(xml) && !hasOddVersion(text);
  });

  expect(disagreements.sort((a, b) => a.length - b.length).slice(0, 5)).toEqual([]);
  expect(verdicts.filter(Boolean).length).toBeGreaterThan(documents.length / 20);
});
