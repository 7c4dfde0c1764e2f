import { readFileSync } from 'node:fs';
import { SAMPLE_NAMES, samplePath } from '../../tooling/support/samples';

export const XML_SAMPLES = SAMPLE_NAMES.filter((name) => name.endsWith('.simlab.xml'));

export function sampleBytes(name: string) {
  return readFileSync(samplePath(name));
}

export function sample(name: string) {
  return sampleBytes(name).toString();
}
