// Scripts that put any value, through any text steps, into any place of a command. No combination is ruled out:
// many make no sense, as some in real scripts do, and those must keep their behaviour too.
import fc from 'fast-check';
import { indented } from './generated-splices';

/** What callers pass. */
export const ARGUMENTS = [
  ...[
    '[]',
    '()',
    '[4]',
    '(4,)',
    '[4, 7]',
    '(4, 7, 12)',
    'list(range(1, 400))',
    '["4", "7"]',
    '[4.0]',
    '[None]',
    '{4}',
  ],
  ...[
    '["Pin"]',
    '("Pin",)',
    `("Pin", "Bob's (2), [a]")`,
    '["$Part"]',
    '[""]',
    `['"Pin"', '"Leaf"']`,
    '["a\\\\b"]',
  ],
  ...['(0, 0.5, 1.0)', '[(0, 0, 0), (1, 0, 0), (0, 1, 0)]'],
  ...['""', '" "', '"Pin"', '"Top,Holes"', `'"Pin",'`, `'Pipe 2"'`, '"C:\\\\a\\\\b.slb"', '"Face"', '"Body"'],
  ...['0', '1', '4', '4.0', '-2.5', '0.1 + 0.2', '"4"', '"007"', '"4.0"', '"4,7"', '"1/4"', '"2 in"'],
  ...['True', 'False', 'None', '"$Part"', '"$Size*2"', '"2*$Size"'],
];

const literal = fc.constantFrom(...ARGUMENTS);
const search = fc.constantFrom('simlab.getEntityFromGroup("g")', 'simlab.getBodiesFromGroup("g")');
const computed = fc.constantFrom(
  ...['int(x)', 'float(len(x))', 'int(x) / 4', 'x * 2', 'range(3, 6)', 'range(len(x))', 'tuple(x)', 'str(x)'],
  ...[
    '[int(i) for i in x]',
    '(int(x), 7)',
    'f"{x}"',
    'simlab.getModelName("CAD")',
    'simlab.getNormalFromFaceGroup("g")',
  ],
);
const anyValue = fc.oneof(literal, search, computed);

/** Values, steps and places that suit each other. Drawn with no such bias, hardly any command would make sense. */
interface Theme {
  readonly values: readonly string[];
  readonly steps: readonly string[];
  readonly places: readonly string[];
}

const THEMES: readonly Theme[] = [
  {
    values: [
      'simlab.getEntityFromGroup("g")',
      '[4, 7]',
      '(4,)',
      'range(len(x))',
      '[int(i) for i in x]',
      'int(x)',
    ],
    steps: [
      'str(§).strip("()[]")',
      '",".join(str(i) for i in §)',
      'listed(§)',
      'str(§)[1:-1]',
      'str(§).strip("()")',
    ],
    places: ['<Face>§</Face>', '<Face>§,</Face>'],
  },
  {
    values: ['simlab.getBodiesFromGroup("g")', '["Pin", "Leaf (2)"]', '("$Part",)', `["Bob's"]`, '[str(x)]'],
    steps: [
      `",".join('"{}"'.format(i) for i in §)`,
      `str(§).replace("'", '"').strip("()[]")`,
      `('"' + '","'.join(§) + '"')`,
    ],
    places: ['<Body>§</Body>', '<Body>§,</Body>'],
  },
  {
    values: ['"Pin"', '"$Part"', '""', 'str(x)', 'simlab.getModelName("CAD")', 'int(x)', '"a\\\\b"'],
    steps: ['§', 'str(§)'],
    places: [
      '<Body>"§",</Body>',
      '<Body>"Part §",</Body>',
      '<Name Value="§"/>',
      '<FileName Value="./out/§.slb"/>',
    ],
  },
  {
    values: [
      '4.0',
      'int(x)',
      'int(x) / 4',
      '"2*$Size"',
      '(0, 0.5, 1.0)',
      'simlab.getNormalFromFaceGroup("g")',
    ],
    steps: ['str(§)', 'str(§).strip("()[]")'],
    places: ['<Size Value="§ mm"/>', '<Size Value="§"/>', '<Direction Value="§,"/>', '<Version Value="§"/>'],
  },
];

/** Without a theme, any of `all`. With one, mostly what suits it. */
const mostly = (suitable: readonly string[] | undefined, all: fc.Arbitrary<string>) =>
  suitable ? fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...suitable) }, all) : all;

type Source = (rest: string[]) => string[];

/** Each gives `v` its value, from the parameter `x` or otherwise, around the rest of the function. */
const sourceOf = (known: fc.Arbitrary<string>): fc.Arbitrary<Source> =>
  fc.oneof(
    fc.constant<Source>((rest) => ['v = x', ...rest]),
    { weight: 5, arbitrary: known.map((value): Source => (rest) => [`v = ${value}`, ...rest]) },
    fc.tuple(known, known).map(([a, b]): Source => (rest) => [`v = ${a}`, 'if x:', `    v = ${b}`, ...rest]),
    known.map((value): Source => (rest) => [`for v in ${value}:`, ...indented(rest)]),
    fc
      .tuple(
        fc.oneof(search, fc.constantFrom('[4, 7]', '["Pin"]', 'list(simlab.getEntityFromGroup("g"))')),
        fc.constantFrom(
          ...[
            ['v.append(x)'],
            ['w = v', 'w.clear()'],
            ['spoil(v, x)'],
            ['v[0] = x'],
            ['v += [x]'],
            ['v = v[1:]'],
            ['del v[0]'],
          ],
          ...[
            ['if not v:', '    return'],
            ['if len(v) == 0:', '    simlab.note()'],
            ['if not v and x:', '    return'],
          ],
          ['if not v:', '    return', 'v = simlab.getEntityFromGroup("h")'],
        ),
      )
      .map(([value, between]): Source => (rest) => [`v = ${value}`, ...between, ...rest]),
    fc
      .tuple(known, known)
      .map(([a, b]): Source => (rest) => [
        'v = x',
        `for w, v in [(${a}, ${b}), (4, ${a})]:`,
        ...indented(rest),
      ]),
    fc
      .tuple(search, fc.constantFrom('v', 'len(v) > 0', 'v or x', 'not v', 'len(v) >= 0'))
      .map(([value, test]): Source => (rest) => [`v = ${value}`, `if ${test}:`, ...indented(rest)]),
  );

/** In each step, `§` stands for what the step before it gives. */
const TO_TEXT = [
  ...[
    '§',
    'str(§)',
    'str(§)',
    'str(§)',
    'repr(§)',
    'str(tuple(§))',
    'str(list(§))',
    '"%s" % §',
    '"{}".format(§)',
    '"%.1f" % §',
  ],
  ...[
    '",".join(§)',
    '",".join(str(i) for i in §)',
    '", ".join(map(str, §))',
    '" ".join(map(str, §))',
    'listed(§)',
  ],
  ...[`",".join('"{}"'.format(i) for i in §)`, `'","'.join(§)`, '"".join([str(i) + "," for i in §])'],
  ...[
    'str(§).strip("()[]")',
    `str(§).replace("'", '"').strip("()[]")`,
    'str(1 if § else 0)',
    '("OFF" if § else "ON")',
  ],
];
const ON_TEXT = [
  ...[
    '§.strip("()")',
    '§.strip("[]")',
    '§.strip("()[]")',
    '§.strip()',
    '§.rstrip(",")',
    '§[1:-1]',
    '§[1:-2]',
    '§.upper()',
  ],
  ...[
    `§.replace("'", '"')`,
    `§.replace("'", "")`,
    '§.replace(" ", "")',
    '§.replace("(", "").replace(")", "")',
  ],
  ...['(§ + ",")', `('"' + § + '"')`, '("$" + §)'],
];

/** Each gives statements, and an expression for the text. */
const textOf = (theme?: Theme) =>
  fc
    .tuple(
      mostly(theme?.steps, fc.constantFrom(...TO_TEXT)),
      fc.oneof(
        { weight: theme ? 4 : 1, arbitrary: fc.constant([]) },
        fc.array(fc.constantFrom(...ON_TEXT), { maxLength: 2 }),
      ),
      fc.constantFrom('in place', 'in place', 'in a variable', 'step by step', 'in a loop'),
    )
    .map(([first, more, where]): [string[], string] => {
      const apply = (input: string, step: string) => step.replace('§', () => input);
      const steps = [first, ...more];
      if (where === 'step by step') return [steps.map((step) => `v = ${apply('v', step)}`), 'v'];
      if (where === 'in a loop')
        return [['t = ""', 'for i in v:', '    t += str(i) + ","'], more.reduce(apply, 't')];
      return where === 'in place'
        ? [[], steps.reduce(apply, 'v')]
        : [[`t = ${steps.reduce(apply, 'v')}`], 't'];
    });

const LISTS = [
  '<Face>§</Face>',
  '<Face>§,</Face>',
  '<Face>9,§,</Face>',
  '<Body>§</Body>',
  '<Body>§,</Body>',
  '<Body>"§",</Body>',
  '<Body>"Part §",</Body>',
];
const VALUES = [
  ...[
    '<Size Value="§"/>',
    '<Size Value="§ mm"/>',
    '<Direction Value="§"/>',
    '<Direction Value="§,"/>',
    '<Point Value="0,§,1"/>',
  ],
  ...['<Name Value="§"/>', '<Name Value="§,"/>', '<Version Value="§"/>', '<Remesh Checked="§"/>'],
  ...['<FileName Value="§"/>', '<FileName Value="./out/§.slb"/>', '<Model>§</Model>'],
];

const entities = (list: string) => `<Entities><Model>m.gda</Model>${list}</Entities>`;
const add = (xml: string) => `xml += '''${xml}'''`;
const inSupport = (lines: string[]) => [add('<Support>'), ...lines, add('</Support>')];

/** Each gives the statements that add a list to `xml`, in a selection that the script puts together when it runs. */
const putTogether = (list: string) =>
  fc.constantFrom(
    inSupport(['if x:', `    ${add(entities(list))}`, 'else:', `    ${add('<Group>"All",</Group>')}`]),
    inSupport(['if x == 4:', `    ${add(entities(list))}`, 'elif x:', `    ${add('<Group>"All",</Group>')}`]),
    inSupport(['for turn in range(len(x)):', `    ${add(entities(list))}`]),
    inSupport(['for turn in (1, 2):', `    ${add(entities(list))}`]),
    inSupport(['for turn in (1, 2):', '    if x:', `        ${add(entities(list))}`]),
    inSupport([add(entities(list.replace(/Face|Body/g, `''' + KIND + '''`)))]),
    inSupport([add(entities(list.replace(/Face|Body/g, `''' + kind + '''`)))]),
  );

/** Each gives the statements that add the place to `xml`. */
const placeOf = (theme?: Theme) =>
  mostly(theme?.places, fc.constantFrom(...LISTS, ...VALUES)).chain((place) =>
    LISTS.includes(place)
      ? fc.oneof(
          { weight: 3, arbitrary: fc.constant(inSupport([add(entities(place))])) },
          fc.constant(
            inSupport([add(place.startsWith('<Body') ? place.replaceAll('Body', 'Group') : entities(place))]),
          ),
          putTogether(place),
        )
      : fc.constant([add(place)]),
  );

export interface Step {
  /** The body of a function of `x` and `kind`. */
  readonly lines: readonly string[];
  /** What the script itself passes for `x`. All other arguments come from callers that Convert cannot see. */
  readonly seen: readonly string[];
}

/** Each puts the text into a line of `place`. */
const splicing = fc.constantFrom<(line: string, text: string) => string>(
  (line, text) => line.replace('§', () => `''' + (${text}) + '''`),
  (line, text) => line.replace('§', () => `''' + (${text}) + '''`),
  (line, text) => line.replace('§', () => `''' + f'''{${text.includes("'") ? 'v' : text}}''' + '''`),
  (line, text) => line.replace(/(?<='''[^']*)§([^']*''')/, (_, rest) => `%s${rest} % (${text},)`),
);
/** Recorded commands share functions with the others, and give the defaults. */
const recorded = fc
  .constantFrom('4', '4.0', '004', '0,0,1', 'ON', '1')
  .map((value) => (line: string) => line.replace('§', value));

const stepOf = (theme?: Theme): fc.Arbitrary<Step> =>
  fc
    .record({
      withValue: sourceOf(mostly(theme?.values, anyValue)),
      text: textOf(theme),
      splice: fc.oneof({ weight: 8, arbitrary: splicing }, recorded),
      places: fc.oneof(
        { weight: 4, arbitrary: placeOf(theme) },
        fc
          .tuple(placeOf(theme), fc.constantFrom(...VALUES))
          .map(([first, second]) => [...first, add(second)]),
      ),
      tag: fc.constantFrom('Mesh', 'Merge'),
      seen: fc.array(literal, { maxLength: 2 }),
    })
    .map(({ withValue, text: [statements, expression], splice, places, tag, seen }) => ({
      seen,
      lines: withValue([
        ...statements,
        `xml = '<${tag} UUID="1">'`,
        ...places.map((line) => splice(line, expression)),
        add(`</${tag}>`),
        'simlab.execute(xml)',
      ]),
    }));

export const step = fc.oneof({ weight: 3, arbitrary: stepOf() }, ...THEMES.map((theme) => stepOf(theme)));

const PRELUDE = `from hwx import simlab
KIND = "Face"
def listed(ids):
    return ",".join(map(str, ids))
def spoil(items, item):
    items[:] = [item]
`;

/** It defines `step0`, `step1` and so on. */
export function scriptOf(steps: readonly Step[]) {
  const functions = steps.map(({ lines }, index) =>
    [`def step${index}(x, kind="Face"):`, ...indented([...lines])].join('\n'),
  );
  const calls = steps.flatMap(({ seen }, index) => seen.map((argument) => `step${index}(${argument})`));
  return [PRELUDE, ...functions, 'def main():', ...indented([...calls, 'pass']), ''].join('\n');
}
