// How a call passes a script's values. `convertScript` plays every script before and after, and compares what it sends.
import { describe, expect, it } from 'vitest';
import { convertScript } from './support';

const send = (inner: string) => `simlab.execute('''<A UUID="1">${inner}</A>''')`;
const splice = (expression: string) => `''' + ${expression} + '''`;
const size = (expression: string) => send(`<Size Value="${splice(expression)} mm"/>`);

/** Converts `def f(x)`, which is played with each of `values`, and gives its new body. */
function convertFunction(lines: string[], values: string[], { above = '', library = '' } = {}) {
  const body = lines.map((line) => `    ${line}\n`).join('');
  const calls = values.map((value) => `f(${value})\n`).join('');
  const { code, ...rest } = convertScript(`${above}def f(x):\n${body}${calls}`, { library });
  return {
    ...rest,
    body: code
      .slice(code.indexOf('def f('))
      .match(/(?<=^ {4}).*/gm)!
      .join('\n'),
  };
}

const bodyOf = (...given: Parameters<typeof convertFunction>) => convertFunction(...given).body;

const CLASSES = `import decimal, enum, pathlib
class Kind(str, enum.Enum):
    FINE = "fine"
class Level(enum.IntEnum):
    HIGH = 3
class TwoFaced:
    def __str__(self): return "printed"
    def __format__(self, spec): return "formatted"
try:
    from numpy import float32, float64, array
except ImportError:
    float32 = float64 = array = repr
`;
const ANY_VALUES = [
  ...[
    'True',
    'None',
    '2.0',
    '1e-05',
    '0.1 + 0.2',
    '10**30',
    'float("nan")',
    '[4, 7]',
    '()',
    '""',
    '"$Size*2"',
  ],
  ...['Kind.FINE', 'Level.HIGH', 'TwoFaced()', 'decimal.Decimal("2.50")', 'pathlib.PureWindowsPath("a/b")'],
  ...['float32(0.1)', 'float64(2)', 'array([1, 2])'],
];

describe('a value that the script only turns into text', () => {
  it.each([
    ['str(x)', 'printed'],
    ['f"{x}"', 'formatted'],
  ])('is passed as it is, whatever it holds: %s', (expression, type) => {
    const inner =
      expression === 'str(x)'
        ? size(expression)
        : `simlab.execute(f'<A UUID="1"><Size Value="{x} mm"/></A>')`;
    const { body, library } = convertFunction([inner], ANY_VALUES, { above: CLASSES });

    expect(body).toBe('a(size=x)');
    expect(library).toContain(`"{{size:${type}}} mm"`);
  });

  it.each([
    [`f'<A UUID="1"><Size Value="{x!s}"/></A>'`, 'x'],
    [`f'<A UUID="1"><Size Value="{str(x)}"/></A>'`, 'x'],
    [`'<A UUID="1"><Size Value="{}"/></A>'.format(x)`, 'x'],
    [`'<A UUID="1"><Size Value="%s"/></A>' % (x,)`, 'x'],
    [`f'<A UUID="1"><Size Value="{1 if x is None else 0}"/></A>'`, '1 if x is None else 0'],
    [`f'<A UUID="1"><Size Value="{1, 2}"/></A>'`, '(1, 2)'],
  ])('is found in %s', (xml, passed) => {
    expect(bodyOf([`simlab.execute(${xml})`], ANY_VALUES, { above: CLASSES })).toBe(`a(size=${passed})`);
  });

  it('is escaped by the function', () => {
    const line = send(`<Name Value="${splice('escape(str(x))')}"/>`);
    expect(bodyOf([line], ['"R&D <1>"', '4'], { above: 'from html import escape\n' })).toBe('a(name=x)');
  });

  it.each([
    ['f"{x:.1f}"', '2.25'],
    ['repr(x)', '2.25'],
    ['str(x, "ascii")', 'b"2"'],
    ['str(x).strip("[]")', '[2]'],
    ['("%s" % x)', '(2,)'],
  ])('is not %s, which does more', (expression, value) => {
    expect(bodyOf([size(expression)], [value])).toContain(expression.replace(/^\((.*)\)$/, '$1'));
  });

  it('is not what a `str` of the script gives', () => {
    expect(bodyOf([size('str(x)')], ['2'], { above: 'str = lambda value: "9"\n' })).toBe('a(size=str(x))');
  });

  it('becomes text before a later value of the command can change it', () => {
    const line = `simlab.execute(f'<A UUID="1"><B Value="{x[0]}"/><C Value="{grow(x)}"/></A>')`;
    const above = 'grow = lambda lists: lists[0].append(2)\n';
    expect(bodyOf([line], ['[[1]]'], { above })).toBe('a(b=f"{x[0]}", c=grow(x))');
  });

  it('is passed as it is beside values that are only looked up', () => {
    const line = `simlab.execute(f'''<A UUID="1"><B Value="{x.get("b")}"/><C Value="{x.get("c", 2)}"/></A>''')`;
    expect(bodyOf([line], ['{"b": 1}'])).toBe('a(b=x.get("b"), c=x.get("c", 2))');
  });
});

describe('calls that make their text in different ways', () => {
  const formatted = `simlab.execute(f'<A UUID="1"><Size Value="{x} mm"/></A>')`;

  it('share a function, and the rarer way stays in its call', () => {
    expect(bodyOf([formatted, size('str(x)'), formatted], ANY_VALUES, { above: CLASSES })).toBe(
      'a(size=x)\na(size=str(x))\na(size=x)',
    );
  });

  it('do not print a string that the script added with +', () => {
    const printed = size('str(x)');
    expect(bodyOf([printed, size('x')], ['Kind.FINE'], { above: CLASSES })).toBe('a(size=str(x))\na(size=x)');
    expect(bodyOf([printed, printed, printed, size('x')], ['Kind.FINE'], { above: CLASSES })).toMatch(
      /^(?:a\(size=x\)\n){3}a\(size="" \+ x\)$/,
    );
  });

  it('pass a constant as a number only if Python prints it alike', () => {
    const numerals = ['4', '2.0', '-0.25', '2.50', '007', '0.00001', '-0', '0.12345678901234567'];
    const lines = [formatted, ...numerals.map((numeral) => send(`<Size Value="${numeral} mm"/>`))];
    expect(bodyOf(lines, ['1']).match(/(?<==).*(?=\))/g)).toEqual([
      'x',
      ...numerals.map((numeral, index) => (index < 3 ? numeral : `"${numeral}"`)),
    ]);
  });
});

describe('a library that an earlier release wrote', () => {
  const libraryWith = (mark: string) =>
    `<Macros><Macro name="a"><A UUID="1"><Size Value="${mark} mm"/></A></Macro></Macros>`;

  it('stays as it is where it takes text, and so the call still makes the text', () => {
    const library = libraryWith('{{size:text}}');
    expect(convertFunction([size('str(x)')], ['2.0'], { library })).toMatchObject({
      body: 'a(size=str(x))',
      library,
    });
  });

  it('gains a function where it takes a number, which would send 2 for 2.0', () => {
    const library = libraryWith('{{size:number}}');
    const after = convertFunction([size('str(x)')], ['2.0', 'None'], { library });

    expect(after.body).toBe('a_from_text(size=x)');
    expect(after.library).toContain(library.replace('</Macros>', ''));
  });
});

describe('the text around a value', () => {
  const x = splice('x');

  it.each([
    [[`"${x}",`], 'a(group=x)'],
    [[`"${x}_Holes",`], 'a(group=x + "_Holes")'],
    [[`"${x}_Holes",`, `"Top ${x}",`], 'a(group=x + "_Holes")\na(group="Top " + x)'],
    [[`"${x}","Rim",`], `a(groups='"' + x + '","Rim",')`],
  ])('leaves each name whole: %j', (lists, calls) => {
    expect(
      bodyOf(
        lists.map((list) => send(`<Group>${list}</Group>`)),
        ['"Pin"'],
      ),
    ).toBe(calls);
  });

  it('gives a point all three parameters, even where one value stands elsewhere too', () => {
    const [x, y] = [splice('str(x)'), splice('str(y)')];
    expect(bodyOf(['y = 2', send(`<Fx Value="${x} N"/><At Value="${x},${y},${y}"/>`)], ['1'])).toContain(
      'a(fx=x, at_x=x, at_y=y, at_z=y)',
    );
  });

  it("numbers a plane's three points, which are no x, y and z", () => {
    const points = [0, 1, 2].map((index) => splice(`x[${index}]`)).join();
    expect(bodyOf([send(`<PlanePoints Value="${points}"/>`)], ['["0,0,0", "1,0,0", "0,1,0"]'])).toContain(
      'plane_points_1=x[0]',
    );
  });
});

describe('a command that is put together', () => {
  const between = (...lines: string[]) => [
    `xml = '<A UUID="1">'`,
    ...lines,
    `xml += '</A>'`,
    'simlab.execute(xml)',
  ];

  it('under an if becomes a call in each branch', () => {
    const lines = between(
      'if x == "All":',
      `    xml += '<Group>"All",</Group>'`,
      'elif x:',
      `    xml += f'<Entities><Model>m</Model><Edge>{x},</Edge></Entities>'`,
    );
    expect(bodyOf(lines, ['"All"', '4', 'None'])).toMatch(
      /^if x == "All":\n {4}a\w*\(groups="All"\)\nelif x:\n {4}a\w*\(model="m", edges=x\)\nelse:\n {4}a\w*\(\)$/,
    );
  });

  it('in a loop that adds ids passes them joined', () => {
    const lines = between(
      `xml += '<Entities><Face>'`,
      'for i in x:',
      '    xml += str(i) + ","',
      `xml += '</Face></Entities>'`,
    );
    expect(bodyOf(lines, ['[4, 7]', '[]'])).toBe('a(faces="".join(str(i) + "," for i in x))');
  });

  it('in a loop that adds elements is left', () => {
    const lines = between('for n in x:', `    xml += '<Group>"' + n + '",</Group>'`);
    expect(convertFunction(lines, ['["a"]']).reasons).toEqual([expect.stringContaining('in a loop')]);
  });
});
