/**
 * VS Code reads files with iconv-lite's tables, and Python's differ in a few characters. For the same two bytes
 * of Shift-JIS the editor shows "～", and the script sends "〜".
 */
import { isPythonName } from '../base/file-names';
import { withLineFeeds } from '../base/text';
import { codecNamed, compactName, type Codec } from './codecs';
import { readSource, type Source } from './source';

/** VS Code's ids, where they are not simply the name without its punctuation. */
const EDITOR_IDS: readonly (readonly [RegExp, string])[] = [
  [/^(?:(?:cs)?s(?:hift)?jis|(?:cp|ms|windows)?932|windows31j|mskanji)$/, 'shiftjis'],
  [/^(?:(?:cp|ms|windows)?949|ksc5601\d*)$/, 'euckr'],
  [/^(?:cp|ms|windows)?936$/, 'gbk'],
  [/^big5$/, 'cp950'],
  [/^(?:latin1|l1)$/, 'iso88591'],
  [/^(?:us)?ascii$/, 'utf8'],
  [/^(?:cp|win)(125\d|874)$/, 'windows$1'],
];

export function editorIdOf({ codec, bomLength }: Source): string {
  const name = compactName(codec.base);
  if (name === 'utf8' && bomLength > 0) return 'utf8bom';
  const [pattern, id] = EDITOR_IDS.find(([candidate]) => candidate.test(name)) ?? [name, name];
  return name.replace(pattern, id);
}

/** Whether `shown` is this file, read in its true encoding. Line ends do not count, since the editor evens them. */
export function isShownAs(source: Source, shown: string): boolean {
  const readings = [source.text];
  // Only a script has two right readings, Python's and the editor's. A macro file has the editor's alone.
  if (isPythonName(source.path) && source.bomLength === 0)
    readings.push(editorCodecOf(source).decode(source.bytes));
  return readings.some((reading) => withLineFeeds(reading) === withLineFeeds(shown));
}

/** What Python reads in the script that the editor shows. */
export async function textAsPythonReads(path: string, shown: string): Promise<string> {
  const saved = await readSource(path).catch(() => undefined);
  if (!saved || saved.bomLength > 0) return shown;
  if (isShownAs(saved, shown)) return saved.text;
  // With unsaved changes, each character is taken to mean what it means in the saved file.
  const inEditor = Array.from(editorCodecOf(saved).decode(saved.bytes));
  const inPython = Array.from(saved.text);
  if (inEditor.length !== inPython.length) return shown;
  const meanings = new Map(inEditor.map((character, index) => [character, inPython[index]]));
  return Array.from(shown, (character) => meanings.get(character) ?? character).join('');
}

function editorCodecOf(source: Source): Codec {
  return codecNamed(editorIdOf(source)) ?? source.codec;
}
