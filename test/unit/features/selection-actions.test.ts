import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../server/src/base/text';
import { hover } from '../../../server/src/features/hover';
import { analyze } from '../../../server/src/macro/analyze';
import { listingOf, markOnly } from '../../../server/src/guess/listing';
import { actionTitles, checkAction, fixture } from '../../support/features';
import { command, markAll } from '../../support/generated';

const check = (title: string, before: string, after: string) =>
  checkAction(title, command(before), command(after));
const entities = (model: string, faces = '4,') =>
  `<Entities><Model>${model}</Model><Face>${faces}</Face></Entities>`;
const group = '<Group>"g",</Group>';

describe('marking a selection', () => {
  it('works from anywhere in it', () =>
    check(
      'Mark <SupportEntities> as the selection "support"',
      `<SupportEntities>\n ${entities('‸m')}${group}\n</SupportEntities>`,
      `<SupportEntities>{{support:selection}}\n ${entities('m')}${group}\n</SupportEntities>`,
    ));

  it('takes <Entities> for the holder only where nothing around it is', () => {
    check(
      'Mark <Entities> as the selection "selection"',
      `<Entities>‸${group}</Entities><Size/>`,
      `<Entities>{{selection:selection}}${group}</Entities><Size/>`,
    );
    check(
      'Mark <On> as the selection "on"',
      `<On><Entities>‸${group}</Entities></On>`,
      `<On>{{on:selection}}<Entities>${group}</Entities></On>`,
    );
  });

  it('makes a required one where nothing was selected, and back', () => {
    const [recorded, marked] = [
      '<Reverse EntityTypes="" ModelIds="" Value=""/>',
      '<Reverse>{{reverse:selection}}</Reverse>',
    ];
    check('Mark <Reverse> as the required selection "reverse"', `‸${recorded}`, marked);
    check('Unmark "reverse"', `‸${marked}`, recorded);
  });

  it('moves the declarations of shared parameters out, and replaces the others', () =>
    check(
      'Mark <On> as the selection "on", in place of "faces"',
      `<On>‸${entities('{{model=m}}', '{{faces=4,}}')}</On><Model>{{model}}</Model>`,
      `<On>{{on:selection}}${entities('{{model}}')}</On><Model>{{model=m}}</Model>`,
    ));

  it('is required in place of a required parameter', () =>
    check(
      'Mark <On> as the required selection "on", in place of "faces"',
      `<On>‸${entities('m', '{{faces:ids}}')}</On>`,
      '<On>{{on:selection}}</On>',
    ));

  it('offers a parameter that has the same children', () =>
    check(
      'Use the selection "on" here too',
      `<A>{{on:selection}}${group}</A><B>‸ ${group}</B>`,
      `<A>{{on:selection}}${group}</A><B>{{on}} ${group}</B>`,
    ));
});

describe('a marked selection', () => {
  const marked = command(
    `<On>{{on:selection}}${entities('{{model}}')}</On><Model>{{model=m}}</Model><B>{{on}}</B>`,
  );

  it('hands its declaration and its children to the use that stays', () =>
    check(
      'Unmark "on" here',
      `<A>‸{{on:selection}}${group}</A><B>{{on}}</B>`,
      `<A>${group}</A><B>{{on:selection}}${group}</B>`,
    ));

  it('can be unmarked together with the parameters that its children use', () =>
    expect(
      applyEdits(
        marked,
        markOnly(analyze(marked).macros[0], () => false),
      ),
    ).toBe(command(`<On>${entities('m')}</On><Model>m</Model><B>${entities('m')}</B>`)));

  it('can be made required', () =>
    check(
      'Make "on" required',
      `<A>‸{{on:selection}}\n${group}\n</A><B>{{on}}${group}</B>`,
      '<A>{{on:selection}}</A><B>{{on}}</B>',
    ));

  it('gets no declaration in its children', () => {
    expect(markAll(marked)).toBe(marked);
    expect(actionTitles(marked.replace('4,', '«4»,'))).toEqual([
      'Unmark "on" here',
      'Unmark "on" in all 2 places',
    ]);
    check(
      'Unmark "model" in all 2 places',
      `<On>{{on:selection}}${entities('{{model}}')}</On><Model>‸{{model=m}}</Model>`,
      `<On>{{on:selection}}${entities('m')}</On><Model>m</Model>`,
    );
  });

  it('is listed with a default that can be passed back, and is never suggested', () =>
    expect(listingOf(analyze(marked).macros[0])[0]).toMatchObject({
      name: 'on',
      recorded: '{"Model":"m","Face":4}',
      isSuggested: false,
    }));

  it('is explained by a hover', () => {
    const hoverAt = (word: string) => {
      const { document, position } = fixture(marked.replace(word, `‸${word}`));
      return hover(document, position, 'plaintext')!.contents;
    };

    expect(hoverAt('on:')).toMatchObject({
      value: expect.stringContaining('on: selection, default {"Model":"m","Face":4}'),
    });
    expect(hoverAt('on:')).toMatchObject({ value: expect.stringContaining('on={"Group": "Holes"}') });
    expect(hoverAt('4,')).toMatchObject({ value: expect.stringContaining('default of the selection on') });
  });
});
