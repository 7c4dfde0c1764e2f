import { describe, expect, it } from 'vitest';
import { chooseMacro } from '../../../server/src/features/form';
import { analyze } from '../../../server/src/macro/analyze';
import { sample, XML_SAMPLES } from '../../support/samples';
import { command, formOf } from './support';

const fieldsOf = (text: string) => formOf(text).describe().fields;

describe('the control of a parameter', () => {
  it.each([
    ['<A Value="{{x=ON}}"/>', { kind: 'checkbox' }, 'true'],
    ['<A Value="{{x:flag=0}}"/>', { kind: 'checkbox' }, 'false'],
    ['<A Value="{{x:flag=$On}}"/>', { kind: 'text' }, '$On'],
    ['<A Value="{{x:Tri3|Tri6=Tri6}}"/>', { kind: 'choice', options: ['Tri3', 'Tri6'] }, 'Tri6'],
    ['<A Value="{{x=1E+10 s}}"/>', { kind: 'number', unit: 's' }, '1E+10'],
    ['<A Value="{{x:number=$Size*2 mm}}"/>', { kind: 'number', unit: '' }, '$Size*2 mm'],
    ['<A Value="{{x=0 mm,2.5 mm}}"/>', { kind: 'number', unit: 'mm' }, '0, 2.5'],
    ['<A Value="{{x=1 mm,2 deg}}"/>', { kind: 'number', unit: '' }, '1 mm, 2 deg'],
    ['<Body>{{x="a, b","c",}}</Body>', { kind: 'names' }, 'a, b\nc'],
    ['<Body>{{x="$a",}}</Body>', { kind: 'names' }, '"$a",'],
    ['<Body>{{x=}}</Body>', { kind: 'names' }, ''],
    ['<Face>{{x=4,7,}}</Face>', { kind: 'ids' }, '4, 7'],
    ['<A Value="{{x=R&amp;D}}"/>', { kind: 'text' }, 'R&D'],
    ['<Face>{{x:ids}}</Face>', { kind: 'ids' }, undefined],
  ])('fits %s', (child, control, initial) => {
    expect(fieldsOf(command(child))).toMatchObject([{ name: 'x', isMarked: true, control, initial }]);
  });

  it.each(XML_SAMPLES)('starts with a text that sends what %s recorded', (name) => {
    const form = formOf(sample(name));
    const typed = Object.fromEntries(form.describe().fields.map((field) => [field.name, field.initial!]));

    expect(Object.keys(typed).length).toBeGreaterThan(2);
    expect(form.copy('xml', typed)).toBe(sample(name).trim());
  });
});

describe('the fields', () => {
  it('are the parameters, then the unmarked values, without bookkeeping', () => {
    const fields = fieldsOf(command('<tag Value="-1"/><Angle Value="20 deg"/><Size Value="{{size=5}}"/>'));

    expect(fields.map(({ name, isMarked, path }) => [name, isMarked, path])).toEqual([
      ['size', true, 'Size/@Value'],
      ['angle', false, 'Angle/@Value'],
    ]);
  });

  it('carry their notes, and their command where there are several', () => {
    const text = `<!-- Mesh it.\n@param size The edge length. -->
      <Macro name="m">${command('<Size Value="{{size=5}}"/>')}<Export UUID="2"><Name Value="a"/></Export></Macro>`;

    expect(formOf(text).describe()).toMatchObject({
      summary: 'Mesh it.',
      fields: [
        { note: 'The edge length.', group: '1. Mesh' },
        { note: '', group: '2. Export' },
      ],
    });
  });

  it('keep their place when they are marked or renamed', () => {
    const placeOf = (second: string, name: string) =>
      fieldsOf(command(`<Plane Value="1"/><Plane Value="${second}"/>`)).find((field) => field.name === name)!
        .place;

    expect(placeOf('{{top=2}}', 'top')).toBe(placeOf('2', 'plane_2'));
    expect(placeOf('2', 'plane_1')).not.toBe(placeOf('2', 'plane_2'));
  });
});

describe('the macro of a library', () => {
  const text = '<Macros> <A UUID="1"/> <!-- About b. --> <B UUID="2"/> <C UUID="3"/> </Macros>';

  it.each([
    ['the first', {}, 'a'],
    ['the one at the cursor', { cursor: text.indexOf('<C') + 1, name: 'a' }, 'c'],
    ['the one that the comment at the cursor documents', { cursor: text.indexOf('About') }, 'b'],
    ['the one that was shown', { name: 'c', index: 0 }, 'c'],
    ['the one that took its place', { name: 'gone', index: 1 }, 'b'],
    ['the last, if none did', { name: 'gone', index: 7 }, 'c'],
  ])('is %s', (_, choice, name) => {
    expect(chooseMacro(analyze(text), choice)?.name).toBe(name);
  });
});
