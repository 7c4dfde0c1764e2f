/** An .xlsx file is a zip archive of XML files. */
import { strFromU8, unzipSync } from 'fflate';
import sax from 'sax';
import { MAX_FILE_BYTES, MAX_FILE_MEGABYTES } from '../../base/limits';
import { Mistake } from './findings';

export interface Element {
  /** Without its namespace, like the names of the attributes. */
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Element[];
  text: string;
}

const UNREADABLE =
  'The workbook cannot be read. It may be damaged, or have a password. Save it as "Excel Workbook" or "CSV UTF-8".';

export function below(parent: Element | undefined, ...tags: string[]): Element[] {
  return tags.reduce(
    (elements, tag) => elements.flatMap(({ children }) => children.filter((child) => child.tag === tag)),
    parent ? [parent] : [],
  );
}

/** The root element of one of the archive's files. */
export function partOf(archive: Uint8Array, path: string): Element | undefined {
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    if (name === path && originalSize > MAX_FILE_BYTES)
      throw new Mistake(`Unpacked, the workbook is larger than the limit of ${MAX_FILE_MEGABYTES} MB.`);
    return name === path;
  };
  try {
    const part = unzipSync(archive, { filter })[path];
    if (part) return parseXml(strFromU8(part));
  } catch (thrown) {
    if (thrown instanceof Mistake) throw thrown;
  }
  throw new Mistake(UNREADABLE);
}

/** Throws if the XML is not well formed. */
function parseXml(xml: string): Element | undefined {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const open: Element[] = [{ tag: '', attributes: {}, children: [], text: '' }];
  const parser = sax.parser(true);
  parser.onopentag = ({ name, attributes }) => {
    const entries = Object.entries(attributes as Record<string, string>).map(
      ([key, value]) => [local(key), value] as const,
    );
    const element = { tag: local(name), attributes: Object.fromEntries(entries), children: [], text: '' };
    open.at(-1)?.children.push(element);
    open.push(element);
  };
  parser.onclosetag = () => open.pop();
  parser.ontext = parser.oncdata = (text) => {
    const element = open.at(-1);
    if (element) element.text += text;
  };
  parser.write(xml).close();
  return open[0]?.children[0];
}
