import path from 'node:path';
import { writeFiles } from '../support/scratch';

export type Settings = Record<string, unknown>;

const QUIET_SETTINGS: Settings = {
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'telemetry.telemetryLevel': 'off',
  'typescript.disableAutomaticTypeAcquisition': true,
  'update.mode': 'none',
  'workbench.enableExperiments': false,
  'workbench.settings.enableNaturalLanguageSearch': false,
  'workbench.startupEditor': 'none',
  // In a browser, files are otherwise saved as they are typed, unlike on the desktop.
  'files.autoSave': 'off',
};

/** Makes a VS Code profile that stays off the network, and gives the arguments that select it. */
export async function createProfile(folder: string, settings: Settings = {}): Promise<string[]> {
  await writeFiles(folder, { 'data/User/settings.json': JSON.stringify({ ...QUIET_SETTINGS, ...settings }) });
  return [
    `--user-data-dir=${path.join(folder, 'data')}`,
    `--extensions-dir=${path.join(folder, 'extensions')}`,
  ];
}
