/** Lays out a conversion's report as plain text, in which a user's code needs no escaping. */
import type { Failure } from '../../../server/src/protocol/request';
import type { ConversionReport } from '../../../server/src/protocol/scripts';

export interface ReportPage {
  readonly text: string;
  /** Each starts a line of the page, counted from 0. */
  readonly links: readonly { line: number; length: number; target: string }[];
}

/** A place in a script, and the paragraphs about it. */
interface Entry extends Omit<Failure, 'message'> {
  readonly paragraphs: readonly string[];
}

const INDENT = '    ';
/** Up to 88 characters that end with a word, or else one long word. */
const FULL_LINE = /\S.{0,87}(?= |$)|\S+/g;

export function pageOf(
  { summary, advice, cautions, unconverted, removedComments }: ConversionReport,
  heading: string | undefined,
  nameOf: (uri: string) => string,
): ReportPage {
  const lines = [heading ?? '', `${summary}.`, ...advice].flatMap(wrapped);
  const links: ReportPage['links'][number][] = [];
  const addSection = (title: string, entries: readonly Entry[]): void => {
    if (entries.length > 0) lines.push('', title, '='.repeat(title.length));
    for (const { uri, line, column, paragraphs } of entries) {
      const place = `${nameOf(uri)}, line ${line}`;
      links.push({ line: lines.length + 1, length: place.length, target: `${uri}#L${line},${column}` });
      lines.push('', place, ...paragraphs.flatMap(wrapped).map((each) => INDENT + each));
    }
  };
  addSection(
    'Cautions: what may behave differently',
    cautions.map(({ difference, remedy, ...place }) => ({ ...place, paragraphs: [difference, remedy] })),
  );
  addSection('Left as it is', unconverted.map(entryOf));
  addSection('Comments removed', removedComments.map(entryOf));
  return { text: `${lines.join('\n')}\n`, links };
}

function entryOf({ message, ...place }: Failure): Entry {
  return { ...place, paragraphs: [message] };
}

function wrapped(paragraph: string): string[] {
  return paragraph.replace(/\s+/g, ' ').match(FULL_LINE) ?? [];
}
