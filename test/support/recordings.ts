/** Builds whole recordings in the recorder's dialect, and marks them as "Extract Parameters" does. */
import { basename } from 'node:path';
import { cached } from '../../server/src/base/collections';
import { applyEdits } from '../../server/src/base/text';
import { editsFor, valueRows } from '../../server/src/features/value-list';
import { analyze } from '../../server/src/macro/analyze';
import type { ValueChoice } from '../../server/src/protocol/values';
import { cli } from './cli';
import { folderWith, read } from './folder';
import { rendered, type Arguments } from './generated';
import { sample } from './samples';

export const macro = (...steps: string[]) => `<Macro name="m">\n${steps.join('\n')}\n</Macro>`;

/** A field that starts with "<" is XML. Any other is `Tag=value`. */
export function step(tag: string, ...fields: string[]) {
  const children = fields.map((field) =>
    field.startsWith('<') ? field : field.replace(/^([^=]+)=([^]*)$/, '<$1 Value="$2"/>'),
  );
  return `<${tag} UUID="1">${children.join('')}</${tag}>`;
}

export function selected(model: string, kind: string, items: string, holder = 'SupportEntities') {
  return `<${holder}><Entities><Model>${model}</Model><${kind}>${items}</${kind}></Entities></${holder}>`;
}

const imported = new Map<string, string>();

export function importedSample(name: string) {
  return cached(imported, name, () => {
    const stem = basename(name);
    const folder = folderWith({ [`${stem}.py`]: sample(`${name}.py`) });
    cli(folder, 'import', `${stem}.py`);
    return read(folder, `${stem}.simlab.xml`);
  });
}

export function marked(text: string, choice: ValueChoice = 'suggested') {
  return applyEdits(text, editsFor(analyze(text), choice));
}

export const rowsOf = (text: string) => valueRows(analyze(text));

export const tickedIn = (text: string) =>
  rowsOf(text).flatMap(({ name, isTicked }) => (isTicked ? name : []));

export function sent(text: string, args: Arguments = {}) {
  const result = rendered(text, args);
  if ('refused' in result) throw new Error(result.refused);
  return result.xml;
}

/** The hinge's job as three scripts, as if it had been recorded on three days. */
export function hingeInParts() {
  const steps = sample('hinge_study.py').split(/(?<=\);\r?\n)/);
  const later = (from: number, to?: number) => `from hwx import simlab\n${steps.slice(from, to).join('')}`;
  return { 'open.py': steps.slice(0, 3).join(''), 'mesh.py': later(3, 11), 'loads.py': later(11) };
}

export interface SearchOptions {
  /** The group that it makes. Without one, Create Group is off, as SimLab's dialog starts. */
  group?: string;
  feature?: string;
  max?: string;
}

/** A SelectFeatures that looks in the selection `on`. */
export function search(on: string, { group, feature = 'Cylinders', max = '3 mm' }: SearchOptions = {}) {
  return step(
    'SelectFeatures',
    on,
    '<Cones MaxValue="6 mm" MinValue="5 mm" Value="0"/>',
    `<${feature} MaxValue="${max}" MinValue="1 mm" Value="1"/>`,
    `<CreateGrp Name="${group ?? 'Group_1'}" Value="${group === undefined ? 0 : 1}"/>`,
  );
}
