import { describe, expect, it } from 'vitest';
import { parseXml } from '../../../server/src/xml/parse';
import { contentOf } from '../../../server/src/xml/tree';

describe('ranges', () => {
  it('are exact after emoji, CJK and CRLF', () => {
    const text = `<!-- 🔩 -->\r\n<A x = "支持🔩" y='"'>\r\n<B>🔩&amp;</B ><C/></A>`;
    const slice = ({ start, end }: { start: number; end: number }) => text.slice(start, end);

    const { roots, comments, problems } = parseXml(text);

    expect(problems).toEqual([]);
    expect(comments.map(slice)).toEqual(['<!-- 🔩 -->']);
    expect(roots[0].attributes.map(slice)).toEqual(['支持🔩', '"']);
    expect(roots[0].children.map(slice)).toEqual(['<B>🔩&amp;</B >', '<C/>']);
    expect(roots[0].children.map(contentOf).map(slice)).toEqual(['🔩&amp;', '']);
  });

  it('are exact for values longer than the buffers of sax', () => {
    const long = '1,'.repeat(100_000);
    const { roots, problems } = parseXml(`<A x="${long}"><!--${long}--><B/></A>`);

    expect(problems).toEqual([]);
    expect(roots[0].attributes[0]).toMatchObject({ start: 6, end: 6 + long.length });
    expect(roots[0].children[0].start).toBe(15 + 2 * long.length);
  });
});

describe('an error is reported at «its place»', () => {
  it.each([
    ['<A x="1" «x»="2"/>', 'has x twice'],
    ['<A/><«B»/>', 'Wrap the commands in a <Macro>'],
    ['«»', 'no command here yet'],
    ['«»<!-- only -->', 'no command here yet'],
    ['\n«<?xml version="1.0"?>»<A/>', 'very first thing'],
    ['«<?xml encoding="UTF-8"?>»<A/>', 'Write the XML declaration like'],
    ['<A «x="»1<2"/>', 'write &lt;'],
    ['<A><B «x="1»/>\n<C y="2"/></A>', 'lost its closing quote'],
    ['<A>«]]>»</A>', ']]&gt;'],
    ['<A>«\u0001»</A>', 'U+0001'],
    ['<A>«\uD800»</A>', 'U+D800'],
    ['<A>«&#0;»</A>', 'cannot hold'],
    ['«<» A/>', 'must follow "<" at once'],
    ['<A>«&»AMP;</A>', 'no entity "&AMP;"'],
    ['<A>«&»nbsp;</A>', 'no entity "&nbsp;"'],
    ['<A x="R«&»D"><B/></A>', 'Write &amp;'],
    ['<A x=«1»/>', 'needs quotes'],
    ['<A x="a"«b»"/>', '&quot;'],
    ['<A><«B»></A>', '<B> is never closed'],
    ['<A><B>«</C>»</A>', 'Expected </B>'],
    ['<A/>«</_>»', 'closes nothing'],
    ['<A><«B»>', '<B> is never closed'],
    ['<A><B «x="1"»', 'lost the ">"'],
    ['<A>«<»B x', 'never ended'],
    ['<A>«<!--» x</A>', 'never closed with -->'],
    ['<A>«<!-- a -- b -->»</A>', 'cannot hold "--"'],
    ['«<!DOCTYPE» A [<!ENTITY a "b">]><A/>', 'DOCTYPE is not supported'],
    ["«X=''' »<A/>", 'outside the root'],
  ])('%j', (marked, words) => {
    const { problems } = parseXml(marked.replace(/[«»]/g, ''));

    expect(problems).toMatchObject([
      { start: marked.indexOf('«'), end: marked.indexOf('»') - 1, severity: 'error' },
    ]);
    expect(problems[0].message).toContain(words);
  });
});

it('reports every bare ampersand, and still builds the whole tree', () => {
  const { problems, isComplete, roots } = parseXml('<A x="a&b"><B>c & d</B><C/></A>');

  expect(problems.map(({ code }) => code)).toEqual(['bare-ampersand', 'bare-ampersand']);
  expect(isComplete).toBe(true);
  expect(roots[0].children.map(({ tag }) => tag)).toEqual(['B', 'C']);
});

it('takes 200 levels and refuses 201', () => {
  const nested = (levels: number) => parseXml('<a>'.repeat(levels) + '</a>'.repeat(levels)).problems;

  expect(nested(200)).toEqual([]);
  expect(nested(201)).toMatchObject([{ code: 'too-deep', start: 601 }]);
});
