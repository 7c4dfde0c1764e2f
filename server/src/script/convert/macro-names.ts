/** Names new macros after their tag and, where a tag has several shapes, after what sets each apart. */
import { groupBy } from '../../base/collections';
import { nameFromTag, Scope, wordsOf } from '../../macro/identifiers';
import { Labels } from '../../macro/meaning/labels';
import { walk, type XmlElement } from '../../xml/tree';

export interface Named {
  readonly text: string;
  readonly root: XmlElement;
}

interface Trait {
  readonly words: readonly string[];
  /** Lower for what says more about a command: shallow before deep, a section before a setting. */
  readonly rank: number;
}

/** `scope` holds the names that are taken, and `published` the commands that the library has already. */
export function nameMacros<Command extends Named>(
  commands: readonly Command[],
  published: readonly Named[],
  scope: Scope,
): Map<Command, string> {
  const baseOf = ({ root }: Named): string => nameFromTag(root.tag);
  const publishedByBase = groupBy(published, baseOf);
  const names = new Map<Command, string>();
  for (const [base, group] of groupBy(commands, baseOf)) {
    const all = [...group, ...(publishedByBase.get(base) ?? [])].map(traitsOf);
    const owners = groupBy(
      all.flatMap((traits) => [...traits.keys()]),
      (key) => key,
    );
    const countOf = (key: string): number => owners.get(key)?.length ?? 0;
    const distinctions = group.map((command, index) => ({
      command,
      traits: [...(all[index] ?? [])]
        .map(([key, trait]) => ({ ...trait, count: countOf(key) }))
        .filter(({ count }) => count < all.length),
    }));
    // The plainest shape chooses first, so that its variants get the longer names.
    for (const { command, traits } of distinctions.sort((a, b) => a.traits.length - b.traits.length)) {
      const isCommon = (count: number): number => Number(count > all.length / 2);
      const [main] = traits.toSorted(
        (a, b) => isCommon(a.count) - isCommon(b.count) || a.rank - b.rank || a.count - b.count,
      );
      const first = extended(base, main);
      const details = traits
        .toSorted((a, b) => a.count - b.count || a.rank - b.rank)
        .map((trait) => extended(first, trait));
      const free = [first, ...details, base].find((name) => scope.clashOf(name) === undefined);
      names.set(command, scope.claim(free ?? first));
    }
  }
  return names;
}

function extended(name: string, trait: Trait | undefined): string {
  const words = name.split('_');
  return [...words, ...(trait?.words ?? []).filter((word) => !words.includes(word))].join('_');
}

/** The elements and attributes of a command, keyed by their paths. */
function traitsOf({ text, root }: Named): Map<string, Trait> {
  const labels = new Labels(text);
  const paths = new Map<XmlElement | undefined, readonly string[]>();
  const traits = new Map<string, Trait>();
  walk(root, (element) => {
    const words = labels.ofElement(element);
    const path = [...(paths.get(element.parent) ?? []), words.join('_')];
    paths.set(element, path);
    const isSection = element.children.length > 0;
    if (element.tag !== 'tag')
      traits.set(path.join('/'), { words, rank: path.length + (isSection ? 0 : 0.5) });
    for (const { name } of element.attributes)
      traits.set(`${path.join('/')}/@${name}`, { words: wordsOf(name), rank: 1000 + path.length });
  });
  return traits;
}
