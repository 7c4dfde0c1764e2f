/** Parses the XML of a traced command, for import and convert. */
import { hasUuid } from '../macro/structure';
import { parseXml } from '../xml/parse';
import { openingNameOf, type XmlDocument, type XmlElement } from '../xml/tree';
import { HOLE, joinedText, Obstacle, sourceSpanOf, splicesIn, type Piece } from './pieces';
import { placesIn, type SplicePlace } from './places';

/** Its text has a hole for each splice. */
export interface CommandXml extends XmlDocument {
  readonly root: XmlElement;
}

const REASONS: Partial<Record<SplicePlace, string>> = {
  structure: 'Tags or attributes come from Python, and only values can be parameters.',
  unquoted: 'A Python value goes into an attribute that has no quotes.',
  opaque: 'A Python value goes into a comment or a CDATA section.',
};

/** Throws an `Obstacle` unless the pieces are one well-formed command with splices only in its values. */
export function parseCommand(pieces: readonly Piece[]): CommandXml {
  const reserved = pieces.find((piece) => piece.kind === 'fixed' && piece.text.includes(HOLE));
  if (reserved) throw new Obstacle(reserved, 'The XML holds U+FDD0, which is not a character.');
  const text = joinedText(pieces);
  const places = placesIn(text);
  splicesIn(pieces).forEach((splice, index) => {
    const reason = REASONS[places[index] ?? 'structure'];
    if (reason) throw new Obstacle(splice, reason);
  });

  const xml = parseXml(text);
  const [problem] = xml.problems;
  const [root] = xml.roots;
  if (problem || !root) {
    const span = sourceSpanOf(pieces, problem ?? { start: 0, end: 0 });
    throw new Obstacle(span, `The XML has a mistake. ${problem?.message ?? ''}`);
  }
  if (hasUuid(root)) return { ...xml, root };
  throw new Obstacle(
    sourceSpanOf(pieces, openingNameOf(root)),
    `<${root.tag}> has no UUID to make it a command.`,
  );
}
