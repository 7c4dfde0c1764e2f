import { describe, expect, it } from 'vitest';
import { actionTitles, checkAction } from '../../support/features';

const inValue = (text: string) => `<A UUID="1"><B Value="${text}"/></A>`;

describe('make required', () => {
  it.each([
    ['{{‸a=CH}}', '', '{{a:text}}'],
    ['{{‸a:x|y=x}}', '', '{{a:x|y}}'],
    ['{{‸a=5 mm}}', '', '{{a:number}} mm'],
    ['{{a=5 mm}},{{‸a*2}},{{a=5 mm}}', '', '{{a:number}} mm,{{a*2}} mm,{{a}} mm'],
    ['{{‸a=255,0,}}', '', '{{a:numbers}},'],
    ['{{‸a=1 mm,2 mm}}', ', with its units in the argument', '{{a:numbers}}'],
    ['{{‸a:flag=0}}', '', '{{a:flag}}'],
    ['{{‸a=OFF}}', ', as ON|OFF', '{{a:ON|OFF}}'],
  ])('keeps what the default of %s says about spelling', (before, caveat, after) => {
    checkAction(`Make "a" required${caveat}`, inValue(before), inValue(after));
  });

  it('is not offered twice', () => {
    expect(actionTitles(inValue('{{‸a:text}}')).join()).not.toContain('required');
  });
});

describe('state or change the type', () => {
  const offered = (text: string) =>
    actionTitles(text).flatMap((title) => /^Change the type.* (\w+)$/.exec(title)?.[1] ?? []);

  it('states the inferred type', () => {
    checkAction('State the type of "a": number', inValue('{{‸a=3}}'), inValue('{{a:number=3}}'));
  });

  it('changes every declaration, from any use', () => {
    checkAction(
      'Change the type of "a" to integer',
      inValue('{{a:number=3}} {{‸a}} {{a=&#51;}}'),
      inValue('{{a:integer=3}} {{a}} {{a:integer=&#51;}}'),
    );
  });

  it.each([
    [inValue('{{‸a=2.5}}'), ['text', 'value', 'numbers']],
    [inValue('{{‸a=CH}}'), ['value', 'path']],
    [inValue('x{{‸a=$Size}}'), ['text', 'path']],
    [inValue('{{‸a=2}} {{a*2}}'), []],
    ['<A><Face>{{‸a=1,}}</Face></A>', ['text']],
  ])('offers only what would be valid for %s', (text, types) => expect(offered(text)).toEqual(types));
});

describe('turn into a choice', () => {
  const TITLE = 'Turn "a" into a choice';

  it.each([
    ['{{‸a=Tri6}}', '{{a:Tri6|Other=Tri6}}'],
    ['{{‸a=off}}', '{{a:on|off=off}}'],
    ['{{‸a=x|y=z}}', '{{a:x&#124;y&#61;z|Other=x|y=z}}'],
  ])('turns %s into %s', (before, after) => checkAction(TITLE, inValue(before), inValue(after)));

  it("takes its options from the file's other commands", () => {
    const macro = (text: string) => `<Macro name="m">${inValue(text)}${inValue('Tri3')}</Macro>`;
    checkAction(TITLE, macro('{{‸a=Tri6}}'), macro('{{a:Tri6|Tri3=Tri6}}'));
  });

  it.each(['{{‸a=}}', '{{‸a:text}}', '{{‸a:x|y=x}}', '{{‸a=2}} {{a*2}}'])('is not offered for %s', (text) => {
    expect(actionTitles(inValue(text))).not.toContain(TITLE);
  });
});

describe('a marked Value beside an unmarked Index', () => {
  it('has a quick fix that marks the Index', () => {
    checkAction(
      'Mark Index as "analysis_index"',
      '<A UUID="1"><Analysis Index="0" Value="{{‸kind=STEADY}}"/></A>',
      '<A UUID="1"><Analysis Index="{{analysis_index=0}}" Value="{{kind=STEADY}}"/></A>',
    );
  });
});
