import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { runProgram } from '../support/programs';
import { writeFiles } from '../support/scratch';
import { installCodeServer } from './install-code-server';
import { createProfile, type Settings } from './profile';

export interface CodeServerOptions {
  /** A scratch folder for the settings, extensions and logs. */
  home: string;
  vsix: string;
  settings?: Settings;
  /** Without one, any local user can connect, which suits a short test run only. */
  password?: string;
  /** Variables that the extension host inherits. */
  env?: Record<string, string>;
  /** Opens folders in Restricted Mode. */
  untrusted?: boolean;
}

export interface CodeServer {
  url: URL;
  /** Settles when the server has ended, for any reason. */
  stopped: Promise<void>;
  stop(): Promise<void>;
}

const SERVER_ARGUMENTS = [
  '--bind-addr=127.0.0.1:0',
  '--disable-getting-started-override',
  '--disable-proxy',
  '--disable-telemetry',
  '--disable-update-check',
];

/** Starts code-server on a free loopback port, with the extension installed. */
export async function startCodeServer(options: CodeServerOptions): Promise<CodeServer> {
  const { home, vsix, settings, password } = options;
  if (!existsSync(vsix)) throw new Error(`${vsix} does not exist. Run "npm run package" first.`);

  // JSON is YAML too. A password in a file stays out of the list of processes.
  const config = password === undefined ? { auth: 'none' } : { auth: 'password', password };
  await writeFiles(home, { 'config.yaml': JSON.stringify(config) });
  const args = [
    await installCodeServer(),
    `--config=${path.join(home, 'config.yaml')}`,
    ...(await createProfile(home, settings)),
  ];
  const env = environment(options);
  await runProgram(process.execPath, [...args, '--install-extension', vsix], { env });

  const trust = options.untrusted ? [] : ['--disable-workspace-trust'];
  const server = spawn(process.execPath, [...args, ...SERVER_ARGUMENTS, ...trust], { env });
  const stopped = new Promise<void>((resolve) => {
    server.once('exit', () => {
      resolve();
    });
  });
  const stop = (): Promise<void> => {
    server.kill();
    return stopped;
  };
  return { url: await announcedUrl(server), stopped, stop };
}

function environment({ home, env }: CodeServerOptions): NodeJS.ProcessEnv {
  // These would override the configuration, or hand the run to the VS Code whose terminal this is.
  const overrides = /^(VSCODE_.*|CODE_SERVER_.*|PASSWORD|HASHED_PASSWORD|PORT)$/;
  const inherited = Object.entries(process.env).filter(([name]) => !overrides.test(name));
  return { ...Object.fromEntries(inherited), ...env, EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: home };
}

function announcedUrl(server: ChildProcessWithoutNullStreams): Promise<URL> {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (text: string): void => {
      output += text;
      const url = /listening on (http:\S+)\s/.exec(output)?.[1];
      if (url !== undefined) resolve(new URL(url));
    };
    server.stdout.setEncoding('utf8').on('data', read);
    server.stderr.setEncoding('utf8').on('data', read);
    server.once('error', reject).once('close', () => {
      reject(new Error(`code-server ended before it was ready.\n${output}`));
    });
  });
}

/** The address at which the server shows a folder. */
export function folderUrl(server: CodeServer, folder: string): URL {
  const url = new URL(server.url);
  url.searchParams.set('folder', folder);
  return url;
}
