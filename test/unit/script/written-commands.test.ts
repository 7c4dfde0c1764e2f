import { expect, it } from 'vitest';
import { joinedText, Obstacle } from '../../../server/src/script/pieces';
import { maySendCommands, readScript } from '../../../server/src/script/read';
import { HEAD, parse } from './support';

const [A, B] = [`'<A UUID="1"/>'`, `'<B UUID="2"><C/></B>'`];

/** The root tag of each command, with `?` for a call whose text cannot be followed. */
function found(code: string) {
  const { commands } = readScript(parse, `${HEAD}${code}\n`);
  return commands
    .map(({ trace }) => (trace instanceof Obstacle ? '?' : /\w+/.exec(joinedText(trace.pieces))![0]))
    .join(' ');
}

it.each([
  [`x = ${A}\nprint(x + "\\n")\nsimlab.execute(x)`, 'A'],
  [`if c:\n    x = ${A}\nelse:\n    x = ${B}\nprint(x + "!")\nsimlab.execute(x)`, 'A B'],
  [`simlab.execute(${A} if c else ${B})`, 'A B'],
  [
    `class M:\n    def a(self):\n        self.xml = ${A}\n    def b(self):\n        simlab.execute(self.xml)`,
    'A',
  ],
  [`print(simlab.measure(${A}), simlab.computeMeshQualities(${B}))`, 'A B'],
  [`simlab.execute(${A}.replace("1", "2"))`, 'A'],
  [`def run(x):\n    simlab.execute(x)\nrun(${A})\nrun(x=(${B}))`, 'A B'],
  [`def make():\n    return ${A}\nsimlab.execute(make())`, 'A'],
  [`for x in [${A}, ${B}]:\n    simlab.execute(x)`, 'A B'],
  [`x = '<A UUID="1">'\nx += '<B/>'\nx += '</A>'\nteam.run(x)`, 'A'],
  [`T = '<A UUID="1" V="{}"/>'\nteam.run(T.format(1))\nteam.run(T.format(2))`, 'A A'],
  [`team.run('<A UUID="1"><B></Aa>')`, 'A'],
  [`T = '<A UUID="1" V="{v}"/>'\nsimlab.execute(T.format(**values))`, '?'],
  [`simlab.execute("".join(['<A UUID="1"><B></B>', '</A>']))`, 'A'],
  [`x = [${A}]\nteam.run("".join(x))`, 'A'],
  [`simlab.execute("".join([${A}]))`, 'A'],
  [`def run(x):\n    simlab.execute(x)\nrun(${A})\nrun('<B UUID="2">' + rest())`, '? A'],
  [`def run(x):\n    simlab.execute(x)`, '?'],
  [`${A}\nhint = "simlab.execute('<A UUID=1/>')"`, ''],
  [`import a_simlab\nx = a_simlab.b_xml()\nsimlab.execute(x.strip())`, ''],
])('finds the commands of %j', (code, tags) => {
  expect(found(code)).toBe(tags);
});

it('looks at a script that never names SimLab only if it holds a recorded command', () => {
  expect(maySendCommands(`run(''' <A UUID="78633e0d-3d2f-4e9a-b075-7bff122772d8"/>''')`)).toBe(true);
  expect(maySendCommands(`cursor.execute('<a UUID="1"/>')`)).toBe(false);
});
