/** Picks from a run-time file the declarations that a generated file needs. */

export class Helpers {
  private readonly declarations = new Map<
    string,
    { readonly text: string; readonly words: ReadonlySet<string> }
  >();

  /** Each paragraph declares the first name in it that `declared` matches. */
  constructor(paragraphs: readonly string[], declared: RegExp, comments: RegExp) {
    for (const text of paragraphs) {
      const name = declared.exec(text)?.[1];
      if (name)
        this.declarations.set(name, {
          text: text.trim(),
          words: new Set(text.replace(comments, '').match(/\w+/g)),
        });
    }
  }

  /** The declarations of `names` and of all that they use, in the file's order, and every word in their code. */
  select(names: Iterable<string>): { code: string[]; words: ReadonlySet<string> } {
    const words = new Set(names);
    // A set's iterator also visits what is added on the way.
    for (const name of words) for (const word of this.declarations.get(name)?.words ?? []) words.add(word);
    return {
      code: [...this.declarations].filter(([name]) => words.has(name)).map(([, { text }]) => text),
      words,
    };
  }
}
