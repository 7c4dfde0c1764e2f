import { describe, expect, it } from 'vitest';
import { analyze } from '../../../server/src/macro/analyze';
import { command } from '../../support/generated';
import { sample, XML_SAMPLES } from '../../support/samples';

function expectProblem(marked: string, severity: string, words: string) {
  const { problems } = analyze(marked.replace(/[«»]/g, ''));
  expect(problems).toMatchObject([{ start: marked.indexOf('«'), end: marked.indexOf('»') - 1, severity }]);
  expect(problems[0].message).toContain(words);
}

describe('a bad mark is an error at «its place»', () => {
  it.each([
    ['<A v="«{{a=1}»"/>', 'ends with two braces'],
    ['<A v="«{{}}»"/>', 'starts with a name'],
    ['<A v="«{{1a=1}}»"/>', 'starts with a name'],
    ['<A v="«{{a-b=1}}»"/>', 'After the name "a"'],
    ['<A v="«{{größe=1}}»"/>', 'ASCII'],
    ['<A v="{{«a»}}"/>', '"a" is not declared'],
    ['<A v="{{size=1}}" w="{{«sise»}}"/>', 'Did you mean "size"?'],
    ['<A v="{{a:«float»=1}}"/>', '"float" is not a type'],
    ['<A v="{{a:«x||y»=x}}"/>', 'empty option'],
    ['<A v="{{a:integer=«1.5»}}"/>', 'takes a whole number'],
    ['<A v="«{{a:number=}}»"/>', 'takes a number'],
    ['<A v="{{a:x|y=«z»}}"/>', 'one of x, y'],
    ['<Body>{{a=«Pin»}}</Body>', 'with the last comma'],
    ['<A v="{{a=1}}" w="«{{a=2}}»"/>', 'already declared as number with the default "1"'],
    ['<A v="{{a=1}}" w="«{{a:text=1}}»"/>', 'but here as text'],
    ['<A v="{{a=x}}" w="«{{a*2}}»"/>', 'Only a number can be multiplied'],
    ['<A v="{{a=«4..5 mm»}}" w="{{a*2}}"/>', 'is not a number'],
    ['<A v="«a=4 mm}}»" w="{{a*2}}"/>', 'starts with {{'],
    ['<A v="{{a=1}}" w="«{{a*b}}»"/>', 'Only a plain number'],
    ['<A v="«{{a:number=$A+B}}»" w="{{a*2}}"/>', 'plain $Name'],
    ['<A v="{{a_b=1}}" w="{{«aB»=1}}"/>', 'both be aB in TypeScript'],
    ['<A v="{{class=1}}" w="{{«class_»=1}}"/>', 'both be class_ in Python'],
    ['«{{a=1}}»<A/>', 'Only a selection'],
    ['<A>«{{a=1}}»></A>', 'Write &gt;'],
  ])('%s', (children, words) => expectProblem(command(children), 'error', words));
});

describe('a bad structure is an error at «its place»', () => {
  const step = command('');
  it.each([
    [`<«Macro»>${step}</Macro>`, 'needs a name'],
    [`<Macro name="«a b»">${step}</Macro>`, 'not a valid name'],
    [`<Macro name="a" «x»="1">${step}</Macro>`, 'only the attribute name'],
    [`<Macro name="a">«words»${step}</Macro>`, 'cannot hold text'],
    ['<«Macro» name="a"/>', 'is empty'],
    ['<Macro name="a"><«Param»/></Macro>', 'has no UUID'],
    ['<Macro name="a"><Call function="«a.b»"/></Macro>', 'not a valid name'],
    ['<Macro name="a"><Call function="«execute»"/></Macro>', 'not a call that a macro can make'],
    ['<Macro name="a"><Call function="f"><«Arg»/></Call></Macro>', 'takes no arguments'],
    ['<«Call» function="f"/>', 'belongs inside a <Macro>'],
    [`<Macros «x»="1">${step}</Macros>`, 'takes no attributes'],
    ['<Macros><«Macros»/></Macros>', 'has no UUID'],
    [`<Macros>${step}<«Do» UUID="2"/></Macros>`, 'already taken'],
    [`<Macros>${step}<Macro name="«do_xml»">${step}</Macro></Macros>`, 'both be do_xml in Python'],
    [
      `<Macros>${command('<A v="{{a=1}}"/>')}<B UUID="2" v="{{«a»}}"/></Macros>`,
      'not declared in this macro',
    ],
  ])('%s', (marked, words) => expectProblem(marked, 'error', words));
});

describe('a likely mistake is a warning at «its place»', () => {
  it.each([
    ['<Body>«"Pin"»</Body>', 'ends in a comma'],
    ['<Face>«4,7»</Face>', 'ends in a comma'],
    ['<Body>«"{{name:text}}"»</Body>', 'ends in a comma'],
    ['<Body>«"Pin",,»</Body>', 'one comma'],
    ['<Face>«{{faces:ids=4,}},»</Face>', 'one comma'],
    ['<Group>«Top»</Group>', 'take quotes'],
    ['<Model>«"a.gda"»</Model>', 'takes no quotes'],
    ['<A Value="«$A+$B»"/>', 'stands once'],
    ['<A Value="«{{a=x}_{{b=1}}»"/>', 'runs on over'],
    ['<A Index="0" Value="«{{a=Tri}}»"/>', 'Mark it too'],
  ])('%s', (children, words) => expectProblem(command(children), 'warning', words));

  it('misspells the root', () =>
    expectProblem('<«macro» name="a"><A UUID="1"/></macro>', 'warning', 'Did you mean <Macro>?'));

  it('documents no parameter', () =>
    expectProblem(`<!-- @param «a» text -->${command('')}`, 'warning', 'no parameter "a"'));
});

describe('there is no problem in', () => {
  it.each(XML_SAMPLES)('%s', (name) => expect(analyze(sample(name)).problems).toEqual([]));

  it.each([
    '<Macro UUID="1" x="1"><Anything/></Macro>',
    '<Macro name="a"><Call UUID="1" x="1"/></Macro>',
    '<Macros/>',
    command('<A v="{{a}}" w="{{ a : number =1}}" x="{{a:number=1}}"/>'),
    command('<!-- {{ --><A><![CDATA[{{]]></A><B v="&#123;&#123; }}"/>'),
    command(`<A v='{"a":{"b":{{b=1}},"c":d}}' w="{{c:numbers=4,5 mm}}" x="{{d=0,0,1 mm}}" y="{{e=4,5}}"/>`),
    command('<Body>$Group</Body><Face>{{faces:ids}}</Face><Body></Body>'),
  ])('%s', (text) => expect(analyze(text).problems).toEqual([]));
});

it('reports at most 100 problems, errors first, and names the limit', () => {
  const { problems } = analyze(command(`<A v="{{"/>${'<Body>"a"</Body>'.repeat(150)}<A v="{{"/>`));

  expect(problems).toHaveLength(100);
  expect(problems.filter(({ severity }) => severity === 'error')).toHaveLength(2);
  expect(problems.at(-1)!.message).toContain('limit of 100');
});
