import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { projectRoot } from '../../tooling/support/paths';

const folder = path.join(projectRoot, 'test', 'samples');

export const XML_SAMPLES = readdirSync(folder).filter((name) => name.endsWith('.simlab.xml'));

export function sampleBytes(name: string) {
  return readFileSync(path.join(folder, name));
}

export function sample(name: string) {
  return sampleBytes(name).toString();
}
