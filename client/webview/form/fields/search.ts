import type { Field } from '../../../../server/src/protocol/form';

/** The fields that have every word of the query in their name, path, note, command or default. */
export function matching(fields: readonly Field[], query: string): Field[] {
  const words = query.toLowerCase().split(/\s+/);
  return fields.filter(({ name, path, note, group, initial = '' }) => {
    const text = [name, path, note, group, initial].join('\n').toLowerCase();
    return words.every((word) => text.includes(word));
  });
}
