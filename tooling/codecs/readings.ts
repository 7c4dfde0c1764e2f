import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { projectRoot } from '../support/paths';
import { PYTHON } from '../support/programs';

export interface CodecReadings {
  readonly aliases: readonly string[];
  /** By byte sequence in hexadecimal. Null where Python refuses it. */
  readonly readings: Readonly<Record<string, string | null>>;
}

/** Asks Python itself what each of its codecs reads. */
export function pythonReadings(): Record<string, CodecReadings> {
  const script = path.join(projectRoot, 'tooling', 'codecs', 'readings.py');
  const json = execFileSync(PYTHON, [script], { encoding: 'utf8', maxBuffer: 1 << 28 });
  return JSON.parse(json) as Record<string, CodecReadings>;
}
