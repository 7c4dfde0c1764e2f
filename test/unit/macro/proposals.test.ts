import { describe, expect, it } from 'vitest';
import { analyze } from '../../../server/src/macro/analyze';
import { listingOf } from '../../../server/src/guess/listing';
import { command, markAll } from '../../support/generated';
import { sample } from '../../support/samples';

const entries = (text: string) => analyze(text).macros.flatMap(listingOf);
const names = (text: string) =>
  entries(text)
    .map(({ name }) => name)
    .join(' ');
const suggested = (text: string) =>
  entries(text)
    .flatMap(({ name, isSuggested }) => (isSuggested ? name : []))
    .join(' ');
const faces = (tag: string, model = 'm') =>
  `<${tag}><Entities><Model>${model}</Model><Face>1,</Face></Entities></${tag}>`;

describe('proposed names', () => {
  it.each([
    ['<NewName Value="a"/><Body>"a",</Body><Vertex>1,</Vertex>', 'new_name bodies vertices'],
    [
      '<Cones MaxValue="1" Value="0"/><AverageElementSize Checked="1"/>',
      'cones_max cones average_element_size_checked',
    ],
    [faces('GuideFaces') + faces('LimitFaces'), 'model guide_faces model limit_faces'],
    [
      faces('MasterEntities', 'a') + faces('SlaveEntities', 'b'),
      'master_model master_faces slave_model slave_faces',
    ],
    [
      '<ITEM KEY="Convergence tolerance"><COLUMN DATATYPE="DOUBLE" VALUE="1"/></ITEM>',
      'convergence_tolerance',
    ],
    ['<ITEM KEY="2D range"><COLUMN VALUE="1"/><COLUMN VALUE="2"/></ITEM>', 'range_2d_1 range_2d_2'],
    ['<P Name="Depth" Value="1"/><P Name="Width" Value="2"/>', 'p_name_1 depth p_name_2 width'],
    ['<Plane Value="1"/><Plane Value="2"/>', 'plane_1 plane_2'],
    [
      '<Tri><Opt><Size Value="1"/></Opt></Tri><Quad><Opt><Size Value="2"/></Opt></Quad>',
      'tri_size quad_size',
    ],
    [
      '<No.Of.Copies Value="3"/><Force-Fx Value="1"/><Class Value="a"/><Default Value="a"/>',
      'no_of_copies force_fx class_value default_value',
    ],
    ['<ElementType Value="Tri6" Type="2"/>', 'element_type element_type_kind'],
    ['<GroupName Name="a" Value="1"/>', 'group_name group_name_value'],
    [
      '<ITEM KEY="Solve heat"><COLUMN TYPE="CHECKBOX" CHECK="false" VALUE=""/></ITEM>',
      'solve_heat solve_heat_value',
    ],
    ['<支持 Value="1"/>', 'value'],
    ['<Size Value="1"/><Other Value="{{size=2}}"/>', 'size_2 size'],
    ['<Plane Value="{{first=1}}"/><Plane Value="2"/>', 'first plane_2'],
    ['<Model>{{part=m}}</Model><Model>m</Model>', 'part part'],
    ['<tag Value="-1"/><File widget="x" HelpStr="y" Value="a"/><Output/><List>\n</List>', 'file'],
  ])('%s gives %s', (children, expected) => expect(names(command(children))).toBe(expected));

  it('takes the command to tell values apart, and numbers repeated commands', () => {
    const step = (tag: string, size = 1) => `<${tag} UUID="1"><Size Value="${size}"/></${tag}>`;

    expect(names(`<Macro name="m">${step('Fillet')}${step('Hole')}${step('Hole', 2)}</Macro>`)).toBe(
      'fillet_size hole_size_1 hole_size_2',
    );
  });
});

describe('marking writes a guessed type into the mark', () => {
  it.each([
    ['<A Checked="1"/>', '<A Checked="{{a_checked:flag=1}}"/>'],
    ['<A DATATYPE="INT" VALUE="250"/>', '<A DATATYPE="INT" VALUE="{{a:integer=250}}"/>'],
    ['<A DATATYPE="INT" VALUE="2.5"/>', '<A DATATYPE="INT" VALUE="{{a=2.5}}"/>'],
    ['<FileName Value="a"/>', '<FileName Value="{{file_name:path=a}}"/>'],
    ['<A Value="./cad/a.stp"/>', '<A Value="{{a:path=./cad/a.stp}}"/>'],
    ['<BodyName Value="1"/>', '<BodyName Value="{{body_name:value=1}}"/>'],
    ['<GroupName Value="NO"/>', '<GroupName Value="{{group_name:value=NO}}"/>'],
    ['<Group> </Group>', '<Group>{{groups= }}</Group>'],
    ['<Face> <!-- a --> 4, <!-- b --> </Face>', '<Face> <!-- a -->{{faces= 4, }}<!-- b --> </Face>'],
    ['<Face>4,7</Face>', '<Face>{{faces:text=4,7}}</Face>'],
    ['<A Value="{x}"/>', '<A Value="{{a={x&#125;}}"/>'],
    ['<Model>m</Model><Model>m</Model>', '<Model>{{model=m}}</Model><Model>{{model}}</Model>'],
    ['<Body><!-- c --><![CDATA["a",]]></Body>', '<Body><!-- c -->{{bodies=<![CDATA["a",]]>}}</Body>'],
  ])('%s', (before, after) => expect(markAll(command(before))).toBe(command(after)));
});

describe('suggestions', () => {
  it.each([
    ['rename_body', 'model bodies new_name'],
    ['select_layers', 'model guide_faces model limit_faces angle no_of_layers create_group_name'],
    ['solver_table', 'solution max_no_of_steps first_time_increment convergence_tolerance'],
  ])('for %s are %s', (name, expected) => expect(suggested(sample(`${name}.simlab.xml`))).toBe(expected));

  it.each([
    [
      '<Cones MinValue="2" MaxValue="5" Value="0"/><Cylinders MinValue="2" MaxValue="5" Value="1"/>',
      'cylinders_min cylinders_max',
    ],
    [
      '<Type Value="Tri6"/><Merge Value="ON"/><Mapped Value="0"/><MeshColor Value="1,2,3,"/><Name Value=""/>',
      '',
    ],
    ['<Units Name="MMKS" /><SetDisplaySystem Name="MMKS"/><MeshName Index="2" Value="a"/>', ''],
    [
      '<Origin Value="0,0,0"/><Quality LimitValue="10"/><FileName Value="a"/>',
      'origin quality_limit file_name',
    ],
  ])('for %s are "%s"', (children, expected) => expect(suggested(command(children))).toBe(expected));

  it('stay a minority of a large command', () => {
    expect(suggested(command('<Size Value="2 mm"/>'.repeat(200))).split(' ')).toHaveLength(30);
  });
});
