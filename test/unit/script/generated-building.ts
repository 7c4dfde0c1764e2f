// Scripts that put a command together in steps: in a string or a list, under `if` and in loops, and filled in last.
import fc from 'fast-check';
import { indented } from './generated-splices';

interface Holder {
  readonly start: (text: string) => string[];
  readonly add: (text: string) => string;
  readonly finish: string[];
}

const HOLDERS: Holder[] = [
  { start: (text) => [`xml = ${text}`], add: (text) => `xml += ${text}`, finish: [] },
  { start: (text) => [`xml = ${text}`], add: (text) => `xml = xml + ${text}`, finish: [] },
  {
    start: (text) => [`parts = [${text}]`],
    add: (text) => `parts.append(${text})`,
    finish: ['xml = "".join(parts)'],
  },
  {
    start: (text) => ['parts = []', `parts.append(${text})`],
    add: (text) => `parts += [${text}]`,
    finish: ['xml = "\\n".join(parts)'],
  },
  {
    start: (text) => [`parts = [${text}]`],
    add: (text) => `parts.extend((${text},))`,
    finish: ['xml = " ".join(parts)'],
  },
];

const FACES = `'<Entities><Model>m</Model><Face>4,7,</Face></Entities>'`;
const BODY = `'<Entities><Model>m</Model><Body>"' + name + '",</Body></Entities>'`;
const EDGES = `'<Entities><Model>n</Model><Edge>9,</Edge></Entities>'`;

/** Each gives the statements that add a selection. */
const CONTROLS: ((add: Holder['add']) => string[])[] = [
  (add) => [add(FACES), add(BODY)],
  (add) => ['if wanted:', ...indented([add(FACES)]), 'else:', ...indented([add(EDGES)])],
  (add) => [add(EDGES), 'if wanted:', ...indented([add(FACES)])],
  (add) => [add(`(${FACES} if wanted else ${EDGES})`)],
  (add) => ['for name in names:', ...indented([add(BODY)])],
  (add) => ['for name in names:', ...indented(['if name != "b":', ...indented([add(BODY)])])],
  (add) => [add(`"".join(${BODY} for name in names)`)],
];

/** The value of `<Size>`, and the statements that fill it in. */
const FILLINGS = [
  [`' + str(size) + '`, []],
  ['%s', ['xml %= size']],
  ['{}', ['xml = xml.format(size)']],
] as const;

const step = fc
  .tuple(fc.constantFrom(...HOLDERS), fc.constantFrom(...CONTROLS), fc.constantFrom(...FILLINGS))
  .map(([{ start, add, finish }, control, [size, filling]]) => [
    ...start(`'<Mesh UUID="1"><SupportEntities>'`),
    ...control(add),
    add(`'</SupportEntities><Size Value="${size} mm"/></Mesh>'`),
    ...finish,
    ...filling,
    'simlab.execute(xml)',
  ]);

export const buildingScript = fc
  .array(step, { minLength: 6, maxLength: 6 })
  .map((steps) =>
    [
      'from hwx import simlab',
      ...steps.flatMap((body, index) => [
        `def step${index}(wanted, names, size, name="Pin"):`,
        ...indented(body),
        `step${index}(True, ["a", "b"], 2)`,
        `step${index}(False, ["c"], 0.5)\n`,
      ]),
    ].join('\n'),
  );
