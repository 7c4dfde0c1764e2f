/** Names for selections: of a parameter, and of the variable that a script gains to choose or collect one. */
import { cached } from '../../base/collections';
import { isPythonKeyword, wordsOf } from '../../macro/identifiers';
import { enclosing } from '../../script/python/expressions';
import { descendantsOf, type SyntaxNode } from '../../script/python/tree';
import type { Variables } from '../../script/python/variables';

/** `support` for `<SupportEntities>`. */
export function selectionWordsOf(tag: string): string[] {
  const words = wordsOf(tag).filter((word) => word !== 'entities');
  return /^[a-z]/.test(words.join('')) && !isPythonKeyword(words.join('_')) ? words : ['selection'];
}

export class SelectionNames {
  /** The names in use in each function and in the module, including the variables that we have added. */
  private readonly taken = new Map<SyntaxNode, Set<string>>();
  private readonly given = new Map<string, string>();
  private lastNumber = 1;

  constructor(private readonly variables: Variables) {}

  /** `position` tells the holders of one command apart, and `target` is the statement that sends it. */
  variableFor(tag: string, position: number, target: SyntaxNode): string {
    return cached(this.given, `${target.start} ${tag} ${position}`, () => {
      const scope = enclosing(target, 'function_definition') ?? this.variables.root;
      const taken = cached(
        this.taken,
        scope,
        () => new Set(descendantsOf(scope).flatMap((node) => this.variables.of(node)?.name ?? [])),
      );
      const wanted = selectionWordsOf(tag).join('_');
      let name = [wanted, 'selection'].find((each) => !taken.has(each)) ?? wanted;
      while (taken.has(name)) name = `${wanted}_${++this.lastNumber}`;
      taken.add(name);
      return name;
    });
  }
}
