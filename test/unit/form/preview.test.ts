import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../server/src/base/text';
import { generate } from '../../../server/src/emit/generate';
import { markFields } from '../../../server/src/features/form';
import type { Preview } from '../../../server/src/protocol/form';
import { folderWith } from '../../support/folder';
import { evaluate } from '../../support/python';
import { command, formOf } from './support';

/** The XML as it is shown, with «changes» and (remarks). */
function shown(preview: Preview) {
  if (!preview.ok) throw new Error(preview.problems[0].message);
  const brackets = { plain: ['', ''], changed: ['«', '»'], remark: ['(', ')'] };
  return preview.xml.map(({ kind, text }) => brackets[kind].join(text)).join('');
}

describe('the XML', () => {
  it('highlights what changed, tied values included', () => {
    const form = formOf(command('<A Value="{{size=8 mm}}" Max="{{size*2}}"/><B Value="{{name=a}}"/>'));

    expect(shown(form.preview({ size: '6', name: 'a', gone: '1' }))).toBe(
      command('<A Value="«6 mm»" Max="«12 mm»"/><B Value="a"/>'),
    );
  });

  it.each([
    ['size', '2,5', '2.5 mm'],
    ['size', '2mm', '2 mm'],
    ['size', ' 1,5in ', '1.5 in'],
    ['size', '1e-3m', '1e-3 m'],
    ['size', '1e3', '1e3 mm'],
    ['size', '$A*2mm', '$A*2mm'],
    ['point', '1mm,2in', '1 mm,2 in'],
    ['file', '"D:\\my cad\\b.stp"', 'D:/my cad/b.stp'],
    ['name', '"2,5"', '&quot;2,5&quot;'],
  ])('takes for %s the entry %s', (field, entry, sent) => {
    const form = formOf(
      command('<A a="{{size=8 mm}}" b="{{point=0,0}}" c="{{file:path=a.stp}}" d="{{name=a}}"/>'),
    );

    expect(shown(form.preview({ [field]: entry }))).toContain(`«${sent}»`);
  });

  it('is not shown for a number that could mean two things', () => {
    const form = formOf(command('<A a="{{size:number}}"/>'));

    expect(form.preview({ size: '1,500' })).toMatchObject({
      problems: [{ field: 'size', message: expect.stringContaining('Write 1,5 or 1500'), isMissing: false }],
    });
  });

  it('shows the calls between commands, and copies only the commands', () => {
    const form = formOf('<Macro name="m"><A UUID="1"/><Call function="newDocument"/><B UUID="2"/></Macro>');

    expect(shown(form.preview({}))).toBe('<A UUID="1"/>\n(simlab.newDocument())\n<B UUID="2"/>');
    expect(form.copy('xml', {})).toBe('<A UUID="1"/>\n<B UUID="2"/>');
  });

  it('shortens a list of 500,000 ids, but copies all of it', () => {
    const ids = Array.from({ length: 500_000 }, (_, index) => `${index},`).join('');
    const form = formOf(command(`<Node>{{nodes=${ids}}}</Node>`));

    expect(JSON.stringify(form.describe()).length).toBeLessThan(5000);
    expect(shown(form.preview({}))).toMatch(/^<Mesh.{99,200}\(… [\d,]+ more characters …\).{99,200}Mesh>$/);
    expect(JSON.stringify(form.preview({ nodes: `7,${ids}` })).length).toBeLessThan(5000);
    expect(form.copy('xml', { nodes: `7,${ids}` }) === command(`<Node>7,${ids}</Node>`)).toBe(true);
  });

  it('keeps a change in view in the middle of a very long command', () => {
    const filler = '<A Value="1"/>\n'.repeat(10_000);
    const xml = shown(formOf(command(`${filler}<B Value="{{b=1}}"/>${filler}`)).preview({ b: '2' }));

    expect(xml).toContain('<B Value="«2»"/>');
    expect(xml.length).toBeLessThan(25_000);
  });
});

describe('an unmarked value', () => {
  const text = command('<Angle Value="20 deg"/>');

  it('can be tried out, but not passed until it is marked', () => {
    const form = formOf(text);

    expect(shown(form.preview({ angle: '30' }))).toBe(command('<Angle Value="«30 deg»"/>'));
    expect(form.preview({ angle: '30' })).toMatchObject({ unmarked: ['angle'] });
    expect(form.attempt('call', { angle: '30' })).toEqual({
      ok: false,
      reason: 'A call can only pass marked values. Mark angle first.',
    });
  });

  it('does not hold up the call while it equals the recording', () => {
    expect(formOf(text).copy('call', { angle: '20.0' })).toContain('a_simlab.mesh()');
  });

  it.each([
    ['on its own', text, 'angle', command('<Angle Value="{{angle=20 deg}}"/>')],
    [
      'with the models that equal it',
      command('<A><Model>m</Model></A><B><Model>m</Model></B>'),
      'model',
      command('<A><Model>{{model=m}}</Model></A><B><Model>{{model}}</Model></B>'),
    ],
    [
      'apart from a parameter that it equals',
      command('<A><Model>{{model=m}}</Model></A><B><Model>m</Model></B>'),
      'model_2',
      command('<A><Model>{{model=m}}</Model></A><B><Model>{{model_2=m}}</Model></B>'),
    ],
  ])('is marked %s, and then sends what was tried', (_, before, name, after) => {
    const form = formOf(before);

    expect(applyEdits(before, markFields(form.macro, [name]))).toBe(after);
    expect(formOf(after).copy('xml', { [name]: '3' })).toBe(form.copy('xml', { [name]: '3' }));
  });
});

describe('a wrong entry', () => {
  const text = command(`
    <A Size="{{size=8 mm}}" Count="{{count:integer=1}}" At="{{at=0,0,1}}" Max="{{size*2}}" In="x{{class=1}}"/>
    <Face>{{faces=1,}}</Face><Body>{{bodies=}}</Body>`);

  it.each([
    ['size', 'wide', { size: 'wide' }],
    ['size', '$A+B', { size: '$A+B' }],
    ['count', '1.5', { count: '1.5' }],
    ['at', '0, up', { at: '0, up' }],
    ['class', '$A', { class_: '$A' }],
    ['faces', '4\nx', { faces: '4,x' }],
    ['bodies', 'a\nb"', { bodies: ['a', 'b"'] }],
  ])('in %s, %j, gets the message that the generated function raises', (field, entry, given) => {
    const form = formOf(text);
    const generation = generate(form.file, 'a.simlab.xml', ['python']);
    const folder = folderWith({ 'a_simlab.py': generation.ok ? generation.files[0].text : '' });
    const code =
      'import a_simlab\ntry: a_simlab.mesh(**given)\nexcept ValueError as error: result = str(error)';
    const message = evaluate(folder, code, given);

    expect(form.preview({ [field]: entry })).toEqual({
      ok: false,
      problems: [{ field, message, isMissing: false }],
      warnings: [],
    });
    expect(form.attempt('xml', { [field]: entry })).toEqual({ ok: false, reason: message });
  });

  it('is told apart from a required field that is still empty', () => {
    expect(formOf(command('<A X="{{x:number}}" Y="{{y:number}}"/>')).preview({ x: '' })).toMatchObject({
      problems: [
        { field: 'x', isMissing: false },
        { field: 'y', isMissing: true },
      ],
    });
  });
});

it('warns of a doubtful entry, also in an unmarked value and while another entry is wrong', () => {
  const form = formOf(command('<Force Value="400 N"/><Gap Value="{{gap=1}}"/>'));
  const warnings = [{ field: 'force', message: expect.stringContaining('"mm" measures a length') }];

  expect(form.preview({ force: '5 mm' })).toMatchObject({ ok: true, warnings });
  expect(form.preview({ force: '5 mm', gap: 'wide' })).toMatchObject({ ok: false, warnings });
});
