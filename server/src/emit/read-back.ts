/** Reads a wrapper's text. Once the macro has been edited, only the old wrapper still tells what the macro was. */
import { PYTHON, TYPESCRIPT } from '../macro/identifiers';
import type { Macro } from '../macro/model';
import type { TargetName } from './generate';

/** The parameters of each function, as the wrapper's language spells them. */
export type Signatures = ReadonlyMap<string, readonly string[]>;

/** Longer strings are passed over, since no table shows them and they could overflow a pattern's stack. */
const STRING = String.raw`"(?:[^"\\\n]|\\.){0,4000}"|'(?:[^'\\\n]|\\.){0,4000}'`;
const STRINGS = new RegExp(STRING, 'g');
const LITERAL = String.raw`${STRING}|[[(](?:${STRING}|[^"'\])]){0,8000}[\])]|[\w.+-]+`;

const PYTHON_FUNCTION = new RegExp(
  String.raw`^def ([A-Za-z]\w*)\(([^"')]*(?:(?:${STRING}|\)(?! -> ))[^"')]*)*)\) -> `,
  'gm',
);
const TYPESCRIPT_FUNCTION = /^export function (\w+)\([^]*?(?:values|\}): (\w+Arguments)\b/gm;
const TYPESCRIPT_INTERFACE = /^export interface (\w+) \{([^]*?)^\}/gm;
const TYPESCRIPT_BINDINGS = /^export function \w+\(\{([^]*?)\.\.\._others\s+\}: /m;

/** `size: float | str = 4` or `size = 4`. A string is matched too, so that nothing is found inside it. */
const DEFAULT = new RegExp(String.raw`${STRING}|\b(\w+)(?::(?:${STRING}|[^=:"'])*)? = (${LITERAL})`, 'g');
const CONSTANT = new RegExp(String.raw`^(?:const )?(_DEFAULT\w+)[^=\n]* = (${LITERAL})`, 'gm');
/** `size = _number(size, "job: size", "4.0 mm")`. A flag has two strings there, for true and for false. */
const CHECK = new RegExp(
  String.raw`^ +(\w+) = _(?:numbers?|integer|flag)\(\s*\1,\s*"[^"\n]*",\s*(${STRING})(?:,\s*(${STRING}))?`,
  'gm',
);

export function signaturesIn(code: string, target: TargetName): Signatures {
  if (target !== 'typescript')
    return new Map(
      Array.from(code.matchAll(PYTHON_FUNCTION), ([, name = '', list = '']) => [
        name,
        list.replace(STRINGS, '').match(/\b\w+(?=:)/g) ?? [],
      ]),
    );
  const members = new Map(
    Array.from(code.matchAll(TYPESCRIPT_INTERFACE), ([, name, body = '']) => [
      name,
      body.match(/(?<=^ +readonly )\w+/gm) ?? [],
    ]),
  );
  return new Map(
    Array.from(code.matchAll(TYPESCRIPT_FUNCTION), ([, name = '', type]) => [name, members.get(type) ?? []]),
  );
}

/**
 * The defaults that the wrapper of one macro has for the parameters of `macro`, by their names there. Each is
 * spelled as in a table's cell, but for the spaces and the last comma of a list. A wrapper shows none for a selection.
 */
export function defaultsIn(code: string, target: 'python' | 'typescript', macro: Macro): Map<string, string> {
  const [first] = code.matchAll(PYTHON_FUNCTION);
  const list = (target === 'python' ? first?.[2] : TYPESCRIPT_BINDINGS.exec(code)?.[1]) ?? '';
  const literals = new Map(Array.from(list.matchAll(DEFAULT), ([, name, literal]) => [name, literal]));
  const constants = new Map(Array.from(code.matchAll(CONSTANT), ([, name, literal]) => [name, literal]));
  const checks = new Map(Array.from(code.matchAll(CHECK), ([, name, ...settings]) => [name, settings]));
  const defaults = new Map<string, string>();
  for (const { name } of macro.parameters.values()) {
    const spelled = (target === 'python' ? PYTHON : TYPESCRIPT).parameter(name, macro.name);
    const inline = literals.get(spelled);
    const literal = inline?.startsWith('_') ? constants.get(inline) : inline;
    if (literal === undefined) continue;
    // Only the check has the unit of a number, and the word for true or false.
    const setting = /^["']/.test(literal)
      ? undefined
      : checks.get(spelled)?.[/^false$/i.test(literal) ? 1 : 0];
    defaults.set(name, textOf(setting ?? literal));
  }
  return defaults;
}

function textOf(literal: string): string {
  if (/^[[(]/.test(literal))
    return literal
      .slice(1, -1)
      .trim()
      .replace(STRINGS, (item) => `"${textOf(item)}"`);
  if (!/^["']/.test(literal)) return literal;
  return literal
    .slice(1, -1)
    .replace(/\\u[\da-f]{4}|\\["\\bfnrt]/g, (escape) => String(JSON.parse(`"${escape}"`)));
}
