/** The XML that a run sends: what `render` gives, with each file's path replaced by that of its location. */
import { posix } from 'node:path';
import { groupBy, memoize } from '../base/collections';
import { certain } from '../base/invariant';
import { applyEdits, replace, type Edit } from '../base/text';
import { joinSentText, render } from '../emit/render';
import { escapeFor } from '../macro/arguments';
import type { Macro, Value } from '../macro/model';
import { ancestryOf } from '../macro/values';
import { decode } from '../xml/characters';
import { parseXml } from '../xml/parse';
import { attributeOf, contentOf, type XmlElement } from '../xml/tree';
import type { FileLocation } from './locations';
import { withSlashes } from './table/paths';

/** The table's reader has checked the arguments. */
export function commandsOf(
  macro: Macro,
  given: ReadonlyMap<string, string>,
  locations: readonly FileLocation[],
  pathOf: (location: FileLocation) => string,
): string[] {
  const rendering = render(macro, given);
  const commands = certain(rendering.ok ? rendering.commands : undefined, 'the commands of a checked run');
  const locationsByCommand = byCommand(locations);
  return macro.commands.map(({ element }, index) => {
    const xml = joinSentText(commands[index] ?? []);
    const own = locationsByCommand.get(element);
    if (!own) return xml;
    const last = lastSent.get(own);
    if (last?.xml === xml && last.pathOf === pathOf) return last.sent;
    const rendered = { xml, root: certain(parseXml(xml).roots[0], element.tag) };
    const edits = own.flatMap((location) => editsFor(location, pathOf(location), rendered));
    // Two files can share the field that holds their folder.
    const sent = applyEdits(xml, [...new Map(edits.map((edit) => [edit.start, edit])).values()]);
    lastSent.set(own, { xml, pathOf, sent });
    return sent;
  });
}

const byCommand = memoize((locations: readonly FileLocation[]) =>
  groupBy(locations, ({ source }) => source.path.value.command),
);

interface Rendered {
  readonly xml: string;
  readonly root: XmlElement;
}

/** Most runs of a study send the same imports and exports as the run before. */
const lastSent = new WeakMap<readonly FileLocation[], { xml: string; pathOf: unknown; sent: string }>();

function editsFor({ source, isFolder, inRun }: FileLocation, path: string, rendered: Rendered): Edit[] {
  const name = fieldIn(rendered, source.path.value);
  if (!source.folder) return name.set(path);
  const folder = fieldIn(rendered, source.folder.value);
  if (isFolder) return folder.set(path);
  const keepsName = inRun === undefined && path.endsWith(`/${name.text}`);
  if (keepsName) return folder.set(path.slice(0, -name.text.length - 1));
  return [...folder.set(posix.dirname(path)), ...name.set(posix.basename(path))];
}

/** Arguments move a value's offsets, but not its element's place in the tree. */
function fieldIn({ xml, root }: Rendered, value: Value): { text: string; set(path: string): Edit[] } {
  const element = ancestryOf(value).reduce(
    (parent, step) => certain(parent.children[step.parent?.children.indexOf(step) ?? 0], step.tag),
    root,
  );
  const span = (value.attribute && attributeOf(element, value.attribute.name)) ?? contentOf(element);
  const text = withSlashes(decode(xml.slice(span.start, span.end), value.place).trim());
  return {
    text,
    set(path) {
      const spelled = text.endsWith('/') && !path.endsWith('/') ? `${path}/` : path;
      return spelled === text ? [] : [replace(span, escapeFor(value.place, spelled))];
    },
  };
}
