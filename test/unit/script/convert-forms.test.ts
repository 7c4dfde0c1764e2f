import { describe, expect, it } from 'vitest';
import { cli } from '../../support/cli';
import { folderWith } from '../../support/folder';
import { convertAndCompare, convertScript, faultyCode, HEAD, rename } from './support';

const send = (expression: string) => `simlab.execute(${expression})\n`;
const OWN_FOLDER = 'import os, sys\nsys.path.append(os.path.dirname(__file__))\n';
/** It records when it is evaluated, among the commands. */
const TICK = 'def tick(text):\n    simlab.tick(text)\n    return text\n';

describe('the ways of building a command', () => {
  it.each([
    ['+', `'''${rename("''' + a + '''")}'''`, 'name=a'],
    ['+ with a conditional', `'${rename("' + (a if n else 'b') + '")}'`, "name=a if n else 'b'"],
    ['two values side by side', `'${rename("' + a + str(n) + '")}'`, 'name=a + str(n)'],
    ['% as an operand', `'${rename(`' + "%.1f" % n + '`)}'`, 'name="%.1f" % n'],
    ['two fields', `f'${rename('{a[0]},{a[1]}')}'`, 'name=f"{a[0]},{a[1]}"'],
    ['an f-string', `f'${rename('{n}')}'`, 'name=n'],
    ['a format spec', `f'${rename('{n / 3:.2f} mm')}'`, 'name=f"{n / 3:.2f} mm"'],
    ['a nested spec', `f'${rename('{a!s:_>{n}}')}'`, 'name=f"{a!s:_>{n}}"'],
    ['a field with quotes', `f'''${rename('{ {"k": a}["k"] }')}'''`, 'name={"k": a}["k"]'],
    ['a field that is text already', `f'''${rename('{"-".join(a)}')}'''`, 'name="-".join(a)'],
    ['.format', `'${rename('{}_{:03d}')}'.format(a, n)`, 'name=f"{a}_{n:03d}"'],
    ['.format by keyword', `'${rename('{x.real}')}'.format(x=n)`, 'name="{0.real}".format(n)'],
    ['%', `'${rename('%s')}' % a`, 'name="%s" % a'],
    ['% with a tuple', `'${rename('%s at %5.1f%%')}' % (a, n)`, 'name=str(a) + " at " + "%5.1f" % n + "%"'],
    ['% with a dictionary', `'${rename('%(x)r')}' % {'x': (n, n)}`, 'name="%r" % ((n, n),)'],
    ['a named character', `'${rename('5\\N{DEGREE SIGN}')}'`, 'name="5" + "\\N{DEGREE SIGN}"'],
    [
      'quotes that come with an operand',
      `'<Rename UUID="1"><Name Value=' + '"%d"' % n + '/></Rename>'`,
      'name="%d" % n',
    ],
  ])('%s', (_, expression, passed) => {
    const values = 'a, n = "ab", 7\n';
    expect(convertScript(values + send(expression)).code).toBe(`${values}rename(${passed})\n`);
  });

  it('decodes literals as Python does', () => {
    const literals = [
      String.raw`'${rename(String.raw`\x41\101\u00e9\U0001F600\\\'\d`)}'`,
      String.raw`r'${rename(String.raw`C:\new\x41`)}'`,
      `u'<Rename UUID="1"><Entities><Body>"Pin",</Body>' "</Entities>" \\\n '<Name Value="a\\\nb"/></Rename>'`,
      `f'${rename('{{{{1}}}}')}'`,
      `'${rename('{{1}}')}'.format()`,
      `'''\n  ${rename('a\tb\nc')}\n'''.strip()`,
    ];
    expect(convertScript(literals.map(send).join('')).summary).toContain(
      '6 calls converted, 1 function made',
    );
  });

  it('follows += and a variable that is used again', () => {
    const code = `n = "x"\nxml = ''\nxml += '<Rename UUID="1">'\nxml = xml + '<Name Value="' + n + '"/>'\nxml += '</Rename>'\n${send('xml')}xml = '<Other UUID="2"/>';${send('xml')}`;
    expect(convertScript(code).code).toBe('n = "x"\nrename(name=n)\nother()\n');
  });

  it('follows a template and a fragment, and removes them with their last use', () => {
    const code = `T = '${rename('{}')}'\nend = '</A>'\ndef f(x):\n    ${send('T.format(x)')}f(1)\n${send('T.format("b")')}${send(`'<A UUID="2">' + end`)}`;
    expect(convertScript(code).code).toBe('def f(x):\n    rename(name=x)\nf(1)\nrename(name="b")\na()\n');
  });

  it.each([
    'from hwx import gui, simlab as s\ns.execute',
    'import hwx\nhwx.simlab.execute',
    'from hwx import *\nsimlab.execute',
    'from hwx import simlab\ns = simlab\nrun = s.execute\nrun',
  ])('follows the import in %j', (call) => {
    expect(convertAndCompare({ 'a.py': `${call}('${rename('a')}')\n` }).stdout).toContain('1 call converted');
  });

  it('ignores look-alikes', () => {
    const code = `# ${send('x')}hint = """${send(`'${rename('a')}'`)}"""\n`;
    expect(convertScript(code + send(`'${rename('c')}'`)).code).toBe(`${code}rename(name="c")\n`);
  });

  it('keeps comments, wherever they stand', () => {
    const code = `# above\nxml = ('<A UUID="1">'  # inside\n  '</A>')  # after\n${send('xml')}`;
    expect(convertScript(code).code).toBe('# above\n# inside\n# after\na()\n');
  });

  it('moves the comments about a removed statement to its call', () => {
    const { code } = convertScript(`${faultyCode('orphaned_comments.py')}rename("a")\n`);
    expect(code).toMatch(
      /^def rename\(name\):\n {4}# The text below is the rename command.\n {4}# Fill it in.\n {4}rename\(new_name=/,
    );
  });

  it('takes a statement out of a line that a backslash continues', () => {
    expect(convertScript(faultyCode('backslash_semicolon.py')).code).toBe('a(n="a")\n');
  });

  it('knows that Python reads the micro sign and the Greek mu as one name', () => {
    const { code } = convertScript(`\u00b5 = '${rename('a')}'\n${send('\u00b5')}simlab.log(\u03bc)\n`);
    expect(code).toContain('\u00b5 = rename_xml(name="a")');
  });

  it("keeps the XML's comments in the library, or else at the call", () => {
    const commented = (comment: string) => send(`'''<A UUID="1"><!--${comment}--><B/></A>'''`);
    const { code, library } = convertScript(
      [' usual ', ' usual ', '2 =\n heal \\u00e9'].map(commented).join(''),
    );
    expect(library).toContain('<!-- usual -->');
    expect(code).toBe('a()\na()\na(\n    # 2 = heal \\u00e9\n)\n');
  });

  it('keeps execute where its result is used', () => {
    expect(convertScript(`ok = ${send(`'${rename('a')}'`)}`).code).toBe(
      'ok = simlab.execute(rename_xml(name="a"))\n',
    );
  });
});

describe('spliced expressions', () => {
  it('are evaluated in the order of the script, not of the XML', () => {
    const code = TICK + send(`'${rename('{0}', '"{1}",')}'.format(tick("1"), tick("2"))`);
    expect(convertScript(code).code).toContain(`rename(name=f'{tick("1")}', body=tick("2"))`);
  });

  it('share a parameter only as identical bare names', () => {
    const twice = (value: string) => send(`'${rename(`' + ${value} + '`, `"' + ${value} + '",`)}'`);
    expect(convertScript(`part = "p"\n${twice('part')}`).code).toContain('rename(part=part)');
    expect(convertScript(TICK + twice('tick("p")')).code).toContain('rename(body=tick("p"), name=tick("p"))');
  });

  it('are not shared where a call between them can rebind the name', () => {
    const bump = 'n = "a"\ndef bump():\n    global n\n    n += "!"\n    return "b"\n';
    const { code } = convertScript(
      bump + send(`'<A UUID="1" X="' + n + '" Y="' + bump() + '" Z="' + n + '"/>'`),
    );
    expect(code).toContain('a(a_x=n, a_y=bump(), a_z=n)');
  });

  it.each([
    ['another call', 'tick("x")', 'tick("between")\nsimlab.execute(xml)'],
    ['a new value for the name', 'n', 'n = "later"\nsimlab.execute(xml)'],
    ['a change to the list', 'str(ids)', 'ids.append(2)\nsimlab.execute(xml)'],
    ['the end of the name', 'n', 'del ids, n\nsimlab.execute(xml)'],
    ['a loop', 'tick("x")', 'for _ in range(2):\n    simlab.execute(xml)'],
  ])('stay where they were, before %s', (_, value, rest) => {
    const { code } = convertScript(
      `${TICK}n, ids = "a", [1]\nxml = '${rename(`' + ${value} + '`)}'\n${rest}\n`,
    );
    expect(code).toContain(`xml = rename_xml(name=${value.replace('str(ids)', 'ids')})\n${rest}`);
  });

  it('move past a statement that cannot change them', () => {
    const { code } = convertScript(
      `n = 1\nxml = '${rename("' + str(n) + '")}'\nprint("Renaming", n)\n${send('xml')}`,
    );
    expect(code).toBe('n = 1\nprint("Renaming", n)\nrename(name=n)\n');
  });

  it('lose their escape(), and the entities around them are escaped once', () => {
    const escaped = send(`'${rename("R&amp;D ' + esc(n) + '")}'`);
    const { code } = convertScript(
      `from xml.sax.saxutils import escape as esc\nn = "<&>"\n${escaped}${send(`'${rename("&lt;' + str(1) + '")}'`)}`,
    );
    expect(code).toContain('rename(name="R&D " + n)\nrename(name="<" + str(1))');
  });
});

describe('a whole command that other code sees', () => {
  const COMMAND = `'${rename('a')}'`;

  it.each([
    ['in each branch', `if len("a"):\n    x = HERE\nelse:\n    x = HERE\n${send('x')}`],
    [
      'in an attribute',
      `class A:\n    def f(self):\n        self.xml = HERE\na = A()\na.f()\n${send('a.xml')}`,
    ],
    ['for measure', 'd = simlab.measure(HERE)\n'],
    ['for print', `x = HERE\nprint(x)\n${send('x')}`],
    ['for replace', `x = HERE\n${send(`x.replace('"a"', '"b"')`)}`],
    ["for a helper of the user's", `def f(xml):\n    ${send('xml')}f(HERE)\n`],
    ['for a module that no import names', `def f(simlab):\n    ${send('HERE')}f(simlab)\n`],
    ['in a variable that a function reads', `def f():\n    simlab.log(x)\nx = HERE\n${send('x')}f()\n`],
    ['in a variable that a function sets', `def f():\n    global x\n    x = ''\nx = HERE\n${send('x')}`],
    [
      'in a variable that the next turn reads',
      `for n in (0, 1):\n    if n: simlab.log(x)\n    x = HERE\n    ${send('x')}`,
    ],
    ['in a variable that eval reads', `x = HERE\n${send('x')}simlab.log(eval("x"))\n`],
    [
      'in a variable that locals() shows',
      `def f():\n    x = HERE\n    ${send('x')}    simlab.log("{x}".format(**locals()))\nf()\n`,
    ],
  ])('gives way to the builder: %s', (_, code) => {
    expect(convertScript(code.replaceAll('HERE', COMMAND)).code).toBe(
      code.replaceAll('HERE', 'rename_xml(name="a")'),
    );
  });
});

describe('what is left', () => {
  const spliced = (value: string) => send(`'${rename(`' + ${value} + '`)}'`);

  it.each([
    [
      'a conditional piece that other code follows',
      `x = '<A UUID="1">'\nif x:\n    x += '<B/>'\nx += '</A>'\nsimlab.tick()\n${send('x')}`,
      /^7: .*under a condition.* line 4/,
    ],
    ['a loop', `x = '<A UUID="1">'\nfor _ in "ab":\n    x += '<B/>'\n${send("x + '</A>'")}`, /in a loop/],
    ['a spliced tag', `t = "B"\n${send(`f'<A UUID="1"><{t}/></A>'`)}`, /Tags or attributes/],
    [
      'spliced attributes',
      `def f(more):\n    ${send(`f'<A UUID="1" {more}/>'`)}f('')\n`,
      /Tags or attributes/,
    ],
    [
      'elements in a leaf',
      `def f(more):\n    ${send(`f'<A UUID="1"><Entities>{more}</Entities></A>'`)}list(map(f, ['<B/>']))\n`,
      /brings in tags/,
    ],
    [
      'Body as a container',
      `def f(more):\n    ${send(`f'<A UUID="1"><Body>{more}</Body></A>'`)}list(map(f, ['<B/>']))\n`,
      /brings in tags/,
    ],
    [
      'tags that a function builds from a name',
      `def tag(t):\n    return f"<{t}></{t}>"\n${send(`f'<A UUID="1"><Body>{tag("B")}</Body></A>'`)}`,
      /brings in tags/,
    ],
    [
      'attributes that a caller passes',
      `class A:\n  def f(self, a, b):\n    ${send(`f'${rename('{b}')}'`)}A().f('', '1" Checked="1')\n`,
      /brings in tags/,
    ],
    ['an escape elsewhere', `import html\nn = html.escape("&")\n${spliced('n')}`, /escaped twice/],
    [
      'an escape that comes through a comprehension',
      `import html\nall = [html.escape("&")]\nn = [x for x in all][0]\n${spliced('n')}`,
      /escaped twice/,
    ],
    ['an escape by hand', `n = "&".replace("&", "&amp;")\n${spliced('n')}`, /escaped twice/],
    [
      'an expression that is shown twice',
      TICK + send(`'${rename('{0}', '{0}')}'.format(tick("1"))`),
      /used twice/,
    ],
    [
      'an expression that is not shown',
      TICK + send(`'${rename('a')}'.format(tick("1"))`),
      /not part of the XML/,
    ],
    [
      'a list that a later argument changes',
      `l = [1, 2]\n${send(`'${rename('{} {}')}'.format(l, l.pop())`)}`,
      /changed by another/,
    ],
    [
      'code between the pieces',
      `${TICK}x = '<A UUID="' + tick("1")\ntick("2")\nx += '"/>'\n${send('x')}`,
      /between the pieces/,
    ],
    [
      'text that may be elements',
      `def f(more):\n    ${send(`f'<A UUID="1"><B>{more}</B></A>'`)}f("")\n`,
      /may be tags/,
    ],
    ["a placeholder of the user's own", faultyCode('own_placeholders.py'), /\{\{wall\}\} looks like/],
    ['a garbled path', faultyCode('path_then_convert.py'), /this path is garbled/],
    [
      'a text that is changed across its tags',
      `x = '${rename('a')}'\n${send('x.replace("</Body> <", "")')}`,
      /layout must stay/,
    ],
    ['malformed XML', send(`'${rename('R&D')}'`), /bare "&"/],
    ['lost quotes', `n = '"a"'\n${send(`'<A UUID=' + n + '/>'`)}`, /no quotes/],
  ])('%s', (_, code, reason) => {
    const { text, reasons } = convertScript(code);
    expect(text).toBe(HEAD + code);
    expect(reasons).toEqual([expect.stringMatching(reason)]);
  });

  it('includes what another script escapes for it', () => {
    const { stderr } = convertAndCompare(
      {
        'helper.py': `${HEAD}def f(n):\n    ${spliced('n')}`,
        'main.py': `${OWN_FOLDER}import helper, html\nhelper.f(html.escape("&"))\n`,
      },
      { toPlay: ['main.py'] },
    );
    expect(stderr).toMatch(/helper.py:3:.*module `main`.*escaped twice/);
  });

  it('does not include a helper that only sends what other scripts write', () => {
    const { stdout } = convertAndCompare(
      {
        'util.py': `${HEAD}def run(xml):\n    ${send('xml')}`,
        'a.py': `${HEAD}${OWN_FOLDER}import util\nutil.run('${rename('a')}')\n`,
      },
      { toPlay: ['a.py'] },
    );
    expect(stdout).toMatch(/1 call converted.* 0 calls left/);
  });

  it('includes a Body that another script fills with tags', () => {
    const { stdout } = convertAndCompare(
      {
        'tags.py': 'def entities():\n    return "<Entities/>"\n',
        'steps.py': `${HEAD}def show(what):\n    ${send(`'<A UUID="1"><Body>' + what + '</Body></A>'`)}`,
        'a.py': `${OWN_FOLDER}import steps, tags\nsteps.show(tags.entities())\n`,
        'b.py': `${HEAD}${OWN_FOLDER}import more\n${send(`'<B UUID="2"><Body>' + more.TAG + '</Body></B>'`)}`,
        'more.py': 'TAG = "<Entities/>"\n',
      },
      { toPlay: ['a.py', 'b.py'] },
    );
    expect(stdout).toContain('2 calls left');
  });

  it.each(['texts/more/clean.py', 'texts/more/clean/__init__.py'])(
    'includes what %s escapes, unasked',
    (name) => {
      const folder = folderWith({
        [name]: 'def safe(n):\n    return n.replace("&", "&amp;")\n',
        'main.py': `${HEAD}from texts.more.clean import safe\n${spliced('safe("&")')}`,
      });
      expect(cli(folder, 'convert', 'main.py').stderr).toMatch(/^main.py:3:.*module `clean`.*escaped twice/);
    },
  );

  it('includes what may get escaped text from another script, and no more', () => {
    const importing = `${HEAD}${OWN_FOLDER}import texts, wrappers\n`;
    const { stderr, stdout } = convertAndCompare(
      {
        'texts.py':
          'import html\ndef inner(n):\n    return html.escape(n)\ndef safe(n):\n    return inner(n)\n',
        'wrappers.py': `${HEAD}def outer(n):\n    reached(n)\ndef reached(n):\n    ${spliced('n')}def apart(n):\n    ${spliced('n')}`,
        'a.py': `${importing}wrappers.outer(texts.safe("&"))\n${spliced('texts.safe("&")')}`,
        'b.py': `${importing}wrappers.apart("b")\n${spliced('str(1)')}`,
      },
      { toPlay: ['a.py', 'b.py'] },
    );
    expect(stderr.match(/^\w+\.py:\d+/gm)).toEqual(['a.py:6', 'wrappers.py:14']);
    expect(stdout).toContain('2 calls converted');
  });
});
