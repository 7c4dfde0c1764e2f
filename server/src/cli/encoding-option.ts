import { InvalidArgumentError, Option } from 'commander';
import { isEncoding } from '../disk/encoding';

/** For every command that reads a table. */
export function encodingOption(): Option {
  const description = "the table's encoding if it is not UTF-8, such as windows-1252 or shift_jis";
  return new Option('--encoding <name>', description).argParser((name) => {
    if (isEncoding(name)) return name;
    throw new InvalidArgumentError('Give an encoding such as windows-1252, shift_jis, gbk or cp949.');
  });
}
