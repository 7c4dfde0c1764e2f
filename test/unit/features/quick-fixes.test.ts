import { it } from 'vitest';
import { checkAction } from '../../support/features';
import { command } from '../../support/generated';

it.each([
  ['Write &amp;', '<A v="R‸&D"/>', '<A v="R&amp;D"/>'],
  ['Write ]]&gt;', '<A>‸]]></A>', '<A>]]&gt;</A>'],
  ['Remove the character', '<A>a‸\u0001</A>', '<A>a</A>'],
  ['Change to </A>', '<A><‸/B>', '<A></A>'],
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
