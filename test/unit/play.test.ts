import { expect, it } from 'vitest';
import { commandLineFor } from '../../server/src/protocol/command-line';

const BAT = 'C:\\Program Files (x86)\\Altair\\SimLab.bat';

it('quotes both paths for a batch file, inside the quotes that cmd.exe takes off', () => {
  expect(commandLineFor({ launcher: BAT, script: 'D:\\a,b=c\\run.py', graphics: false }, 'win32')).toEqual({
    kind: 'cmd',
    switches: ['/d', '/v:off', '/s', '/c'],
    line: `""${BAT}" -auto "D:\\a,b=c\\run.py" -nographics"`,
  });
});

it.each([...'&%^!'])('refuses %s in either path of a batch file', (character) => {
  const odd = `D:\\R${character}D\\`;
  for (const paths of [
    { launcher: BAT, script: `${odd}run.py` },
    { launcher: `${odd}SimLab.BAT`, script: 'D:\\run.py' },
  ]) {
    expect(commandLineFor({ ...paths, graphics: true }, 'win32')).toEqual({
      kind: 'refused',
      reason: expect.stringContaining(`holds "${character}"`),
    });
  }
});

it.each([
  ['win32', 'C:\\SimLab.exe'],
  ['linux', '/opt/SimLab'],
])('needs no shell on %s for %s, and so refuses no path', (platform, launcher) => {
  expect(commandLineFor({ launcher, script: '/R&D 5%/${a}.py', graphics: true }, platform)).toEqual({
    kind: 'process',
    program: launcher,
    args: ['-auto', '/R&D 5%/${a}.py'],
  });
});
