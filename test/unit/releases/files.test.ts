/** The text of a wrapper may improve. What its caller sees may grow, and may not otherwise change. */
import { appendFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli } from '../../support/cli';
import { read } from '../../support/folder';
import { loadTypeScript } from '../../support/generated';
import { evaluate, play } from '../../support/python';
import { copyOf, regenerated, releasedJson, RELEASES } from './support';

/** Each is given to every parameter in turn, whatever its type. */
const ARGUMENTS = [
  ...['', 'Tri6', 'R&D <"1">', 'D:\\cad\\a.stp', '$Size', '2', '2 in', '4, 7', '"a","b"', 'off', '1,2,3'],
  ...[0, 6, 0.04981, 1e-7, true, false, ['Pin', 'Leaf'], [4, 7], [0.5, 1, 2]],
  ...['fan 1.2m.step', 'plate.prt.3', '{"Group": "Top"}', { Group: ['a', 'b'] }],
  ...[{ Model: 'm', Face: [4, 7], Body: 'Pin' }, [{ Model: 'a', Body: '' }, { Group: 'Top' }]],
];

/** Mistakes that must stay refused. Anything else that a release refused may come to be accepted. */
const MISTAKES = [null, [], '\0'];

/** The arguments that the macros of the fixtures cannot do without. */
const REQUIRED: Record<string, Record<string, unknown>> = {
  required_types: {
    ...{ a_text: 'a', some_names: 'Pin', some_ids: 4, a_value: 1, a_flag: true },
    ...{ a_number: 2, some_numbers: [1, 2], an_integer: 3, a_path: 'a.stp', a_choice: '1' },
  },
  required_selection: { target: { Group: 'Holes' } },
};

/** What a caller sees, by a description of the call. A refusal is the name of its error. */
type Observations = Record<string, unknown>;

const OBSERVE_PYTHON = `
import glob, hwx, importlib, inspect
result = {}

def observe(function, arguments):
    hwx.calls.clear()
    try:
        return {"returns": function(**arguments), "sends": list(hwx.calls)}
    except (TypeError, ValueError) as refusal:
        return "TypeError" if isinstance(refusal, TypeError) else "ValueError"

for file in glob.glob("*_simlab.py"):
    module = importlib.import_module(file[:-3])
    for name, function in inspect.getmembers(module, inspect.isfunction):
        if name.startswith("_") or function.__module__ != module.__name__:
            continue
        required = given["required"].get(name.replace("_xml", ""), {})
        parameters = inspect.signature(function).parameters.values()
        result[f"{file} {name}"] = [[each.name, each.kind.name, repr(each.default).split(" at 0x")[0]] for each in parameters]
        result[f"{file} {name}()"] = observe(function, required)
        for each in parameters:
            for argument in given["arguments"] + given["mistakes"]:
                seen = observe(function, {**required, each.name: argument})
                if isinstance(seen, dict) or argument in given["mistakes"] or not given["isRelease"]:
                    result[f"{file} {name}({each.name}={argument!r})"] = seen`;

function observePython(folder: string, isRelease: boolean): Observations {
  const given = { required: REQUIRED, arguments: ARGUMENTS, mistakes: MISTAKES, isRelease };
  return evaluate(folder, OBSERVE_PYTHON, given);
}

const camelCase = (name: string) => name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());

function observeCall(name: string, call: (...args: unknown[]) => unknown, values: object) {
  const sends: unknown[] = [];
  const simlab = {
    execute: (xml: string) => void sends.push(xml),
    newDocument: () => void sends.push('new'),
  };
  try {
    return { returns: name.endsWith('Xml') ? call(values) : call(simlab, values), sends };
  } catch (refusal) {
    if (refusal instanceof TypeError) return 'TypeError';
    if (refusal instanceof RangeError) return 'RangeError';
    throw refusal;
  }
}

/** Calls each function that the release exported, with each parameter that the release declared for it. */
function observeTypeScript(folder: string, released: string): Observations {
  const seen: Observations = {};
  for (const file of readdirSync(released).filter((name) => name.endsWith('.ts'))) {
    const [releasedText, functions] = [read(released, file), loadTypeScript(read(folder, file))];
    for (const name of Object.keys(loadTypeScript(releasedText))) {
      const macro = name.replace(/(?:_|Xml)$/, '');
      const declaration = new RegExp(`^export interface ${macro}Arguments \\{[^]*?^\\}`, 'im');
      const parameters = declaration.exec(releasedText)?.[0].match(/(?<=^ {2}readonly )\w+/gm) ?? [];
      const [, given = {}] = Object.entries(REQUIRED).find(([key]) => camelCase(key) === macro) ?? [];
      const required = Object.fromEntries(
        Object.entries(given).map(([key, value]) => [camelCase(key), value]),
      );
      seen[`${file} ${name}()`] = observeCall(name, functions[name], required);
      for (const parameter of parameters) {
        for (const argument of [...ARGUMENTS, ...MISTAKES]) {
          const outcome = observeCall(name, functions[name], { ...required, [parameter]: argument });
          if (typeof outcome === 'object' || MISTAKES.includes(argument as never) || folder !== released)
            seen[`${file} ${name}(${parameter}: ${JSON.stringify(argument)})`] = outcome;
        }
      }
    }
  }
  return seen;
}

const OBSERVE_TREES = `
import glob, importlib
from xml.etree.ElementTree import canonicalize
result = {}
for file in glob.glob("*_tree.py"):
    module = importlib.import_module(file[:-3])
    result[file] = canonicalize(module.get_base_template().strip())
    for keyword in given[file]:
        result[f"{file} {keyword}"] = canonicalize(module.get_template(module.get_tree(**{keyword: "R&D"})))`;

function observeTrees(folder: string, released: string): Observations {
  const files = readdirSync(released).filter((name) => name.endsWith('_tree.py'));
  const keywordsOf = (file: string) => read(released, file).match(/(?<=^ +")\w+(?=": \()/gm);
  return evaluate(folder, OBSERVE_TREES, Object.fromEntries(files.map((file) => [file, keywordsOf(file)])));
}

function expectKept(today: Observations, released: Observations, atLeast: number) {
  expect(Object.keys(released).length).toBeGreaterThan(atLeast);
  for (const [call, outcome] of Object.entries(released)) expect(today[call], call).toEqual(outcome);
}

describe.each(RELEASES)('the files of %s', (release) => {
  it.each(['macros', 'converted'] as const)('pass check in %s/', (folder) => {
    const { status, stderr } = cli(copyOf(release, folder), 'check', '.');
    expect(status, stderr).toBe(0);
  });

  it('have the same parameters, with the same types and defaults', () => {
    // Which values are suggested, and the names proposed for unmarked ones, are guesses that may improve.
    const marked = (records: { marked: boolean }[]) =>
      records.filter((record) => record.marked).map((record) => ({ ...record, suggested: undefined }));
    const today = JSON.parse(cli(copyOf(release, 'macros'), 'params', '.', '--json').stdout);
    expect(marked(today)).toMatchObject(marked(releasedJson(release, 'params.json')));
  });

  it('give functions that take and send the same, in every target', () => {
    const [released, today] = [copyOf(release, 'macros'), regenerated(release, 'macros')];
    expectKept(observePython(today, false), observePython(released, true), 400);
    expectKept(observeTypeScript(today, released), observeTypeScript(released, released), 400);
    expectKept(observeTrees(today, released), observeTrees(released, released), 10);
  });

  it('still send the same from converted scripts, once the library has grown', () => {
    const folder = regenerated(release, 'converted');
    const sent: Record<string, string[][]> = releasedJson(release, 'sent.json');
    const added = '<Added UUID="1"/>';
    appendFileSync(path.join(folder, 'bracket_recording.py'), `\nsimlab.execute('${added}')\n`);
    sent['bracket_recording.py'].push(['execute', added]);

    expect(cli(folder, 'convert', 'bracket_recording.py', '--write').stdout).toContain('1 call converted');

    for (const [script, calls] of Object.entries(sent))
      expect(play(path.join(folder, script))).toEqual(calls);
  });
});

it.each([
  ['format-1', 'mesh_part', { size: '2', part: 'R&D' }],
  ['format-2', 'hinge_study', { cad_file: 'D:\\cad\\fan 1.2m.step', mesh_size: '2' }],
])('render gives what the wrapper of %s builds', (release, macro, given) => {
  const folder = copyOf(release, 'macros');
  const built = evaluate(folder, `import ${macro}_simlab as m\nresult = m.${macro}_xml(**given)`, given);
  const flags = Object.entries(given).flatMap((entry) => ['--set', entry.join('=')]);

  expect(cli(folder, 'render', `${macro}.simlab.xml`, ...flags).stdout).toBe(`${built.join('\n')}\n`);
});

it("passes generate --check on the latest release's Python and TypeScript wrappers", () => {
  const targets = ['--target', 'python', '--target', 'typescript'];
  const folder = copyOf('format-3', 'macros');
  const { status, stderr } = cli(folder, 'generate', 'hinge_study.simlab.xml', '--check', ...targets);
  expect(status, stderr).toBe(0);
});
