import { describe, expect, it } from 'vitest';
import { Range } from 'vscode-languageserver';
import { foldingRanges } from '../../../server/src/features/folding';
import { inlayHints } from '../../../server/src/features/inlay-hints';
import { linkedTagNames } from '../../../server/src/features/linked-editing';
import { afterEdits, fixture } from '../../support/features';

describe('folding', () => {
  const { document } = fixture('<!-- a\nb -->\n<A><B>\n<C>\n<D/>\n</C>\n</B>\n<E\nX="1"/>\n<F>\n</F>\n</A>');

  it('folds comments and elements, one for each line, and leaves closing tags in view', () => {
    expect(foldingRanges(document)).toEqual([
      { startLine: 0, endLine: 1, kind: 'comment' },
      { startLine: 2, endLine: 10 },
      { startLine: 3, endLine: 4 },
      { startLine: 7, endLine: 8 },
    ]);
  });

  it("keeps the outermost within the client's limit", () => {
    expect(foldingRanges(document, 2).map(({ startLine }) => startLine)).toEqual([2, 7]);
  });
});

describe('linked editing', () => {
  const linked = (marked: string) => {
    const { document, position } = fixture(marked);
    return linkedTagNames(document, position);
  };

  it.each(['<A><‸B.c>x</B.c></A>', '<A><B.c‸>x</B.c></A>', '<A><B.c>x</B.c‸></A>'])('links %s', (text) => {
    const { ranges, wordPattern } = linked(text)!;
    expect(ranges).toEqual([Range.create(0, 4, 0, 7), Range.create(0, 11, 0, 14)]);
    expect(new RegExp(wordPattern!).exec('No.Of-Copies X')![0]).toBe('No.Of-Copies');
  });

  it.each(['<A><‸B/></A>', '<A>‸x</A>', '<‸A><B></A>'])('links nothing in %s', (text) => {
    expect(linked(text)).toBeUndefined();
  });
});

describe('inlay hints', () => {
  /** The selected text as the editor shows it, with each hint in ⟨⟩. */
  const shown = (marked: string) => {
    const { document, range } = fixture(marked);
    const edits = inlayHints(document, range).map(({ position, label }) => ({
      range: { start: position, end: position },
      newText: `⟨${String(label)}⟩`,
    }));
    return afterEdits(document, edits);
  };

  it('show inferred types, and what a tie gives', () => {
    expect(
      shown('«<A W="{{a=8 mm}}" X="{{a}}" Y="{{a*1.414}}" Z="{{b:text=1}}"><Face>{{c=}}</Face></A>»'),
    ).toBe(
      '<A W="{{a⟨:number⟩=8 mm}}" X="{{a}}" Y="{{a*1.414⟨→ 11.312 mm⟩}}" Z="{{b:text=1}}"><Face>{{c⟨:ids⟩=}}</Face></A>',
    );
  });

  it('keep to the range that was asked for', () => {
    expect(shown('<A X="{{a=1}}" «Y="{{b=ON}}"»/>')).toBe('<A X="{{a=1}}" Y="{{b⟨:flag⟩=ON}}"/>');
  });

  it('give no product for what is not a number', () => {
    expect(shown('«<A X="{{a:number=x}}" Y="{{a*2}}"/>»')).not.toContain('⟨');
  });

  it('can be written into the mark', () => {
    const { document, range } = fixture('«<A X="{{a=1}}"/>»');
    expect(afterEdits(document, inlayHints(document, range)[0].textEdits!)).toBe('<A X="{{a:number=1}}"/>');
  });
});
