import { describe, expect, it } from 'vitest';
import { agreedResults, callEverywhere, command, pythonFolder } from '../../support/generated';
import { evaluate } from '../../support/python';

const REFUSED = Symbol('refused');
type Row = [argument: unknown, written: string | typeof REFUSED];

/** What each argument turns the attribute `v` into, in Python, in TypeScript and in `render`. */
const TABLE: Record<string, Row[]> = {
  '{{a=CH}}': [
    ['R&D <"x"> \'y\'', "R&amp;D &lt;&quot;x&quot;&gt; 'y'"],
    ['a\tb\r\nc', 'a&#9;b&#13;&#10;c'],
    ['{{a}} \\ 🔩', '{{a}} \\ 🔩'],
    ['', ''],
    ...[5, true, null, ['a'], '\0', '\uD800', '\uFFFE'].map((argument): Row => [argument, REFUSED]),
  ],
  '{{a=x>&#65;}}': [
    ['x>A', 'x>&#65;'],
    ['x>B', 'x&gt;B'],
  ],
  '{{a=$G}}': [
    ['x', 'x'],
    [6.0, '6'],
    [0.1 + 0.2, '0.3'],
    [true, REFUSED],
    [NaN, REFUSED],
  ],
  '{{a=4.98100E-02 mm}}': [
    [0.04981, '4.98100E-02 mm'],
    ['0.04981', '4.98100E-02 mm'],
    [6.0, '6 mm'],
    [-0, '0 mm'],
    [1e-7, '1e-07 mm'],
    [0.0001, '0.0001 mm'],
    [1 / 3, '0.333333333333333 mm'],
    [2 ** 53 - 1, '9007199254740991 mm'],
    [2 ** 53, '9.00719925474099e+15 mm'],
    [1e100, '1e+100 mm'],
    [100000000000000.5, '100000000000000 mm'],
    [100000000000001.5, '100000000000002 mm'],
    ['6.50', '6.50 mm'],
    [' 7 ', '7 mm'],
    ['2 in', '2 in'],
    ['$Size*2 mm', '$Size*2 mm'],
    ['$A<B', '$A&lt;B'],
    ...['', 'big', '5mm', '1,5', '٥', '1e999', 'nan', true, null, NaN, Infinity, [1]].map((argument): Row => [
      argument,
      REFUSED,
    ]),
  ],
  'x{{a=5}} mm': [
    [6, 'x6 mm'],
    ['2 in', REFUSED],
    ['$A', REFUSED],
  ],
  '{{a=0 mm}},1': [
    [0, '0 mm,1'],
    [2, '2 mm,1'],
    ['$A', '$A,1'],
    ['2 in', REFUSED],
  ],
  '{{a=8 mm}}" w="{{a*1.414}}': [
    [8, '8 mm" w="11.312 mm'],
    [1 / 3, '0.333333333333333 mm" w="0.471333333333333 mm'],
    ['2 in', '2 in" w="2.828 in'],
    ['$Size', '$Size" w="$Size*1.414'],
    ['$Size+1', REFUSED],
    [1.7e308, REFUSED],
  ],
  '{{a:integer=03}}': [
    [3, '03'],
    [4.0, '4'],
    ['5', '5'],
    ['5.0', '5'],
    [1e21, '1000000000000000000000'],
    [2.5, REFUSED],
    ['2.5', REFUSED],
    [true, REFUSED],
  ],
  '{{a= 0 mm,-2.50 mm,1 deg}}': [
    [[0, -2.5, 1], ' 0 mm,-2.50 mm,1 deg'],
    [[1, 2], '1 mm,2 mm'],
    [[1, 2, 3, 4], '1 mm,2 mm,3 deg,4 deg'],
    ['1, 2 in,3', '1 mm,2 in,3 deg'],
    ['1 in, 2 in', '1 in, 2 in'],
    [[1, '2.50', '3 in'], '1 mm,2.50 mm,3 in'],
    ...[[], [1, 'x'], ['$A'], [true], 5, '', '1,,2'].map((argument): Row => [argument, REFUSED]),
  ],
  '{{a=255,206,0,}}': [
    [[1, 2, 3], '1,2,3,'],
    ['1,2', '1,2,'],
  ],
  '{{a:names="a", "b",}}': [
    [['a', 'b'], '"a", "b",'],
    ['Body 9', '"Body 9",'],
    ['x,y', '"x,y",'],
    [['$x', 'R&D'], '"$x","R&amp;D",'],
    ['"x", "y",', '"x", "y",'],
    ['"x","y"', '"x","y",'],
    ['', ''],
    ['$Group', '$Group'],
    ...[[], ['a"b'], 'a"b', [''], [1], 5, null].map((argument): Row => [argument, REFUSED]),
  ],
  '{{a:ids=4, 7,}}': [
    [[4, 7], '4, 7,'],
    [9, '9,'],
    ['5, 6', '5,6,'],
    ['', ''],
    ['$Faces', '$Faces'],
    [['5', 6, '8, 9,'], '5,6,8,9,'],
    ...[[], [1.5], ['a'], [''], ['$A'], true, [true], 'a', '4,,7', null].map((argument): Row => [
      argument,
      REFUSED,
    ]),
  ],
  '{{a=ON}}': [
    [true, 'ON'],
    [false, 'OFF'],
    ['no', 'OFF'],
    ['1', 'ON'],
    ['$On', '$On'],
    [1, REFUSED],
    ['maybe', REFUSED],
    ['', REFUSED],
  ],
  '{{a=False}}': [
    [true, 'True'],
    ['OFF', 'False'],
  ],
  '{{a=yes}}': [[false, 'no']],
  '{{a:flag}}': [
    [true, '1'],
    [false, '0'],
  ],
  '{{a:path=C:\\new\\a.stp}}': [
    ['C:\\new\\a.stp', 'C:\\new\\a.stp'],
    ['D:\\x\\y.stp', 'D:/x/y.stp'],
    [5, REFUSED],
  ],
  '{{a:Tri3|R&amp;D=Tri3}}': [
    ['R&D', 'R&amp;D'],
    ['tri3', REFUSED],
    [3, REFUSED],
  ],
};

/** A list of names holds quotes, so it stands in text. */
const around = (mark: string, value: string) =>
  command(mark.includes(':names') ? `<A>${value}</A>` : `<A v="${value}"/>`);

describe('an argument', () => {
  it.each(Object.entries(TABLE))('for %s is written or refused alike everywhere', (mark, rows) => {
    const results = agreedResults(rows.map(([a]) => ({ text: around(mark, mark), args: { a } })));

    const outcomes = results.map((result, index) => [rows[index][0], 'xml' in result ? result.xml : REFUSED]);
    expect(outcomes).toEqual(
      rows.map(([argument, written]) => [argument, written === REFUSED ? REFUSED : around(mark, written)]),
    );
  });

  it('is escaped for each place in which it stands', () => {
    const text = command(`<A>{{a=say "it's"}}</A><B v="{{a}}" w='{{a}}'/>`);

    expect(agreedResults([{ text }, { text, args: { a: `'"]]>` } }])).toEqual([
      { xml: command(`<A>say "it's"</A><B v="say &quot;it's&quot;" w='say "it&apos;s"'/>`) },
      { xml: command(`<A>'"]]&gt;</A><B v="'&quot;]]&gt;" w='&apos;"]]&gt;'/>`) },
    ]);
  });
});

describe('a refusal', () => {
  const text = command('<A v="{{size=5 mm}}"/><Face>{{faces:ids}}</Face>');

  it('names the function, the parameter, what came and what is wanted', () => {
    const [{ python, typescript, render }] = callEverywhere([{ text, args: { size: 'big', faces: 1 } }]);

    expect(python).toEqual({ refused: 'do: size must be a number, such as 2.5 or "2.5 mm", not "big"' });
    expect(render).toEqual(python);
    expect(typescript).toEqual({ refused: 'do_: size must be a number, such as 2.5 or "2.5 mm", not "big"' });
  });

  it.each([
    ['400 N', 'such as 2.5 or "2.5 N"'],
    ['1.5', 'such as 2.5'],
  ])('gives an example in the unit of %s', (recorded, example) => {
    const [{ python, typescript }] = callEverywhere([
      { text: command(`<A v="{{x=${recorded}}}"/>`), args: { x: 'big' } },
    ]);

    expect(python).toEqual({ refused: `do: x must be a number, ${example}, not "big"` });
    expect(typescript).toEqual({ refused: `do_: x must be a number, ${example}, not "big"` });
  });

  it('names a missing or an unknown argument', () => {
    const [missing, unknown] = callEverywhere([{ text }, { text, args: { faces: 1, sise: 1 } }]);

    for (const result of Object.values(missing))
      expect(result).toEqual({ refused: expect.stringContaining('faces') });
    for (const result of Object.values(unknown))
      expect(result).toEqual({ refused: expect.stringContaining('sise') });
  });
});

describe("Python's own kinds of value", () => {
  const text = command('<A n="{{n=1}}" v="{{v=0,0}}" f="{{f=ON}}" p="{{p:path=a}}"/><Face>{{ids=1,}}</Face>');
  const outcomes = (calls: string[], setUp = '') =>
    evaluate(
      pythonFolder(text),
      `from m_simlab import do_xml
import array, decimal, fractions, pathlib
${setUp}
def attempt(call):
    try:
        return eval("do_xml(" + call + ")")
    except (TypeError, ValueError) as refusal:
        return type(refusal).__name__
result = [attempt(call) for call in given]`,
      calls,
    );

  it('are taken by value', () => {
    const call =
      'n=decimal.Decimal("2.50"), v=(fractions.Fraction(1, 4), 2), p=pathlib.PureWindowsPath("C:/a/b"), ids=(i for i in range(2))';

    expect(outcomes([call, 'ids=array.array("i", [3, 4])', 'ids=2**64 + 1'])).toEqual([
      command('<A n="2.5" v="0.25,2" f="ON" p="C:/a/b"/><Face>0,1,</Face>'),
      expect.stringContaining('<Face>3,4,</Face>'),
      expect.stringContaining('<Face>18446744073709551617,</Face>'),
    ]);
  });

  it('are refused where they have no order, no value or no items', () => {
    expect(outcomes(['v={1, 2}', 'ids=b"12"', 'n=1j', 'n=10**400', 'ids=iter([])'])).toEqual([
      'TypeError',
      'TypeError',
      'TypeError',
      'ValueError',
      'ValueError',
    ]);
  });

  const hasNumPy = evaluate('.', 'import importlib.util\nresult = bool(importlib.util.find_spec("numpy"))');
  it.skipIf(!hasNumPy)('include those of NumPy', () => {
    const calls = [
      'n=np.float32(2.5), v=np.array([1.0, 2.5]), f=np.bool_(False), ids=np.arange(3, 5)',
      'ids=np.int64(7)',
      'n=np.bool_(True)',
      'ids=np.array([])',
    ];

    expect(outcomes(calls, 'import numpy as np')).toEqual([
      command('<A n="2.5" v="1,2.5" f="OFF" p="a"/><Face>3,4,</Face>'),
      expect.stringContaining('<Face>7,</Face>'),
      'TypeError',
      'ValueError',
    ]);
  });
});
