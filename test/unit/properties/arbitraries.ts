import fc from 'fast-check';

/** Each run draws the same cases. Set SEED to draw others. */
export const seed = Number(process.env.SEED ?? 20260302);

export const draw = <T>(arbitrary: fc.Arbitrary<T>, numRuns: number) =>
  fc.sample(arbitrary, { seed, numRuns });

export const joined = (piece: fc.Arbitrary<string>, maxLength = 5) =>
  fc.array(piece, { maxLength }).map((pieces) => pieces.join(''));

const HAZARDS = [
  ...`" ' """ ''' \\ \\n \\N{ { } {{ }} \${ $ \` */ /* // # % %s & &amp; < > ] ]]> | = , @param coding=x`.split(
    ' ',
  ),
  ...[' ', '\t', '\n', '\r', '\r\n', '\u0085', '\u00A0', '\u2028', '\uFEFF', '🔩', '支', 'ä', 'a', '0', '1'],
];
const RECORDED = [
  '',
  '5',
  '5 mm',
  '4.98100E-02',
  '-0',
  '1E+10 s',
  '007',
  'ON',
  'true',
  '0,0,1',
  ' 1 mm, 2 mm,',
  '4,7,',
  '"a",',
  '"a", "b",',
  '$A',
  'C:\\a\\b.stp',
];

/** Text that XML can hold, rich in what ends a literal, a comment or a mark. */
export const hazardousText = joined(
  fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(...HAZARDS) },
    fc.string({ unit: 'grapheme', maxLength: 2 }),
  ),
);

export const valueText = fc.oneof(fc.constantFrom(...RECORDED), hazardousText);

/** As a file would have it: escaped no more than needed, with braces as references where they would open a mark. */
export function asSource(text: string, quote = '') {
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll(']]>', ']]&gt;');
  const quoted = quote ? escaped.replaceAll(quote, quote === '"' ? '&quot;' : '&apos;') : escaped;
  return quoted.includes('{{') ? quoted.replaceAll('{', '&#123;').replaceAll('}', '&#125;') : quoted;
}

export const xmlName = fc.constantFrom(
  ...'Model Body Face Group Entities Value Name KEY Checked FileName Class None str toString a.b x-1 _ _2 tag 支持 größe'.split(
    ' ',
  ),
);

const attributes = fc
  .uniqueArray(fc.tuple(xmlName, valueText, fc.constantFrom('"', "'")), {
    maxLength: 3,
    selector: ([name]) => name,
  })
  .map((all) =>
    all.map(([name, text, quote]) => ` ${name}=${quote}${asSource(text, quote)}${quote}`).join(''),
  );

export const comment = hazardousText.map((text) => `<!--${text.replaceAll('-', '_')}-->`);
const cdata = valueText.map((text) => `<![CDATA[${text.replaceAll('>', ')')}]]>`);
const leafText = fc.oneof(
  { weight: 6, arbitrary: valueText.map((text) => asSource(text)) },
  cdata,
  fc.tuple(comment, cdata).map((parts) => parts.join('')),
);

const { children } = fc.letrec<{ element: string; children: string }>((tie) => ({
  children: joined(
    fc.oneof({ weight: 6, arbitrary: tie('element') }, comment, fc.constantFrom('\n  ', '\r\n\t')),
    4,
  ),
  element: fc
    .tuple(xmlName, attributes, fc.oneof({ maxDepth: 3 }, leafText, fc.constant(undefined), tie('children')))
    .map(([tag, rest, content]) =>
      content === undefined ? `<${tag}${rest}/>` : `<${tag}${rest}>${content}</${tag}>`,
    ),
}));

/** A well-formed command without marks. */
export const recording = fc
  .tuple(xmlName, children)
  .map(([tag, content]) => `<${tag} UUID="1"><Output/>${content}</${tag}>`);

/** What a call without arguments must send for such a command. */
export function asSent(text: string) {
  return text.replace(/\r\n?/g, '\n').replaceAll('&#123;', '{').replaceAll('&#125;', '}');
}
