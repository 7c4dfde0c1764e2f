import { describe, expect, it } from 'vitest';
import { folderWith } from '../../support/folder';
import { generated, loadTypeScript, pythonFolder } from '../../support/generated';
import { evaluate } from '../../support/python';

const LIBRARY = `<Macros>
  <Macro name="run">
    <Call function="newDocument"/>
    <A UUID="1" v="{{size=5}}"/>
    <Call function="fit"/>
    <B UUID="2" v="{{size*2}}" w="{{name=x}}"/>
  </Macro>
  <Macro name="pair"><A UUID="1"/><B UUID="2"/></Macro>
  <Macro name="fresh"><Call function="newDocument"/><A UUID="1"/></Macro>
  <Macro name="reset"><Call function="newDocument"/></Macro>
  <Single UUID="3"/>
</Macros>`;

const SENT = [
  ['newDocument'],
  ['execute', '<A UUID="1" v="3"/>'],
  ['fit'],
  ['execute', '<B UUID="2" v="6" w="x"/>'],
  ['execute', '<A UUID="1"/>'],
  ['execute', '<B UUID="2"/>'],
  ['newDocument'],
  ['execute', '<A UUID="1"/>'],
  ['newDocument'],
  ['execute', '<Single UUID="3"/>'],
];
const RETURNED = [['<A UUID="1"/>', '<B UUID="2"/>'], '<A UUID="1"/>', [], '<Single UUID="3"/>'];

describe('generated Python', () => {
  const run = (code: string) => evaluate(pythonFolder(LIBRARY), `from m_simlab import *\n${code}`);

  it('sends the steps in order', () => {
    expect(run('run(size=3); pair(); fresh(); reset(); single()\nimport hwx\nresult = hwx.calls')).toEqual(
      SENT,
    );
  });

  it('returns a string for one command and a list for any other, without importing hwx', () => {
    expect(
      run('result = [pair_xml(), fresh_xml(), reset_xml(), single_xml(), "hwx" in sys.modules]'),
    ).toEqual([...RETURNED, false]);
  });

  it('sends nothing if any argument is wrong', () => {
    expect(run('import hwx\ntry:\n    run(name=5)\nexcept TypeError:\n    result = hwx.calls')).toEqual([]);
  });

  it('says where to run it, outside SimLab', () => {
    const message = run(
      'sys.modules["hwx"] = None\ntry:\n    single()\nexcept ImportError as error:\n    result = str(error)',
    );

    expect(message).toContain('a script that SimLab plays');
  });

  it('finds SimLab where it is a module of its own', () => {
    const folder = folderWith({
      'm.py': generated(LIBRARY, 'python'),
      'simlab.py': 'sent = []\nexecute = sent.append',
    });

    expect(
      evaluate(folder, 'sys.modules["hwx"] = None\nimport m, simlab\nm.single()\nresult = simlab.sent'),
    ).toEqual(['<Single UUID="3"/>']);
  });
});

describe('generated TypeScript', () => {
  const module = loadTypeScript(generated(LIBRARY, 'typescript'));
  const recorder = (calls: unknown[][]) =>
    new Proxy(
      {},
      {
        get:
          (_, name) =>
          (...args: unknown[]) =>
            calls.push([name, ...args]),
      },
    );

  it('sends the steps in order', () => {
    const calls: unknown[][] = [];
    module.run(recorder(calls), { size: 3 });
    for (const name of ['pair', 'fresh', 'reset', 'single']) module[name](recorder(calls));

    expect(calls).toEqual(SENT);
  });

  it('returns a string for one command and a list for any other', () => {
    expect(['pairXml', 'freshXml', 'resetXml', 'singleXml'].map((name) => module[name]())).toEqual(RETURNED);
  });

  it('sends nothing if any argument is wrong', () => {
    const calls: unknown[][] = [];

    expect(() => module.run(recorder(calls), { name: 5 })).toThrow('run: name must be a string, not 5');
    expect(calls).toEqual([]);
  });
});

it('holds only the helpers that it needs', () => {
  const text = '<Single UUID="3"/>';

  expect(generated(text, 'python').match(/^def _\w+/gm)).toEqual(['def _send', 'def _simlab']);
  expect(generated(text, 'typescript').match(/^function _\w+/gm)).toEqual([
    'function _refuseUnknown',
    'function _show',
  ]);
});
