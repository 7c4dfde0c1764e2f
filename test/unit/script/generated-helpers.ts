// Scripts like a team's library: helpers that turn lists, numbers and switches into text, and callers of those.
import fc from 'fast-check';
import { indented } from './generated-splices';

const splice = (expression: string) => `''' + ${expression} + '''`;

/** Ways to spell a list `items`, each with the arguments for which it gives a sound command. */
const ID_LISTS = [
  [`${splice('str(items).strip("()[]")')},`, ['[4, 7]', '(4, 7)', '[4]', '4', '"4"']],
  [splice('str(items)[1:-1]'), ['[4, 7]', '(4,)', '[12]']],
  [`${splice('",".join(str(i) for i in items)')},`, ['[4, 7]', '(4,)', '["4", "7"]']],
  [splice('", ".join(map(str, items))'), ['[4, 7]', 'range(3, 6)', '("12",)']],
  [`${splice('f"{items}"')},`, ['4', '"4"', '"4,7"']],
  [splice('added'), ['[4, 7]', '("4",)']],
] as const;
const NAME_LISTS = [
  [`"${splice('items')}",`, ['"Pin"', '"Leaf, left (2)"', '"支持台"']],
  [splice(`str(items).replace("'", '"').strip("()")`), ['("Pin", "Leaf")', '("Pin",)']],
  [`${splice(`",".join(f'"{n}"' for n in items)`)},`, ['["Pin", "Leaf [1]"]', '("Pin",)']],
  [`"${splice(`'","'.join(items)`)}",`, ['["Pin", "Leaf"]', '["Pin"]']],
] as const;

const SIZES = [
  [`${splice('str(size)')} mm`, ['4', '2.50', '"2.5"', '4.0']],
  [splice('f"{size} mm"'), ['4', '0.1 + 0.2', '"4"']],
  [splice('f"{size}"'), ['4.0', '"4 in"', '"$Size"']],
  [`${splice('"%.1f" % size')} mm`, ['2.25', '4']],
  ['5 mm', ['None']],
] as const;
const SWITCHES = [splice('f"{1 if wanted else 0}"'), splice('("OFF" if wanted else "ON")'), '1'];

const entities = (kind: string, list: string) =>
  `<Entities><Model>${splice('f"{model}"')}</Model><${kind}>${list}</${kind}></Entities>`;
const add = (text: string) => `xml += '''${text}'''`;

/** Each gives the statements that add a selection to `xml`. */
const SELECTIONS: ((kind: string, list: string) => string[])[] = [
  (kind, list) => [add(entities(kind, list))],
  (kind, list) => [`kind = "${kind}"`, add(entities(splice('kind'), list))],
  (kind, list) => [
    'if wanted:',
    ...indented([add(entities(kind, list))]),
    'else:',
    ...indented([add('<Group>"All",</Group>')]),
  ],
  (kind, list) => ['for model in ("a.gda", "b.gda"):', ...indented([add(entities(kind, list))])],
  (kind, list) => [
    'for model in ("a.gda", "b.gda", ""):',
    ...indented(['if model:', ...indented([add(entities(kind, list))])]),
  ],
];

const withArguments = (forms: readonly (readonly [string, readonly string[]])[]) =>
  fc.constantFrom(...forms).chain(([text, values]) =>
    fc.record({
      text: fc.constant(text),
      values: fc.array(fc.constantFrom(...values), { minLength: 2, maxLength: 2 }),
    }),
  );

const helper = fc
  .record({
    tag: fc.constantFrom('Mesh', 'Merge', 'Fill'),
    listed: fc.oneof(
      fc.tuple(fc.constantFrom('Face', 'Edge'), withArguments(ID_LISTS)),
      fc.tuple(fc.constant('Body'), withArguments(NAME_LISTS)),
    ),
    size: withArguments(SIZES),
    flag: fc.constantFrom(...SWITCHES),
    selection: fc.constantFrom(...SELECTIONS),
  })
  .map(({ tag, listed: [kind, list], size, flag, selection }) => {
    const body = [
      ...(list.text.includes('added') ? ['added = ""', 'for i in items:', '    added += str(i) + ","'] : []),
      `xml = '<${tag} UUID="1"><SupportEntities>'`,
      ...selection(kind, list.text),
      add(`</SupportEntities><Size Value="${size.text}"/><Flat Value="${flag}"/></${tag}>`),
      'simlab.execute(xml)',
    ];
    const calls = ['True', '0'].map(
      (wanted, index) => `(${list.values[index]}, ${size.values[index]}, ${wanted})`,
    );
    return (name: string) =>
      [
        `def ${name}(items, size, wanted, model="m.gda"):`,
        ...indented(body),
        ...calls.map((call) => name + call),
      ].join('\n');
  });

export const helperScript = fc
  .array(helper, { minLength: 6, maxLength: 6 })
  .map(
    (helpers) =>
      `from hwx import simlab\n\n${helpers.map((write, index) => write(`step${index}`)).join('\n\n')}\n`,
  );
