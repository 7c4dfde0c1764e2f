import { describe, expect, it } from 'vitest';
import { evaluate } from '../../support/python';
import { convertScript } from './support';

const typed = (code: string) => convertScript(code, { typed: true });
const send = (inner: string) => `simlab.execute('''<A UUID="1">${inner}</A>''')`;
const entities = (kind: string, list: string) =>
  `<Entities><Model>m</Model><${kind}>${list}</${kind}></Entities>`;
const splice = (expression: string) => `''' + ${expression} + '''`;

/** Converts `def f(x)`, which is played with each of `values`, and gives its new body and the cautions. */
function convertFunction(lines: string[], values: string[], above = '') {
  const body = lines.map((line) => `    ${line}\n`).join('');
  const { code, ...rest } = typed(
    `${above}def f(x):\n${body}${values.map((value) => `f(${value})\n`).join('')}`,
  );
  return { ...rest, body: code.match(/(?<=^ {4}).*/gm)!.join('\n') };
}

const bodyOf = (lines: string[], values: string[], above = '') => convertFunction(lines, values, above).body;

/** The same, but the function itself gives `x` each of the values, so that they are proved. */
function provedBodyOf(lines: string[], values: string[], above = '') {
  const choice = values.map((value, turn) =>
    turn < values.length - 1 ? `${value} if x == ${turn} else` : value,
  );
  return bodyOf([`x = ${choice.join(' ')}`, ...lines], [...values.keys()].map(String), above).replace(
    /^.*\n/,
    '',
  );
}

const SEARCH = 'simlab.getEntityFromGroup(x)';
const sendIds = send(entities('Face', `${splice('str(ids).strip("()[]")')},`));

describe('a proved list is passed as the user has it', () => {
  it.each([
    ['str(x).strip("()[]") + ","', ['[4, 7]', '(4,)', '4']],
    ['str(x)[1:-1] + ","', ['[4, 7]', '[int("4")]']],
    ['str(tuple(x)).strip("()")', ['[4, 7]', '[4]', 'range(2)']],
    ['str(x).replace("[", "").replace("]", "") + ","', ['sorted((7, 4))']],
    ['",".join(str(i) for i in x) + ","', ['[4, 7]', '("4", "7")']],
    ['", ".join(map(str, x))', ['range(3, 6)']],
    ['"".join([f"{i}," for i in x])', ['[4, 7]']],
    ['str(x) + ","', ['4', '"4"', '"4,7"', 'len("a") + 1']],
  ])('ids: %s', (expression, values) => {
    expect(provedBodyOf([send(entities('Face', splice(expression)))], values)).toBe('a(model="m", faces=x)');
  });

  it.each([
    [`'"' + x + '",'`, ['"Pin, left"']],
    [`'"{}",'.format(x)`, ['"Pin"']],
    [`str(x).replace("'", '"').strip("()")`, ['("Pin", "Leaf (1)")', '("Pin",)']],
    [`",".join(f'"{n}"' for n in x) + ","`, ['["Pin", "Leaf"]']],
    [`'"' + '","'.join(x) + '",'`, ['["Pin", "Leaf"]', '["Pin"]']],
  ])('names: %s', (expression, values) => {
    expect(provedBodyOf([send(entities('Body', splice(expression)))], values)).toBe('a(model="m", bodies=x)');
  });

  it('in a list, where a name may start with $', () => {
    expect(provedBodyOf([send(entities('Body', `"${splice('x')}",`))], ['"$Part"'])).toBe(
      'a(model="m", bodies=[x])',
    );
  });

  it.each([
    ['a variable', ['text = str(x).strip("[]")']],
    ['variables in a row', ['text = str(x)', 'text = text.strip("[]")']],
    ['a loop', ['text = ""', 'for i in x:', '    text += str(i) + ","']],
    ["a function of the user's", ['text = listed(x)']],
  ])('through %s, and no helper variable stays', (_, lines) => {
    const above = 'def listed(ids):\n  return ",".join(map(str, ids))\n';
    expect(provedBodyOf([...lines, send(entities('Face', splice('text')))], ['[4, 7]'], above)).toBe(
      'a(model="m", faces=x)',
    );
  });

  it('keeps a helper variable that other code reads', () => {
    const lines = ['text = str(x).strip("[]")', send(entities('Face', splice('text'))), 'simlab.note(text)'];
    expect(provedBodyOf(lines, ['[4, 7]'])).toBe(`${lines[0]}\na(model="m", faces=x)\n${lines[2]}`);
  });
});

it.each([
  ['for name, size in [("Pin", 2), ("Leaf", 3.5)]:', 'bodies=name, size=size'],
  ['for size, name in enumerate(("Pin", "$Part")):', 'bodies=[name], size=size'],
  ['for size, name in enumerate(x):', 'body=name, size=size'],
])('proves the variables of a loop, whatever they held before it: %s', (loop, passed) => {
  const inner = `${entities('Body', `"${splice('name')}",`)}<Size Value="${splice('str(size)')} mm"/>`;
  expect(bodyOf(['name = size = x', loop, `    ${send(inner)}`], ['["Pin"]'])).toContain(
    `a(model="m", ${passed})`,
  );
});

describe('nothing is proved', () => {
  const AS_TEXT = 'a(model="m", faces=str(ids).strip("()[]"))';

  it('of a parameter, whatever its callers are seen to pass', () => {
    expect(convertFunction(['ids = x', sendIds], ['[4, 7]'])).toMatchObject({
      body: `ids = x\n${AS_TEXT}`,
      cautions: [],
    });
  });

  it.each([
    ['ids.append(x)'],
    ['ids[0] = x'],
    ['ids[0], other = x, x'],
    ['ids += [x]'],
    ['other = ids'],
    ['other = ids or []'],
    ['other = [ids]'],
    ['change(ids)'],
    ['change(items=ids)'],
  ])('of a list after %s', (line) => {
    expect(bodyOf(['ids = [4]', line, sendIds], ['7'], 'def change(items): pass\n')).toContain(AS_TEXT);
  });

  it.each([
    'ids = [4]\ndef reset():\n  global ids\n  ids = [5]\n',
    'ids = [4]\nfrom math import *\n',
    'try:\n  ids\nexcept NameError:\n  ids = [4]\n',
  ])('of a global that other code may set: %j', (above) => {
    expect(bodyOf([sendIds], ['0'], above)).toContain(AS_TEXT);
  });
});

describe("a search's result", () => {
  it('is named where nothing tests it, with a remedy that works', () => {
    const { body, cautions, folder } = convertFunction([`ids = ${SEARCH}`, sendIds], ['"Found"']);

    expect(body).toContain('faces=ids');
    expect(cautions).toEqual([
      '4: If `ids` is empty, as after a search that finds nothing, the script now stops with an error. To carry on as before, put the call under `if ids:`.',
    ]);
    const program = `
import hwx, runpy
hwx.simlab.getEntityFromGroup = lambda group: (4,) if group == "Found" else ()
try:
    runpy.run_path("after.py")["f"]("Nothing")
except ValueError as error:
    result = str(error)`;
    expect(evaluate(folder, program)).toMatch(/^a: faces must be/);
  });

  it('is named with both remedies where nothing found gave a blank selection', () => {
    const lines = [`ids = ${SEARCH}`, send(entities('Face', splice('",".join(map(str, ids))')))];

    expect(convertFunction(lines, ['"Found"']).cautions).toEqual([
      expect.stringMatching(/under `if ids:`\. To send a blank selection as before, .* pass `ids or ""`\.$/),
    ]);
  });

  it.each([
    [['if ids:', `    ${sendIds}`]],
    [['if x and len(ids) > 0:', `    ${sendIds}`]],
    [['if len(ids) == 0:', '    pass', 'else:', `    ${sendIds}`]],
    [['if not ids:', '    pass', 'elif x:', `    ${sendIds}`]],
    [['if 0 < len(ids) < 9:', `    ${sendIds}`]],
    [['count = len(ids)', 'if count > 0:', `    ${sendIds}`]],
    [['if not ids or not x:', '    return', sendIds]],
  ])('is not named after %j', (lines) => {
    const { body, cautions } = convertFunction([`ids = ${SEARCH}`, ...lines], ['"Found"', '"Nothing"']);

    expect(body).toContain('faces=ids');
    expect(cautions).toEqual([]);
  });

  it.each([
    [['if ids or x:', `    ${sendIds}`]],
    [['count = len(ids)', `ids = ${SEARCH}`, 'if count > 0:', `    ${sendIds}`]],
    [['count = len(ids)', 'count += 1', 'if count > 0:', `    ${sendIds}`]],
    [['if not ids:', '    print("none")', sendIds]],
    [['if ids:', `    ids = ${SEARCH}`, `    ${sendIds}`]],
    [['if ids:', '    for turn in (1, 2):', `        ${sendIds}`, `        ids = ${SEARCH}`]],
  ])('is still named after %j', (lines) => {
    expect(convertFunction([`ids = ${SEARCH}`, ...lines], ['"Found"']).cautions).toHaveLength(1);
  });

  it.each([
    ['pass', 0],
    ['x.pop()', 1],
    ['del x[0]', 1],
  ])('is named where a tested list may lose items: %s', (change, count) => {
    const lines = [
      'if not x: return',
      change,
      'items = ""',
      'for each in x:',
      `    items += '''${entities('Face', `${splice('str(int(each))')},`)}'''`,
      send(`<S>${splice('items')}</S>`),
    ];
    expect(convertFunction(lines, ['[4, 7]']).cautions).toHaveLength(count);
  });

  it("is not named in a selection's text either, after a test", () => {
    const sendKind = send(`<S>${entities(splice('kind'), `${splice('str(x).strip("[]")')},`)}</S>`);
    const cautionsOf = (...lines: string[]) =>
      convertFunction(['kind = "Face"[:]', ...lines], ['[4]']).cautions.join();

    expect(cautionsOf(sendKind)).toContain('`x` is empty');
    expect(cautionsOf('if x:', `    ${sendKind}`)).toMatch(/If the text made of `x` is no plain list/);
  });
});

describe('a list that is passed as text', () => {
  const sendGroup = (list: string) => send(`<Group>${list}</Group>`);
  const x = splice('x');

  it.each([
    [[`"${x}_Holes",`], 'a(group=x + "_Holes")'],
    [[`"${x}_Holes",`, `"Top ${x}",`], 'a(group=x + "_Holes")\na(group="Top " + x)'],
    [[`"${x}","Rim",`], `a(groups='"' + x + '","Rim",')`],
  ])('shows each name whole: %j', (lists, calls) => {
    expect(bodyOf(lists.map(sendGroup), ['"Pin"'])).toBe(calls);
  });

  it('has a function that is named for how it takes the list', () => {
    const lines = ['"a",', '"b",', `"${x}",`, x].map(sendGroup);
    expect(bodyOf(lines, ['"Pin"']).match(/^\w+/gm)).toEqual(['a', 'a', 'a_from_name', 'a_from_text']);
  });
});

it('gives the real cause for leaving a selection whose list keeps its brackets', () => {
  const inner = `<S>${entities(splice('x'), splice('str(list(range(2)))'))}</S>`;
  expect(convertFunction([send(inner)], ['"Face"']).reasons).toEqual([
    expect.stringMatching(/<S> gets its kind .* without brackets/),
  ]);
});

it("numbers a plane's three points, which are no x, y and z", () => {
  const points = [0, 1, 2].map((index) => splice(`x[${index}]`)).join();
  expect(bodyOf([send(`<PlanePoints Value="${points}"/>`)], ['["0,0,0", "1,0,0", "0,1,0"]'])).toContain(
    'plane_points_1=x[0]',
  );
});

describe('a single value', () => {
  it.each([
    [`<Size Value="${splice('str(x)')} mm"/>`, ['4.0', '2', '"2.5"'], 'size=x'],
    [`<Size Value="${splice('f"{x}"')}"/>`, ['float(x) / 3', '"2*$Size"'], 'size=x'],
    [`<Model>${splice('f"{x}"')}</Model>`, ['"m.gda"'], 'model=x'],
    [`<Point Value="${splice('str(x).strip("()")')}"/>`, ['(0, 1.5, 2)'], 'point=x'],
    [`<Direction Value="${splice('str(x).strip("()")')},"/>`, ['(0, 0, 1)'], 'direction=x'],
    [`<Version Value="${splice('str(x)')}"/>`, ['2.0'], 'version=str(x)'],
    [`<FileName Value="${splice('x')}"/>`, ['r"C:\\a.slb"'], 'file_name=x'],
  ])('that is proved: %s', (inner, values, passed) => {
    expect(provedBodyOf([send(inner)], values)).toBe(`a(${passed})`);
  });

  it.each([
    [`<Size Value="${splice('str(x)')} mm"/>`, ['4.0'], 'size=str(x)'],
    [`<Size Value="${splice('str(int(x))')} mm"/>`, ['4.0'], 'size=int(x)'],
    [`<Flat Value="${splice('f"{1 if x else 0}"')}"/>`, ['True', '0', '"yes"'], 'flat=bool(x)'],
    [`<Flat Value="${splice('("OFF" if x else "ON")')}"/>`, ['True', 'False'], 'flat=not x'],
  ])('from a parameter: %s', (inner, values, passed) => {
    expect(bodyOf([send(inner)], values)).toBe(`a(${passed})`);
  });
});

it('does without `bool` where the script has its own', () => {
  const inner = `<Flat Value="${splice('f"{1 if bool else 0}"')}"/>`;
  expect(bodyOf(['bool = x', send(inner)], ['1'])).toContain('a(flat=True if bool else False)');
});

it('gives a point all three parameters, even where one value stands elsewhere too', () => {
  const [x, y] = [splice('str(x)'), splice('str(y)')];
  expect(provedBodyOf(['y = 2', send(`<Fx Value="${x} N"/><At Value="${x},${y},${y}"/>`)], ['1'])).toContain(
    'a(fx=x, at_x=x, at_y=y, at_z=y)',
  );
});

describe('a form that could change the meaning of a proved value stays', () => {
  it.each([
    ['a rounded number', `<Size Value="${splice('f"{x:.1f}"')} mm"/>`, ['2.25'], 'f"{x:.1f}"'],
    ['a number in a name', `<Name Value="${splice('str(x)')}"/>`, ['4.0'], 'str(x)'],
    ['a string where a list is expected', entities('Face', splice('",".join(x)')), ['"125"'], '",".join(x)'],
    ['a list that may be blank', entities('Body', splice('x')), ['""', `'"a",'`], '=x'],
    [
      'a step that changes names',
      entities('Body', `"${splice('x.replace(" ", "_")')}",`),
      ['"a b"'],
      'x.replace(" ", "_")',
    ],
  ])('%s', (_, inner, values, kept) => {
    expect(provedBodyOf([send(inner)], values)).toContain(kept);
  });

  it.each([
    ['a name that is trimmed', 'Body', `'"' + x.strip() + '",'`, '"Leaf\\n"', 'x.strip()'],
    ['names that are trimmed', 'Body', `",".join('"' + n.strip() + '"' for n in x)`, '[" Pin"]', 'n.strip()'],
    [
      'one name out of a tuple',
      'Body',
      `'"' + str(x).strip("(),'") + '",'`,
      '("Pin (1)",)',
      `.strip("(),'")`,
    ],
    ['a model out of a tuple', 'Model', `str(x).strip("(),'")`, '("a.gda",)', `.strip("(),'")`],
    [
      'names that lose their brackets',
      'Body',
      `str(x).replace("[", "").replace("]", "").replace("'", '"')`,
      '["a [1]"]',
      '.replace("]", "")',
    ],
    ['an empty tuple', 'Body', `str(x).replace("'", '"').strip("()")`, '()', '.strip("()")'],
    [
      'lists in a list',
      'Face',
      `",".join(str(ids).strip("()") for ids in x)`,
      '[(1, 2), (3, 4)]',
      '.strip("()")',
    ],
    [
      'tuples in a tuple',
      'Face',
      'str(x).replace("(", "").replace(")", "")',
      '((1, 2), (3, 4))',
      '.replace(")", "")',
    ],
    ['names in single quotes', 'Body', 'str(x).strip("()")', '("a", "b")', '.strip("()")'],
    ['names without quotes', 'Body', '",".join(x)', '["a", "b"]', '",".join(x)'],
    ['ids with spaces', 'Face', 'x.replace(" ", ",")', '"1 2"', 'x.replace(" ", ",")'],
    ['a text in brackets', 'Face', 'str(x).strip("[]")', '"[1, 2]"', '.strip("[]")'],
  ])('%s', (_, tag, expression, value, kept) => {
    const inner = `<Entities><${tag}>${splice(expression)}</${tag}></Entities>`;
    expect(provedBodyOf([send(inner)], [value])).toContain(kept);
  });

  it.each([
    ['" ".join(map(str, x))', '(1, 2, 3.5)'],
    ['str(x).replace("(", "").replace(")", "")', '((0, 0, 0), (1, 0, 0), (0, 1, 0))'],
    [`str(x).strip("()").replace("'", "")`, '("a", "b")'],
  ])('what is no plain list of numbers: %s', (expression, value) => {
    expect(provedBodyOf([send(`<Point Value="${splice(expression)}"/>`)], [value])).toBe(
      `a(point=${expression})`,
    );
  });

  it('a list that changes before the command is sent', () => {
    const lines = ['text = str(x).strip("[]")', 'x.append(9)', send(entities('Face', splice('text')))];
    expect(provedBodyOf(lines, ['[4]'])).toContain(`${lines[0]}\n${lines[1]}\n`);
  });
});

describe('a selection', () => {
  const OPEN = `xml = '<A UUID="1"><SupportEntities>'`;
  const CLOSE = [`xml += '</SupportEntities></A>'`, 'simlab.execute(xml)'];
  const add = (inner: string) => `xml += '''${inner}'''`;

  it('takes a spliced kind', () => {
    const inner = `<SupportEntities>${entities(splice('x'), `${splice('str(ids).strip("[]")')},`)}</SupportEntities>`;
    expect(provedBodyOf(['ids = [4, 7]', send(inner)], ['"Face"', '"Edge"'])).toBe(
      'ids = [4, 7]\na(support={"Model": "m", x: ids})',
    );
  });

  it('takes the text of a list that is not proved, with a caution, and never as a blank', () => {
    const list = `${splice('str(ids).strip("()[]")')},`;
    const lines = [
      'kind, ids = x',
      send(`<SupportEntities>${entities(splice('kind'), list)}</SupportEntities>`),
    ];

    expect(convertFunction(lines, ['("Face", (4,))', '("Edge", [4, 7])'])).toMatchObject({
      body: 'kind, ids = x\na(support={"Model": "m", kind: str(ids).strip("()[]").rstrip(",") + ","})',
      cautions: [
        expect.stringContaining('If `kind` is none of'),
        expect.stringContaining('If `ids` is empty, or'),
      ],
    });
  });

  it.each([
    ['would refuse the usual text', `'Body' if x else x`, `str(tuple(x)).replace("'", '"')`],
    ['is seen to get a kind that it lacks', `'Part' if x else x`, 'x'],
  ])('is not made where it %s', (_, kind, list) => {
    const lines = [
      `kind = ${kind}`,
      send(`<SupportEntities>${entities(splice('kind'), splice(list))}</SupportEntities>`),
    ];

    expect(convertFunction(lines, ['"Pin"']).reasons).toHaveLength(1);
  });

  it('gives way to a call in each branch, where that needs no caution', () => {
    const lines = [
      OPEN,
      'if x == "All":',
      `    ${add('<Group>"All",</Group>')}`,
      'else:',
      `    ${add(entities('Edge', splice('x')))}`,
    ];

    expect(convertFunction([...lines, ...CLOSE], ['"All"', '""', '"[4]"'])).toMatchObject({
      body: expect.stringMatching(
        /^if x == "All":\n {4}a\w*\(groups="All"\)\nelse:\n {4}a\w*\(model="m", edges=x\)$/,
      ),
      cautions: [],
    });
  });

  it('takes pieces that are added under an if', () => {
    const lines = [
      OPEN,
      'if x:',
      `    ${add('<Group>"g",</Group>')}`,
      'else:',
      `    ${add(entities('Edge', '4,7,'))}`,
    ];
    expect(bodyOf([...lines, ...CLOSE], ['True', 'False'])).toBe(
      'if x:\n    support = {"Group": "g"}\nelse:\n    support = {"Model": "m", "Edge": [4, 7]}\na(support=support)',
    );
  });

  it('takes elements that are added in a loop', () => {
    const lines = [OPEN, 'for n in x:', `    ${add(entities('Body', `"${splice('n')}",`))}`];
    expect(provedBodyOf([...lines, ...CLOSE], ['["a", "b"]'])).toBe(
      'a(support=[{"Model": "m", "Body": n} for n in x])',
    );
    expect(convertFunction([...lines, ...CLOSE], ['["a", "$Part", ""]'])).toMatchObject({
      body: `a(support=[{"Model": "m", "Body": '"' + n + '",'} for n in x])`,
      cautions: [
        expect.stringContaining('If nothing is added to <SupportEntities>'),
        expect.stringContaining('If this name holds a stray'),
      ],
    });
  });

  it('is collected in a list where the loop does more', () => {
    const lines = [
      OPEN,
      'for n in x:',
      '    if n != "b":',
      `        ${add(`<Group>"${splice('n')}",</Group>`)}`,
    ];
    expect(provedBodyOf([...lines, ...CLOSE], ['["a", "b", "c"]'])).toBe(
      'support = []\nfor n in x:\n    if n != "b":\n        support.append({"Group": n})\na(support=support)',
    );
  });

  it('makes one function of variants that differ only in its kind', () => {
    const variants = [entities('Face', '4,'), entities('Edge', '7,'), '<Group>"g",</Group>'];
    const { code } = typed(
      variants.map((inner) => `${send(`<SupportEntities>${inner}</SupportEntities>`)}\n`).join(''),
    );
    expect(code).toBe(
      'a(support={"Model": "m", "Face": 4})\na(support={"Model": "m", "Edge": 7})\na(support={"Group": "g"})\n',
    );
  });

  it('gives way to a call in each branch, where the branches differ in more', () => {
    const lines = [
      `xml = '<A UUID="1">'`,
      'if x:',
      `    ${add('<Fillet><Size Value="1 mm"/></Fillet>')}`,
      `xml += '</A>'`,
    ];
    expect(bodyOf([...lines, 'simlab.execute(xml)'], ['True', 'False'])).toMatch(
      /^if x:\n {4}a_fillet\(.*\)\nelse:\n {4}a\(\)$/,
    );
  });
});
