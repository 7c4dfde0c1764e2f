import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { projectRoot } from '../../../tooling/support/paths';
import { sampleBytes } from '../../support/samples';

const read = (file: string) => readFileSync(path.join(projectRoot, file), 'utf8');
const snippets = JSON.parse(read('snippets/simlab-xml.json'));

/** What the snippet inserts when every placeholder is accepted. */
function inserted(name: string): string {
  return snippets[name].body
    .join('\n')
    .replace(/\$\{\d:([^}]*)\}|\$\d/g, '$1')
    .replaceAll('\\$', '$');
}

function withDefaults(macro: string): string {
  const defaults = new Map<string, string>();
  return macro.replace(/\{\{(\w+)(?:\*([\d.]+)|(?::\w+)?=(.*?))?\}\}/g, (_, name, factor, declared) => {
    if (declared !== undefined) defaults.set(name, declared);
    const value = defaults.get(name) ?? '';
    return factor ? value.replace(/[\d.]+/, (numeral) => String(Number(numeral) * factor)) : value;
  });
}

const unindented = (text: string) => text.replace(/\s*\n\s*/g, '\n');

describe('the snippet of a command', () => {
  it.each([
    ['RenameBody', 'rename_body.simlab.xml'],
    ['SurfaceMesh', 'surface_mesh.simlab.xml'],
    ['SelectAdjacentLayers', 'select_layers.simlab.xml'],
    ['UnitSystem', 'bracket_recording.py'],
    ['ImportStep', 'bracket_recording.py'],
    ['ExportSlb', 'bracket_recording.py'],
  ])('%s is the command in %s, with marks', (name, sample) => {
    const command = new RegExp(`<${name} .*?</${name}>`, 's').exec(sampleBytes(sample).toString())?.[0] ?? '';
    expect(inserted(name)).toContain('{{');
    expect(unindented(withDefaults(inserted(name)))).toBe(unindented(command));
  });
});
