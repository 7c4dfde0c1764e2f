import { expect, it } from 'vitest';
import { diagnose } from '../../../server/src/script/diagnose';
import { readScript } from '../../../server/src/script/read';
import { HEAD, parse } from './support';

it.each([
  [`'<A UUID="1" v="{size:.2f} mm"/>'`, ['{size:.2f}']],
  [`'''<A UUID="1" v="'+str(size)+' mm"/>'''`, ["'+str(size)+'"]],
  [`'<A UUID="1" v="{size}"/>'.format(size=size)`, []],
  [`'<A UUID="1" v="{size}"/>'.replace("{size}", str(size))`, []],
  [`'<A UUID="1" v="{other}" w="{{size}}"><!-- {size} --></A>'`, []],
])('underlines in %s the Python %j', (command, expected) => {
  const text = `${HEAD}size = 3\nsimlab.execute(${command})\n`;
  expect(diagnose(readScript(parse, text)).map(({ start, end }) => text.slice(start, end))).toEqual(expected);
});
