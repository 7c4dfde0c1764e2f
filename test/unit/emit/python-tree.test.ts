import { describe, expect, it } from 'vitest';
import { generate } from '../../../server/src/emit/generate';
import { keywordsOf } from '../../../server/src/emit/python-tree/keywords';
import { analyze } from '../../../server/src/macro/analyze';
import { folderWith } from '../../support/folder';
import { command, generated, markAll, readBack } from '../../support/generated';
import { evaluate } from '../../support/python';
import { sample, XML_SAMPLES } from '../../support/samples';

const keywords = (text: string) => keywordsOf(analyze(text).macros[0]).map(({ name }) => name);

function run(text: string, code: string, given?: unknown) {
  const setUp = 'from m_tree import *\nfrom xml.etree.ElementTree import canonicalize\n';
  return evaluate(folderWith({ 'm_tree.py': generated(text, 'python-tree') }), setUp + code, given);
}

it('changes three values of a recording that has no marks', () => {
  const recording = sample('rename_body.simlab.xml');
  const expected = recording
    .replace('$Geometry', '$AnotherGeoIsOk')
    .replace('Body 2', 'Body 9')
    .replace('"CH"', '"NewName"');
  const call = `get_template(get_tree(NewNameValue="NewName", BodyText='"Body 9",', ModelText="$AnotherGeoIsOk"))`;

  const [actual, wanted] = run(recording, `result = [canonicalize(${call}), canonicalize(given)]`, expected);

  expect(actual).toBe(wanted);
});

describe.each(XML_SAMPLES)('%s', (name) => {
  const recording = sample(name).trim();

  it.each([recording, markAll(recording)])('gives the recorded tree, marked or not (%#)', (text) => {
    const [base, actual, wanted] = run(
      text,
      'result = [get_base_template(), canonicalize(get_template(get_tree())), canonicalize(given)]',
      recording,
    );

    expect(base).toBe(recording);
    expect(actual).toBe(wanted);
  });

  it('lets each keyword change one value of its own', () => {
    const probe = '<"new" & 🔩>\n';
    const documents = run(
      recording,
      'result = [get_template(get_tree(**{name: given[0]})) for name in given[1]]',
      [probe, keywords(recording)],
    );

    const [recorded, ...changed] = readBack([recording, ...documents]);
    const places = changed.map((values) => values.indexOf(probe));
    expect(new Set(places).size).toBe(places.length);
    expect(changed).toEqual(places.map((place) => recorded.with(place, probe)));
  });
});

describe('keywords', () => {
  it.each([
    [
      '<tag Value="-1"/><Cones MaxValue="1" HelpStr="x"/><No.Of.Copies Value="3"/><Body/>',
      'ConesMaxValue NoOfCopiesValue BodyText',
    ],
    [
      '<Guide><Entities><Face>1,</Face></Entities></Guide><Limit><Face>2,</Face></Limit>',
      'GuideEntitiesFaceText LimitFaceText',
    ],
    ['<Plane Value="1"/><Plane Value="2"/>', 'PlaneValue1 PlaneValue2'],
    ['<P V="1"/><P V="2"/><P V1="3"/>', 'PV11 PV2 PV12'],
    ['<i f="1"/><支持 V="1"/>', 'if_ 支持V'],
  ])('of %s are %s', (children, expected) => expect(keywords(command(children)).join(' ')).toBe(expected));

  it('are checked, and the nearest is named', () => {
    const code =
      'result = []\nfor values in given:\n    try:\n        get_tree(**values)\n    except (TypeError, ValueError) as error:\n        result.append(repr(error))';

    expect(
      run(sample('rename_body.simlab.xml'), code, [{ NewName: 'a' }, { BodyText: 5 }, { BodyText: '\0' }]),
    ).toEqual([
      expect.stringMatching(/^TypeError.*did you mean 'NewNameValue'/),
      expect.stringMatching(/^TypeError.*BodyText must be a string, not 5/),
      expect.stringMatching(/^ValueError.*text that XML can hold/),
    ]);
  });
});

it.each([
  [command('<A v="{{a:text}}"/>'), 'needs a default for "a"'],
  [`<Macro name="m">${command('')}${command('')}</Macro>`, 'a single command'],
  [`<Macro name="m"><Call function="f"/>${command('')}</Macro>`, 'a single command'],
  [command('<a:b/>'), 'namespaces'],
])('refuses %s, and then generates no other target either', (text, words) => {
  expect(generate(analyze(text), 'm.simlab.xml', ['python', 'python-tree'])).toMatchObject({
    ok: false,
    problems: [{ message: expect.stringContaining(words) }],
  });
});
