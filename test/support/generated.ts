/** Generates wrappers and runs them: Python in a real interpreter, TypeScript compiled by esbuild. */
import { transformSync } from 'esbuild';
import { expect } from 'vitest';
import { applyEdits } from '../../server/src/base/text';
import { generate, type TargetName } from '../../server/src/emit/generate';
import { analyze } from '../../server/src/macro/analyze';
import { PYTHON, TYPESCRIPT } from '../../server/src/macro/identifiers';
import { markOnly } from '../../server/src/guess/listing';
import { joinSentText, render } from '../../server/src/emit/render';
import { folderWith } from './folder';
import { evaluate } from './python';

export function command(children: string) {
  return `<Do UUID="1">${children}</Do>`;
}

export function markAll(text: string) {
  return applyEdits(
    text,
    analyze(text).macros.flatMap((macro) => markOnly(macro, () => true)),
  );
}

export function generated(text: string, target: TargetName, sourceName = 'm.simlab.xml') {
  const generation = generate(analyze(text), sourceName, [target]);
  if (!generation.ok) throw new Error(`${generation.problems[0].message}\n${text}`);
  return generation.files[0].text;
}

export function pythonFolder(text: string) {
  return folderWith({ 'm_simlab.py': generated(text, 'python') });
}

export function loadTypeScript(source: string) {
  const module = { exports: {} as Record<string, (...args: unknown[]) => unknown> };
  new Function('module', transformSync(source, { loader: 'ts', format: 'cjs' }).code)(module);
  return module.exports;
}

export type Arguments = Record<string, unknown>;
export type Result = { xml: string } | { refused: string };

export function rendered(text: string, args: Arguments = {}): Result {
  const rendering = render(analyze(text).macros[0], new Map(Object.entries(args)));
  return rendering.ok
    ? { xml: rendering.commands.map(joinSentText).join('\n') }
    : { refused: rendering.refusals[0].message };
}

const CALL_EACH = `
result = []
for source, function, arguments in given["calls"]:
    scope = {}
    exec(compile(given["sources"][source], "generated.py", "exec"), scope)
    try:
        xml = scope[function](**json.loads(arguments))
        result.append({"xml": xml if isinstance(xml, str) else "\\n".join(xml)})
    except (TypeError, ValueError) as refusal:
        result.append({"refused": str(refusal)})`;

/** JSON as Python reads it, which has NaN and the infinities, and tells 1e21 from a whole number. */
function pythonJson(value: unknown): string {
  if (typeof value === 'number')
    return Number.isSafeInteger(value) || !Number.isFinite(value) ? String(value) : value.toExponential();
  if (Array.isArray(value)) return `[${value.map(pythonJson).join()}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  return `{${Object.entries(value)
    .map(([key, item]) => `${JSON.stringify(key)}:${pythonJson(item)}`)
    .join()}}`;
}

/** Calls the builder of each file's first macro in all three ways, with one start of Python for all. */
export function callEverywhere(cases: readonly { text: string; args?: Arguments }[]) {
  const texts = [...new Set(cases.map(({ text }) => text))];
  const modules = texts.map((text) => loadTypeScript(generated(text, 'typescript')));
  const calls = cases.map(({ text, args = {} }) => {
    const { name } = analyze(text).macros[0];
    const spelled = (spelling: typeof PYTHON) =>
      Object.fromEntries(Object.entries(args).map(([key, value]) => [spelling.parameter(key, name), value]));
    return { index: texts.indexOf(text), name, inPython: spelled(PYTHON), inTypeScript: spelled(TYPESCRIPT) };
  });
  const fromPython: Result[] = evaluate(folderWith(), CALL_EACH, {
    sources: texts.map((text) => generated(text, 'python')),
    calls: calls.map(({ index, name, inPython }) => [index, PYTHON.builder(name), pythonJson(inPython)]),
  });
  return calls.map(({ index, name, inTypeScript }, at) => ({
    python: fromPython[at],
    typescript: attempt(() => modules[index][TYPESCRIPT.builder(name)](inTypeScript)),
    render: rendered(cases[at].text, cases[at].args),
  }));
}

/** Expects Python, TypeScript and `render` to give the same characters, or all to refuse. Returns Python's. */
export function agreedResults(cases: readonly { text: string; args?: Arguments }[]): Result[] {
  const withoutWording = (result: Result) => ('xml' in result ? result : 'refused');
  return callEverywhere(cases).map(({ python, typescript, render }, index) => {
    const context = JSON.stringify(cases[index]);
    expect(withoutWording(typescript), context).toEqual(withoutWording(python));
    expect(withoutWording(render), context).toEqual(withoutWording(python));
    return python;
  });
}

function attempt(call: () => unknown): Result {
  try {
    return { xml: [call()].flat().join('\n') };
  } catch (refusal) {
    if (!(refusal instanceof TypeError || refusal instanceof RangeError)) throw refusal;
    return { refused: refusal.message };
  }
}

const READ_VALUES = `
from xml.etree import ElementTree
def values(element):
    yield from element.attrib.values()
    if len(element) == 0:
        yield element.text or ""
    for child in element:
        yield from values(child)
result = [list(values(ElementTree.fromstring(xml))) for xml in given]`;

/** Every attribute value and leaf text of each document, as Python's own XML parser reads them. */
export function readBack(documents: string[]): string[][] {
  return evaluate(folderWith(), READ_VALUES, documents);
}
