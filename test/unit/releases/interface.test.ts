/** What keybindings, settings files and users' programs name. More may be added, and none may go or change. */
import { describe, expect, it } from 'vitest';
import manifest from '../../../package.json';
import { cli } from '../../support/cli';
import { folderWith } from '../../support/folder';
import { copyOf, releasedJson, RELEASES } from './support';

/** CHANGELOG.md has the upgrade step for each. */
const REMOVED_FLAGS = ['convert --typed'];

describe.each(RELEASES)('the interface of %s', (release) => {
  const released = releasedJson(release, 'interface.json');

  it('keeps its ids and settings', () => {
    const { commands, configuration, languages } = manifest.contributes;
    expect(`${manifest.publisher}.${manifest.name}`).toBe(released.extension);
    expect(manifest.bin).toHaveProperty([released.program]);
    expect(languages.find(({ id }) => id === released.language.id)?.extensions).toEqual(
      expect.arrayContaining(released.language.extensions),
    );
    expect(commands.map(({ command }) => command)).toEqual(expect.arrayContaining(released.commands));
    expect(configuration.properties).toMatchObject(released.settings);
  });

  it.each(Object.entries<string[]>(released.flags))(
    'keeps the command %s and its flags',
    (command, flags) => {
      const { stdout } = cli(folderWith(), command, '--help');
      const withoutValueName = (flag: string) => flag.replace(/<.*>/, '<>');
      const kept = flags.filter((flag) => !REMOVED_FLAGS.includes(`${command} ${flag}`));
      const offered = stdout.match(/(?<=^ {2}(?:-\w, )?)--[\w-]+(?: <[^>]+>)?/gm) ?? [];

      expect(stdout).toContain(`Usage: ${released.program} ${command} `);
      expect(offered.map(withoutValueName)).toEqual(expect.arrayContaining(kept.map(withoutValueName)));
      if (flags.includes('--target <target>'))
        for (const target of released.targets) expect(stdout).toContain(`"${target}"`);
    },
  );

  it('keeps the keys of params --json, for unmarked values too', () => {
    const records = JSON.parse(cli(copyOf(release, 'macros'), 'params', '.', '--json').stdout);
    const keys = Object.keys(releasedJson(release, 'params.json')[0]);

    expect(records).toContainEqual(expect.objectContaining({ marked: false }));
    for (const record of records) expect(Object.keys(record)).toEqual(expect.arrayContaining(keys));
  });
});

it('keeps the exit codes, and the form of a reported problem', () => {
  const folder = folderWith({ 'a.simlab.xml': '<A UUID="1">\n  <Face>4</Face></A>', 'b.simlab.xml': '<A' });

  expect(cli(folder, 'check', 'a.simlab.xml')).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^a\.simlab\.xml:2:\d+: warning: \S.*\n$/),
  });
  expect(cli(folder, 'generate', 'b.simlab.xml')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^b\.simlab\.xml:1:\d+: error: \S/),
  });
  expect(cli(folder, 'generate', 'a.simlab.xml')).toMatchObject({ status: 0, stdout: 'wrote a_simlab.py\n' });
  expect(cli(folder, 'check', '--no-such-flag', '.').status).toBe(2);
});
