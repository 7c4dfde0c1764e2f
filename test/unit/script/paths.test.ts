import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../server/src/base/text';
import { diagnose } from '../../../server/src/script/diagnose';
import { readScript } from '../../../server/src/script/read';
import { cli } from '../../support/cli';
import { folderWith } from '../../support/folder';
import { evaluate } from '../../support/python';
import { HEAD, parse } from './support';

const problemsIn = (code: string) => diagnose(readScript(parse, code));
const lines = (text: string) => text.trim().split(/\s*\n\s*/);

/** Each puts the same text, as it is typed, in another place. */
const PLACES: Record<string, (text: string) => string> = {
  'an attribute': (text) => `simlab.execute('''<A UUID="1"><B V="${text}"/></A>''')`,
  'an attribute in single quotes': (text) => `simlab.execute("<A UUID='1'><B V='${text}'/></A>")`,
  "an element's text": (text) => `simlab.execute('''<A UUID="1"><B>${text}</B></A>''')`,
  'a variable': (text) => `part = "${text}"\nsimlab.execute('<A UUID="1"><B V="' + part + '"/></A>')`,
  "a helper's argument": (text) =>
    `def load(name):\n    simlab.execute(f'<A UUID="1"><B V="{name}"/></A>')\nfor each in ["${text}"]:\n    load(each)`,
};

const GARBLED = lines(String.raw`
  D:\temp\new.stp
  D:\temp
  D:\data\bracket.stp
  C:\Program Files (x86)\Altair\run 1.slb
  D:\2024\part.stp
  D:\cad\300mm
  D:\x64\part.stp
  D:\cad\x64\part.stp
  ..\results
  cad\nut.stp
  cad\new part.prt.3
  out\bolts
  cad\x64.stp
  cad\300mm.stp
  ..\cad\nut[2].stp
  \\server/share/part.stp
  \\server\share\part.stp
  \\server\temp`);

const REFUSED = lines(String.raw`
  C:\Users\me\part.stp
  D:\cad\units.xml
  D:\xml\a.xml
  D:\New folder\a.stp`);

const MEANT = lines(String.raw`
  D:\\temp\\new.stp
  D:/temp/new.stp
  D:\cad\part.stp
  \\\\server\\share\\part.stp
  \\temp\\a.stp
  D:/cad/Geh\xe4use.stp
  D:\\cad\\Geh\u00e4use.stp
  Geh\344use.stp
  20\xb0C
  \N{DEGREE SIGN}C
  first\nsecond
  Saved to\nresult.slb
  Done.\nsee_log.txt
  a.stp\nb.stp
  X:\t5
  Axis X:\tfixed
  \n\tD:/cad/a.stp\n
  \d+\t\w+`);

const SENT = `
import hwx, xml.etree.ElementTree as ET
result = []
for script in given:
    exec(script, {})
    element = ET.fromstring(hwx.calls.pop()[1])[0]
    result.append(element.get("V") or element.text)`;

describe.each(Object.entries(PLACES))('in %s', (_, place) => {
  const codesOf = (text: string) => problemsIn(HEAD + place(text)).map(({ code }) => code);

  it('a garbled path is a warning, and a refused one an error', () => {
    for (const text of GARBLED) expect(codesOf(text), text).toEqual(['path-escape']);
    for (const text of REFUSED) expect(codesOf(text), text).toEqual(['path-refused']);
  });

  it('escapes that are meant pass', () => {
    for (const text of MEANT) expect(codesOf(text), text).toEqual([]);
  });

  it('each fix makes Python send the path as it was typed', () => {
    const paths = [...GARBLED, ...REFUSED];
    const fixed = paths.flatMap((text) => {
      const script = HEAD + place(text);
      return problemsIn(script)[0].fixes.map(({ edits }) => applyEdits(script, edits));
    });

    expect(evaluate(folderWith(), SENT, fixed)).toEqual(
      paths.flatMap((text) => [text.replaceAll('\\', '/'), text]),
    );
    expect(fixed.flatMap(problemsIn)).toEqual([]);
  });
});

const SEND = `\nsimlab.execute('<A UUID="1"><B V="' + x + '"/></A>')`;

it.each(
  lines(String.raw`
    x = d + "\temp\new.stp"
    x = f"{d}\new.stp"
    x = "%s\new.stp" % d
    x = os.path.join("D:\tests", d)
    x = d + "\bolts\\" + name
    out_dir = d + "\results"; x = out_dir
    simlab.execute('<A UUID="1"><FileName V="' + d + '\temp"/></A>')
    simlab.getModelName("D:\temp")
    import mesh_simlab; mesh_simlab.mesh(file="D:\temp")
    x = d + "\results"
    simlab.execute('<A UUID="1"><FileName V="My Parts\nut.stp"/></A>')
    simlab.execute('<A UUID="1"><Folder V="D:\cad\out\"/></A>')
    import os; os.chdir("runs\test.1\a.txt")
    import sys; sys.path.append("\\server\tools")
    team.load("D:\temp")
    rows = open("data\table.csv")
    log = open("D:\temp\notes.txt")`),
)('finds the garbled path in %s', (code) => {
  expect(problemsIn(HEAD + code + SEND).map(({ code }) => code)).toEqual(['path-escape']);
});

it.each(
  lines(String.raw`
    x = r"D:\temp\Users\new.stp"
    x = d + "\\sub\part.stp"
    x = d + "\nsecond line"
    x = "\n".join(d.strip("\r\n").split("\t"))
    x = f"{d}\n{name}.stp"
    import re; x = re.sub("\bpart\.stp", "\t", d)
    print("x:\tvalue\nnext", "A:\n", "\033[1mD:\033[0m", b"\User")
    simlab.printToLogFile(d + "\tdone"); simlab.printToLogFile("Wrote\nresult.csv")
    print("X:\tfixed"); file.write("id\tx\ty")
    print("File " + d + "\nnot_found.txt")
    """D:\temp\new.stp is read."""`),
)('finds none in %s', (code) => {
  expect(problemsIn(HEAD + code + SEND)).toEqual([]);
});

it('finds a refused path in a docstring too, since Python does not run that script', () => {
  expect(problemsIn(`"""Reads C:\\Users\\me."""\n${HEAD}${SEND}`)).toMatchObject([
    { severity: 'error', start: 11 },
  ]);
});

it('checks the paths of a script that only calls a wrapper', () => {
  const folder = folderWith({ 'a.py': 'import mesh_simlab\nmesh_simlab.mesh(cad_file="cad\\nut.stp")\n' });
  expect(cli(folder, 'check', '.').stderr).toMatch(/^a\.py:2:31: warning: Python reads \\n/);
});
