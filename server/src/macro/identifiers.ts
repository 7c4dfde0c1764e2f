/**
 * How a macro's names are spelled in each language. Programs are written against these spellings, so the
 * lists can never change: a new name in generated code must start with "_" instead.
 */

/** The grammar of macro and parameter names. */
export const NAME = /[A-Za-z][A-Za-z0-9_]*/;

const WHOLE_NAME = new RegExp(`^${NAME.source}$`);

const setOf = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

const PYTHON_KEYWORDS = setOf(`
  False None True and as assert async await break class continue def del elif else except finally for from
  global if import in is lambda nonlocal not or pass raise return try while with yield`);

/** Builtins and imports, which a function of the same name would hide from the helpers and from its callers. */
const PYTHON_GLOBALS = setOf(`
  abs aiter all anext any ascii bin bool breakpoint bytearray bytes callable chr classmethod compile complex
  delattr dict dir divmod enumerate eval exec filter float format frozenset getattr globals hasattr hash help
  hex id input int isinstance issubclass iter len list locals map max memoryview min next object oct open ord
  pow print property range repr reversed round set setattr slice sorted staticmethod str sum super tuple type
  vars zip Exception ImportError OverflowError TypeError ValueError
  annotations json math os re Any Decimal Iterable Literal Real TypeVar cast`);

/** Reserved words, and the members of every object, which an omitted argument would otherwise inherit. */
const TYPESCRIPT_RESERVED = setOf(`
  arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof undefined var void while with yield
  constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf`);

/** Names that module loaders give a meaning. */
const TYPESCRIPT_GLOBALS = setOf('exports globalThis module require then');

// "2D" is a word of its own, other digits stay with the word before them, and "IDs" is one word.
const WORD =
  /\d+[Dd](?![a-z])|(?:[A-Z]{2,}s(?![a-z])|[A-Z]+(?![a-z])|[A-Z]?[a-z]+)(?:\d+(?!\d|D(?![a-z])))?|\d+/g;

export function isValidName(name: string): boolean {
  return WHOLE_NAME.test(name);
}

/** The lower-case ASCII words of a tag, an attribute name or a label. */
export function wordsOf(label: string): string[] {
  const unaccented = /^[ -~]*$/.test(label) ? label : label.normalize('NFKD').replace(/\p{M}/gu, '');
  return (unaccented.match(WORD) ?? []).map((word) => word.toLowerCase());
}

/** The macro name of a bare command. */
export function nameFromTag(tag: string): string {
  const words = wordsOf(tag);
  return (/^[a-z]/.test(words[0] ?? '') ? words : ['command', ...words]).join('_');
}

export function isPythonKeyword(name: string): boolean {
  return PYTHON_KEYWORDS.has(name);
}

export function isReservedParameter(name: string): boolean {
  return PYTHON_KEYWORDS.has(name) || TYPESCRIPT_RESERVED.has(camelCase(name));
}

export function camelCase(name: string): string {
  const [first = '', ...rest] = name.split('_');
  const head =
    first === first.toUpperCase() ? first.toLowerCase() : first.charAt(0).toLowerCase() + first.slice(1);
  return head + rest.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}

export interface Spelling {
  readonly language: string;
  /** The function that sends the commands. */
  sender(macroName: string): string;
  /** The function that returns their XML. */
  builder(macroName: string): string;
  parameter(name: string, macroName: string): string;
}

const unless = (isReserved: boolean, name: string): string => (isReserved ? `${name}_` : name);

export const PYTHON: Spelling = {
  language: 'Python',
  sender: (name) => unless(PYTHON_KEYWORDS.has(name) || PYTHON_GLOBALS.has(name), name),
  builder: (name) => `${name}_xml`,
  // The sender calls the builder, so an argument must not hide it.
  parameter: (name, macroName) =>
    unless(PYTHON_KEYWORDS.has(name) || name === PYTHON.builder(macroName), name),
};

export const TYPESCRIPT: Spelling = {
  language: 'TypeScript',
  sender: (macroName) => {
    const name = camelCase(macroName);
    return unless(TYPESCRIPT_RESERVED.has(name) || TYPESCRIPT_GLOBALS.has(name), name);
  },
  builder: (name) => `${camelCase(name)}Xml`,
  parameter: (parameterName) => {
    const name = camelCase(parameterName);
    return unless(TYPESCRIPT_RESERVED.has(name), name);
  },
};

/** A set of names, none of which is spelled like another in either language. */
export class Scope {
  /** Spelling changes only case, underscores and an ending, so names that can clash share a skeleton. */
  private readonly bySkeleton = new Map<string, readonly string[]>();
  private readonly lastNumbers = new Map<string, number>();

  private constructor(private readonly spell: (spelling: Spelling, name: string) => string[]) {}

  static ofFunctions(names: Iterable<string> = []): Scope {
    return new Scope((spelling, name) => [spelling.sender(name), spelling.builder(name)]).addAll(names);
  }

  static ofParameters(macroName: string, names: Iterable<string> = []): Scope {
    return new Scope((spelling, name) => [spelling.parameter(name, macroName)]).addAll(names);
  }

  /** Says why `name` cannot join, if it cannot. */
  clashOf(name: string): string | undefined {
    for (const other of this.bySkeleton.get(skeletonOf(name)) ?? []) {
      if (other === name) return `The name "${name}" is already taken.`;
      for (const spelling of [PYTHON, TYPESCRIPT]) {
        const shared = this.spell(spelling, name).find((spelled) =>
          this.spell(spelling, other).includes(spelled),
        );
        if (shared) return `"${name}" and "${other}" would both be ${shared} in ${spelling.language}.`;
      }
    }
    return undefined;
  }

  add(name: string): void {
    const skeleton = skeletonOf(name);
    const others = this.bySkeleton.get(skeleton);
    if (!others?.includes(name)) this.bySkeleton.set(skeleton, others ? [...others, name] : [name]);
  }

  /** Adds and returns `name`, with a number if it is taken. */
  claim(name: string): string {
    const skeleton = skeletonOf(name);
    // Most names are like no other, and this runs for each value after each edit.
    if (!this.bySkeleton.has(skeleton)) {
      this.bySkeleton.set(skeleton, [name]);
      return name;
    }
    let free = name;
    while (this.clashOf(free) !== undefined) {
      const number = (this.lastNumbers.get(name) ?? 1) + 1;
      this.lastNumbers.set(name, number);
      free = `${name}_${number}`;
    }
    this.add(free);
    return free;
  }

  private addAll(names: Iterable<string>): this {
    for (const name of names) this.add(name);
    return this;
  }
}

function skeletonOf(name: string): string {
  const letters = name.toLowerCase().replaceAll('_', '');
  return letters.endsWith('xml') ? letters.replace(/(?:xml)+$/, '') : letters;
}
