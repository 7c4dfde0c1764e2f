// Elsewhere a backslash and a colon are ordinary characters in a name. So the server, told to use the path rules
// of Windows, reads and writes real files whose names show exactly which Windows paths it used.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { folderWith } from '../support/folder';
import { startServer } from '../support/lsp';

const MACRO = '<A UUID="1" v="{{a=1}}"/>';
const USE_WINDOWS_RULES = `
const Module = require('node:module');
const load = Module._load;
const { win32 } = require('node:path');
Module._load = (name, ...rest) => (/^(node:)?path$/.test(name) ? win32 : load(name, ...rest));
Object.defineProperty(process, 'platform', { value: 'win32' });
process.chdir(__dirname);`;

describe.skipIf(process.platform === 'win32')(
  'wrappers go beside their macro, and get the URIs that VS Code uses',
  () => {
    it.each([
      ['file:///c%3A/my%20macros', 'c:\\my macros', 'file:///c%3A/my%20macros'],
      ['file:///C:/Gehäuse/sub', 'c:\\Gehäuse\\sub', 'file:///c%3A/Geh%C3%A4use/sub'],
      ['file://server/share/cae', '\\\\server\\share\\cae', 'file://server/share/cae'],
    ])('for %s', async (folderUri, windowsFolder, canonicalUri) => {
      const folder = folderWith({
        'rules.cjs': USE_WINDOWS_RULES,
        [`${windowsFolder}/keep`]: '',
        [`${windowsFolder}\\a.simlab.xml`]: MACRO,
      });
      vi.stubEnv('NODE_OPTIONS', `--require "${path.join(folder, 'rules.cjs')}"`);
      onTestFinished(() => void vi.unstubAllEnvs());
      const server = await startServer(folder);
      const uri = `${folderUri}/a.simlab.xml`;

      const written = await server.request('simlab/writeWrappers', {
        uri,
        text: MACRO,
        targets: ['python'],
        consented: [],
      });
      const found = await server.request('simlab/findWrappers', { uri });

      expect(written).toMatchObject({ value: [{ uri: `${canonicalUri}/a_simlab.py` }] });
      expect(found).toMatchObject({
        value: [{ uri: `${canonicalUri}/a_simlab.py` }],
      });
      expect(readdirSync(folder)).toContain(`${windowsFolder}\\a_simlab.py`);
    });
  },
);
