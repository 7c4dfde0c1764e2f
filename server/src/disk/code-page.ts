import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

const REGISTRY_KEY = 'HKLM\\SYSTEM\\CurrentControlSet\\Control\\Nls\\CodePage';

/** The encoding in which Excel saves a plain "CSV" on this computer, such as cp1252. Only Windows has one. */
export async function systemCodePage(): Promise<string | undefined> {
  if (process.platform !== 'win32') return undefined;
  const answer = await promisify(execFile)('reg.exe', ['query', REGISTRY_KEY, '/v', 'ACP'], {
    windowsHide: true,
  }).catch(() => undefined);
  const number = /REG_SZ\s+(\d+)/.exec(answer?.stdout ?? '')?.[1];
  return number === undefined ? undefined : `cp${number}`;
}
