/** Picks from a run-time file the declarations that a generated file needs. */

interface Declaration {
  readonly text: string;
  /** Every word of its code, and so every helper that it uses. */
  readonly words: ReadonlySet<string>;
}

export class Helpers {
  private parsed: ReadonlyMap<string, Declaration> | undefined;

  /** Each paragraph declares the first name in it that `declared` matches. */
  constructor(
    private readonly paragraphs: readonly string[],
    private readonly declared: RegExp,
    private readonly comments: RegExp,
  ) {}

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

  /** Read on first use, so that a server starts without it. */
  private get declarations(): ReadonlyMap<string, Declaration> {
    return (this.parsed ??= new Map(
      this.paragraphs.flatMap((text) => {
        const name = this.declared.exec(text)?.[1];
        const words = new Set(text.replace(this.comments, '').match(/\w+/g));
        return name ? [[name, { text: text.trim(), words }]] : [];
      }),
    ));
  }
}
