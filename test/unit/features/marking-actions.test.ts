import { describe, expect, it } from 'vitest';
import { actionTitles, checkAction } from '../../support/features';
import { command } from '../../support/generated';

const check = (title: string, before: string, after: string) =>
  checkAction(title, command(before), command(after));
const markingTitles = (children: string) =>
  actionTitles(command(children)).filter((title) => /^(Mark|Unmark|Expand|Use)/.test(title));

describe('marking', () => {
  it('a value, from its text or its name', () => {
    check('Mark this value as "new_name"', '<NewName Value="C‸H"/>', '<NewName Value="{{new_name=CH}}"/>');
    check('Mark this value as "new_name"', '<NewName Val‸ue="CH"/>', '<NewName Value="{{new_name=CH}}"/>');
    check('Mark this value as "bodies"', '<Body>‸</Body>', '<Body>{{bodies=}}</Body>');
  });

  it('bookkeeping, by hand', () =>
    check('Mark this value as "tag"', '<tag Value="‸-1"/>', '<tag Value="{{tag=-1}}"/>'));

  it('the selected part', () => {
    check(
      'Mark the selected part as "group"',
      '<Group Value="«Shaft»_Faces"/>',
      '<Group Value="{{group=Shaft}}_Faces"/>',
    );
    check('Mark the selected part as "a"', '<A Value="{«x»}"/>', '<A Value="&#123;{{a=x}}}"/>');
    check('Mark the selected part as "a_2"', '<A Value="{{a=x}}_«2»"/>', '<A Value="{{a=x}}_{{a_2=2}}"/>');
  });

  it('no part that cuts a reference or a mark', () => {
    expect(markingTitles('<A Value="«R&a»mp;D"/>')).toEqual(['Mark this value as "a"']);
    expect(markingTitles('<A Value="«x{{a»=1}}"/>')).toEqual([]);
  });

  it('every value in the selection', () => {
    check(
      'Mark all 2 values in the selection',
      '«<tag Value="1"/><A Value="1"/><B Value="{{x=1}}"/><C Value="c"/>»<D Value="1"/>',
      '<tag Value="1"/><A Value="{{a=1}}"/><B Value="{{x=1}}"/><C Value="{{c=c}}"/><D Value="1"/>',
    );
  });

  it('all equal values as one parameter, each keeping its spelling', () => {
    check(
      'Mark all 3 equal values as "b"',
      '<A Value="x>"/><B Value="‸x>"/><C Value="x&gt;"/><D Value="y"/>',
      '<A Value="{{b=x>}}"/><B Value="{{b}}"/><C Value="{{b=x&gt;}}"/><D Value="y"/>',
    );
    check(
      'Use "n" for the equal value too',
      '<A Value="5"/><B Value="{{‸n=5}}"/>',
      '<A Value="{{n}}"/><B Value="{{n=5}}"/>',
    );
  });

  it('an element without a closing tag', () =>
    check('Expand <Body/> and mark its text as "bodies"', '<Bo‸dy/>', '<Body>{{bodies=}}</Body>'));

  it('nothing in a macro with an error', () => {
    expect(markingTitles('<A Value="‸1"/><B Value="{{"/>')).toEqual([]);
    expect(markingTitles('<A Value="‸1"/><B>')).toEqual([]);
  });
});

describe('unmarking', () => {
  it('restores the text', () =>
    check('Unmark "a"', '<A Value="x{{a:text=‸R&amp;D}}"/>', '<A Value="xR&amp;D"/>'));

  it('gives a scaled use its present value', () => {
    check('Unmark "a" here', '<A v="{{a=8 mm}}" w="{{‸a*1.414}}"/>', '<A v="{{a=8 mm}}" w="11.312 mm"/>');
    check('Unmark "a" in all 2 places', '<A v="{{‸a=8 mm}}" w="{{a*0.5}}"/>', '<A v="8 mm" w="4 mm"/>');
  });

  it('is not offered for one place where the other uses would go too', () => {
    const titles = actionTitles(command('<A v="{{‸a:path=b.stp}}" w="{{a.stem}}" x="{{a.name}}"/>'));
    expect(titles.filter((title) => title.startsWith('Unmark'))).toEqual(['Unmark "a" in all 3 places']);
  });

  it('moves a declaration to its next use, with its type', () => {
    check('Unmark "a" here', '<A u="{{a}}" v="{{‸a=1}}" w="{{a}}"/>', '<A u="{{a}}" v="1" w="{{a=1}}"/>');
    check(
      'Unmark "m" here',
      '<Model>{{‸m=$G}}</Model><A v="{{m}}"/>',
      '<Model>$G</Model><A v="{{m:text=$G}}"/>',
    );
    check('Unmark "a" here', '<A v="{{‸a:x|y}}" w="{{a}}"/>', '<A v="" w="{{a:x|y}}"/>');
  });

  it('can take all uses', () =>
    check('Unmark "a" in all 2 places', '<A v="{{a=1}}" w="{{‸a}}"/>', '<A v="1" w="1"/>'));
});
