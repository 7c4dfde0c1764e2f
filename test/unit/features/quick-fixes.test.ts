import { expect, it } from 'vitest';
import { actionTitles, checkAction } from '../../support/features';
import { command } from '../../support/generated';

it.each([
  ['Write &amp;', '<A v="R‸&D"/>', '<A v="R&amp;D"/>'],
  ['Write ]]&gt;', '<A>‸]]></A>', '<A>]]&gt;</A>'],
  ['Remove the character', '<A>a‸\u0001</A>', '<A>a</A>'],
  ['Change to </A>', '<A><‸/B>', '<A></A>'],
  ['Change <A> to <B>', '<A><‸/B>', '<B></B>'],
  ['Change to </B>', '<A><B>1<‸/A></A>', '<A><B>1</B></A>'],
  ['Add the missing </A>', '\n <A>\n  <B/>\n ‸\n', '\n <A>\n  <B/>\n </A>\n'],
  ['Add <Face>', '<A><B/>4,<‸/Face></A>', '<A><B/><Face>4,</Face></A>'],
  ['Remove </B>', '<A><B/><‸/B></A>', '<A><B/></A>'],
  ['Put the value in quotes', '<A u="a=b" v=‸5 mm w="1"/>', '<A u="a=b" v="5 mm" w="1"/>'],
  ['Add the missing space', '<A v="1‸"w="2"/>', '<A v="1" w="2"/>'],
  ['Add the missing ]', '<A><![CDATA[a‸]></A>', '<A><![CDATA[a]]></A>'],
  ['Change to .stem', '<A v="{{a:path=b}}" w="{{‸a.stme}}"/>', '<A v="{{a:path=b}}" w="{{a.stem}}"/>'],
  ['Change to .name', '<A v="{{a:path=b}}" w="{{‸a.Name}}"/>', '<A v="{{a:path=b}}" w="{{a.name}}"/>'],
  ['Change to "a.stem"', '<A v="{{a:path=b}}" w="{{‸astem}}"/>', '<A v="{{a:path=b}}" w="{{a.stem}}"/>'],
  ['Add the missing *', '<A v="{{a=1}}" w="{{‸a1.5}}"/>', '<A v="{{a=1}}" w="{{a*1.5}}"/>'],
  ['Add the missing =', '<A v="{{‸size4 mm}}" w="{{size}}"/>', '<A v="{{size=4 mm}}" w="{{size}}"/>'],
  ['Add the missing =', '<Face>{{a:‸ids4,}}</Face>', '<Face>{{a:ids=4,}}</Face>'],
  ['Change the name to mesh_size', '<A v="{{‸mesh size=4}}"/>', '<A v="{{mesh_size=4}}"/>'],
  ['Close the mark', '<A v="{{a=‸1"/>', '<A v="{{a=1}}"/>'],
  ['Keep the braces as text', '<A v="{{‸1}}"/>', '<A v="&#123;&#123;1}}"/>'],
  ['Change to number', '<A v="{{a:‸float=1}}"/>', '<A v="{{a:number=1}}"/>'],
  ['Change to "size"', '<A v="{{size=1}}" w="{{‸sise}}"/>', '<A v="{{size=1}}" w="{{size}}"/>'],
  ['Declare "a" as a required value', '<A v="{{‸a}}"/>', '<A v="{{a:value}}"/>'],
  ['Declare "a" as a required ids', '<Face>{{‸a}}</Face>', '<Face>{{a:ids}}</Face>'],
  ['Use the first declaration of "a"', '<A v="{{a=1}}" w="{{‸a=2}}"/>', '<A v="{{a=1}}" w="{{a}}"/>'],
  ['Change the type to number', '<A v="{{a=$A}}" w="{{‸a*2}}"/>', '<A v="{{a:number=$A}}" w="{{a*2}}"/>'],
  ['Change the type to text', '<A v="{{a:number=‸x}}"/>', '<A v="{{a:text=x}}"/>'],
  ['Add the trailing comma', '<Body>{{a=‸"Pin"}}</Body>', '<Body>{{a="Pin",}}</Body>'],
  ['Add the trailing comma', '<Face>‸4,7 </Face>', '<Face>4,7, </Face>'],
  ['Add the trailing comma', '<Face>‸{{a:text=4}}</Face>', '<Face>{{a:text=4,}}</Face>'],
  ['Remove the extra comma', '<Body>‸"Pin",,</Body>', '<Body>"Pin",</Body>'],
  ['Quote the names', '<Group>‸Top, Side A</Group>', '<Group>"Top","Side A",</Group>'],
  ['Remove the quotes', '<Model>‸"a.gda"</Model>', '<Model>a.gda</Model>'],
  ['Remove the quotes', '<Model>‸{{m="a.gda"}}</Model>', '<Model>{{m=a.gda}}</Model>'],
  ['Remove the extra "$"', '<A v="‸$A+$B*$C"/>', '<A v="$A+B*C"/>'],
])('%s: %s', (title, before, after) => checkAction(title, command(before), command(after)));

it.each([
  ['Add the lost quote', '<Body>{{a=‸"Body 1,}}</Body>', '<Body>{{a="Body 1",}}</Body>'],
  ['Add the lost comma', '<Body>{{a=‸"Leaf""R&amp;D",}}</Body>', '<Body>{{a="Leaf","R&amp;D",}}</Body>'],
  ['Add the lost comma', '<Face>{{a=‸7 9,}}</Face>', '<Face>{{a=7,9,}}</Face>'],
  ['Remove the brackets', '<Face>{{a=‸[7, 9]}}</Face>', '<Face>{{a=7,9,}}</Face>'],
  ['Quote the names', '<Body>{{a=‸Pin}}</Body>', '<Body>{{a="Pin",}}</Body>'],
  ['Add the lost quote', `<A v='{{a=‸"Pin,"Leaf",}}'/>`, `<A v='{{a="Pin","Leaf",}}'/>`],
  ['Add the lost comma', '<Names>{{a=‸"Pin""Leaf",}}</Names>', '<Names>{{a="Pin","Leaf",}}</Names>'],
  ['Add the trailing comma', '<Names>{{a=‸"Pin","Leaf"}}</Names>', '<Names>{{a="Pin","Leaf",}}</Names>'],
  ['Add the lost quote', '<A v="{{a=‸&quot;Pin,}}"/>', '<A v="{{a=&quot;Pin&quot;,}}"/>'],
  ['Double the braces', '<A v="{{a=4}}" w="{‸a*2} mm"/>', '<A v="{{a=4}}" w="{{a*2}} mm"/>'],
  ['Remove the second mm', '<A v="{{a=4 mm}} ‸mm"/>', '<A v="{{a=4 mm}}"/>'],
  ['Write 4.5 mm', '<A v="{{a=‸4,5 mm}}"/>', '<A v="{{a=4.5 mm}}"/>'],
  ['Write 4.5 mm', '<A v="{{a=‸4,5 mm}}" w="{{a*2}}"/>', '<A v="{{a=4.5 mm}}" w="{{a*2}}"/>'],
  ['Write 4 mm', '<A v="{{a=‸4mm}}" w="{{a*2}}"/>', '<A v="{{a=4 mm}}" w="{{a*2}}"/>'],
  ['Write 0.125', '<A v="{{a:number=‸0,125}}"/>', '<A v="{{a:number=0.125}}"/>'],
  ['Write 0,0,1', '<A v="{{a:numbers=‸0 0,1}}"/>', '<A v="{{a:numbers=0,0,1}}"/>'],
  ['Write OFF', '<A v="{{a:flag=‸OFFF}}"/>', '<A v="{{a:flag=OFF}}"/>'],
  ['Write Quad4', '<A v="{{a:Tri3|Quad4=‸Quad}}"/>', '<A v="{{a:Tri3|Quad4=Quad4}}"/>'],
  ['Change the type to number', '<A v="{{a:integer=‸2.5}}"/>', '<A v="{{a:number=2.5}}"/>'],
  ['Add the missing {{', '<A v="‸fy=500 N}}"/>', '<A v="{{fy=500 N}}"/>'],
  ['Double the braces', '<A v="‸{fy=500 N}"/>', '<A v="{{fy=500 N}}"/>'],
  ['Remove the extra }', '<A v="‸{{fy=500 N}}}"/>', '<A v="{{fy=500 N}}"/>'],
])('the only fix of a slip in a mark is "%s": %s', (title, before, after) => {
  expect(
    actionTitles(command(before)).filter((each, index) => index === 0 || /type to text/.test(each)),
  ).toEqual([title]);
  checkAction(title, command(before), command(after));
});

it.each([
  '<Face>{{a=‸7,x,}}</Face>',
  '<A v="{{a:number=‸4..5 mm}}"/>',
  '<A v="{{a:number=‸1,000}}"/>',
  '<A v="{{a:ids=‸x}}"/>',
])('no other type is offered for the damaged default in %s', (marked) =>
  expect(actionTitles(command(marked))).toEqual([]),
);
