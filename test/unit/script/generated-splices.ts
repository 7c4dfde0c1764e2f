// Scripts that splice any text into their commands, in every way that Python has to build a string.
import fc from 'fast-check';

const PRELUDE = `from hwx import simlab
name, size, ids, count = "Pin 1", 2.5, (4, 7), 0
bodies = '"a","b",'
def tick():
    global count
    count += 1
    simlab.tick(count)
    return str(count)
`;

type Part = string | { readonly code: string };

const splice = fc
  .constantFrom('name', 'name', 'str(size)', 'str(ids)[1:-1]', 'tick()', 'str(count)')
  .map((code) => ({ code }));
const fixed = fc.constantFrom(
  '5 mm',
  '0.50',
  '5',
  'ON',
  'off',
  '',
  ' x',
  'R&amp;D',
  '{{1}}',
  '100%',
  'C:\\new',
  '支持台',
  '$Size',
  '0,0,1',
  '}',
);
const value = fc.array(fc.oneof({ arbitrary: fixed, weight: 2 }, splice), {
  minLength: 1,
  maxLength: 3,
  size: 'xsmall',
});
const selection = fc.oneof(
  fc.constantFrom<Part[]>([], ['"a",'], ['"a","b",']),
  splice.map((part) => ['"', part, '",']),
  fc.constant([{ code: 'bodies' }]),
);

const command = fc
  .tuple(
    fc.constantFrom('Mesh', 'Break', 'No.Of-Copies'),
    value,
    value,
    selection,
    fc.boolean(),
    fc.constantFrom('', '\n  ', '<!-- c -->'),
  )
  .map(([tag, first, second, bodies, isSwapped, gap]): Part[] => {
    const attributes = [
      [' Value="', ...first, '"'],
      [' Max="', ...second, '"'],
    ];
    const entities = ['<Entities><Body>', ...bodies, '</Body></Entities>'];
    return [
      ` <${tag} UUID="1">${gap}`,
      ...entities,
      '<Size',
      ...(isSwapped ? attributes.reverse() : attributes).flat(),
      `/>${gap}</${tag}>`,
    ];
  });

const quoted = (text: string) => `'''${text.replaceAll('\\', '\\\\')}'''`;
const operand = (part: Part) => (typeof part === 'string' ? quoted(part) : part.code);
const codes = (parts: Part[]) =>
  parts.flatMap((part) => (typeof part === 'string' ? [] : `${part.code},`)).join(' ');
const template = (parts: Part[], doubled: RegExp, field: (code: string) => string) =>
  quoted(
    parts
      .map((part) => (typeof part === 'string' ? part.replace(doubled, '$&$&') : field(part.code)))
      .join(''),
  );

/** Each gives the statements that leave the command in `xml`. */
const FORMS: ((parts: Part[]) => string[])[] = [
  (parts) => [`xml = ${parts.map(operand).join(' + ')}`],
  (parts) => [`xml = f${template(parts, /[{}]/g, (code) => `{${code}}`)}`],
  (parts) => [`xml = f${template(parts, /[{}]/g, (code) => `{${code}:_>7}`)}`],
  (parts) => [`xml = ${template(parts, /[{}]/g, () => '{}')}.format(${codes(parts)})`],
  (parts) => [`xml = ${template(parts, /%/g, () => '%s')} % (${codes(parts)})`],
  (parts) => ['xml = ""', ...parts.map((part) => `xml += ${operand(part)}`)],
];

export const indented = (lines: string[]) => lines.map((line) => `    ${line}`);
const SEND = 'simlab.execute(xml)';

const SETTINGS: ((building: string[]) => string[])[] = [
  (building) => [...building, `${SEND};`],
  (building) => ['def step():', ...indented([...building, SEND]), 'step()'],
  (building) => ['for name in ("a", "b"):', ...indented([...building, SEND])],
  (building) => [...building, 'name = tick()', SEND],
  (building) => [...building, 'if size:', ...indented([SEND])],
];

const block = fc
  .tuple(command, fc.constantFrom(...FORMS), fc.constantFrom(...SETTINGS))
  .map(([parts, form, setting]) => setting(form(parts)).join('\n'));
export const splicingScript = fc
  .tuple(fc.array(block, { minLength: 6, maxLength: 6 }), fc.constantFrom('\n', '\r\n'))
  .map(([blocks, lineEnd]) => `${PRELUDE}\n${blocks.join('\n\n')}\n`.replaceAll('\n', lineEnd));
