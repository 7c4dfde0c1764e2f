import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect } from 'vitest';
import { applyEdits } from '../../../server/src/base/text';
import { generate } from '../../../server/src/emit/generate';
import { analyze } from '../../../server/src/macro/analyze';
import type { MacroFile } from '../../../server/src/macro/model';
import { convert } from '../../../server/src/convert';
import { summarize } from '../../../server/src/convert/summary';
import { createPythonParser } from '../../../server/src/script/python/parser';
import type { PythonParser } from '../../../server/src/script/python/tree';
import { readScript } from '../../../server/src/script/read';
import { projectRoot } from '../../../tooling/support/paths';
import { cli } from '../../support/cli';
import { folderWith, read, snapshot } from '../../support/folder';
import { evaluate } from '../../support/python';
import { sample } from '../../support/samples';

export let parse: PythonParser;

beforeAll(async () => {
  const wasm = (name: string) => readFileSync(path.join(projectRoot, 'node_modules', name, `${name}.wasm`));
  parse = await createPythonParser({ runtime: wasm('web-tree-sitter'), grammar: wasm('tree-sitter-python') });
});

export const HEAD = 'from hwx import simlab\n';

/** The XML of a small command, to be put inside Python quotes. */
export function rename(name: string, body = '') {
  return `<Rename UUID="1"><Entities><Body>${body}</Body></Entities><Name Value="${name}"/></Rename>`;
}

/** A script in samples/faults/, for `convertScript`. */
export function faultyCode(name: string) {
  return sample(`faults/${name}`).replace(HEAD, '');
}

/** Python that defines `parsed(xml)`, which drops a command's layout and keeps its values as they are. */
export const READ_COMMANDS = `
import copy, xml.etree.ElementTree as ET

def tree(element):
    text = element.text or ""
    is_value = text.strip() or (len(element) == 0 and element.tag in ("Model", "Body", "Face"))
    return [element.tag, element.attrib, text if is_value else "", [tree(child) for child in element]]

def parsed(xml):
    try:
        return tree(ET.fromstring(xml.strip()))
    except ET.ParseError:
        return xml`;

const PLAY_ALL = `${READ_COMMANDS}
import contextlib, hwx, io, runpy

scripts = given
hwx.simlab.getEntityFromGroup = hwx.simlab.getBodiesFromGroup = lambda group: (4, 7) if group == "Found" else ()

result = []
for script in scripts:
    hwx.calls.clear()
    with contextlib.redirect_stdout(io.StringIO()):
        runpy.run_path(script, run_name="__main__")
    result.append([[name, parsed(rest[0])] if name in ("execute", "measure", "log") else [name, *rest] for name, *rest in hwx.calls])`;

/**
 * Plays scripts as SimLab does: one after the other in one interpreter, from another folder. Gives the calls of
 * each, with commands as Python's own XML parser reads them.
 * A search finds nothing, except in the group "Found".
 */
export function behaviourOf(folder: string, scripts: string[]) {
  return evaluate(
    folderWith(),
    PLAY_ALL,
    scripts.map((name) => path.join(folder, name)),
  );
}

/** Converts a folder on the command line. Its scripts must do as they did, and a second run must change nothing. */
export function convertAndCompare(
  files: Record<string, string | Uint8Array>,
  { toPlay = Object.keys(files) } = {},
) {
  const command = ['convert', '.', '--write'];
  const folder = folderWith(files);
  const before = behaviourOf(folder, toPlay);
  expect(before.flat()).not.toEqual([]);
  const { status, stdout, stderr } = cli(folder, ...command);
  expect(status, stderr).toBe(0);
  expect(behaviourOf(folder, toPlay)).toEqual(before);

  const converted = snapshot(folder);
  expect(cli(folder, ...command).stdout).toMatch(/^0 calls converted/);
  expect(snapshot(folder)).toEqual(converted);
  return { folder, stdout, stderr, read: (name: string) => read(folder, name) };
}

export function convertText(text: string, library: string) {
  const script = readScript(parse, text);
  const input = { script, module: 'a', library: { module: 'commands_simlab', folder: [] } };
  return convert([input], { parse, library: library ? analyze(library) : undefined });
}

export function wrapperOf(library: MacroFile) {
  const generation = generate(library, 'commands.simlab.xml', ['python']);
  return generation.ok ? generation.files[0].text : '';
}

/** The same proofs for one script, through the core alone. `code` is what follows the import of the library. */
export function convertScript(code: string, { library: libraryBefore = '' } = {}) {
  const before = HEAD + code;
  const { scripts, library, functionsMade } = convertText(before, libraryBefore);
  const text = applyEdits(before, scripts[0].edits);
  const folder = folderWith({
    'before.py': before,
    'after.py': text,
    'commands_simlab.py': wrapperOf(library),
  });
  const [sentBefore, sentAfter] = behaviourOf(folder, ['before.py', 'after.py']);
  expect(sentBefore).not.toEqual([]);
  expect(sentAfter).toEqual(sentBefore);
  expect(convertText(text, library.text)).toMatchObject({
    scripts: [{ edits: [] }],
    libraryEdits: [],
  });

  const lineOf = ({ start }: { start: number }) => before.slice(0, start).split('\n').length;
  return {
    folder,
    text,
    code: text.replace(/^[^]*?\.path\.pop\(0\)\n\n?/, '').replaceAll('commands_simlab.', ''),
    library: library.text,
    summary: summarize(scripts, functionsMade),
    removedComments: scripts[0].removedComments.map(({ text }) => text),
    reasons: scripts[0].unconverted.map(
      ({ command, obstacle }) =>
        `${lineOf(command.node)}: ${obstacle.message} See line ${lineOf(obstacle.span)}.`,
    ),
  };
}
