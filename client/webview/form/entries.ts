import type { Field, FormInput, Form, MacroChoice } from '../../../server/src/protocol/form';

type Pairs = readonly (readonly [string, string])[];

/** One macro's entries, and where each of its fields stood when it was last shown. Both are keyed by field. */
interface Sheet<Table> {
  readonly texts: Table;
  places: Table;
}

export interface SavedEntries {
  readonly macro: string;
  readonly macros: readonly string[];
  readonly sheets: readonly (Sheet<Pairs> & { readonly macro: string })[];
}

/**
 * What was typed, for each macro of the file. An entry follows its field through a rename. It is kept when its
 * field goes, because Undo or Paste may bring the field back.
 */
export class Entries {
  private macro: string;
  private macros: readonly string[];
  private readonly sheets = new Map<string, Sheet<Map<string, string>>>();

  constructor({ macro, macros, sheets }: SavedEntries = { macro: '', macros: [], sheets: [] }) {
    this.macro = macro;
    this.macros = macros;
    for (const sheet of sheets) {
      this.sheets.set(sheet.macro, { texts: new Map(sheet.texts), places: new Map(sheet.places) });
    }
  }

  /** The macro that was last shown. */
  get choice(): MacroChoice {
    return { name: this.macro, index: Math.max(0, this.macros.indexOf(this.macro)) };
  }

  get filling(): FormInput {
    const { texts, places } = this.sheet;
    return { macro: this.macro, entries: [...texts].filter(([field]) => places.has(field)) };
  }

  get(field: string): string | undefined {
    return this.sheet.texts.get(field);
  }

  /** Undefined stands for the default. */
  set(field: string, text: string | undefined): void {
    if (text === undefined) this.sheet.texts.delete(field);
    else this.sheet.texts.set(field, text);
  }

  clear(): void {
    this.sheet.texts.clear();
  }

  /** Turns to a form that has just been described. */
  follow({ macro, macros, fields }: Pick<Form, 'macro' | 'macros' | 'fields'>): void {
    const isRenamed = !this.macros.includes(macro) && !macros.includes(this.macro);
    if (isRenamed) {
      const { sheet } = this;
      this.sheets.delete(this.macro);
      this.sheets.set(macro, sheet);
    }
    this.macro = macro;
    this.macros = macros;
    this.followFields(fields);
  }

  save(): SavedEntries {
    const sheets = [...this.sheets].map(([macro, { texts, places }]) => ({
      macro,
      texts: [...texts],
      places: texts.size > 0 ? [...places] : [],
    }));
    return { macro: this.macro, macros: this.macros, sheets };
  }

  private get sheet(): Sheet<Map<string, string>> {
    const sheet = this.sheets.get(this.macro) ?? { texts: new Map(), places: new Map() };
    this.sheets.set(this.macro, sheet);
    return sheet;
  }

  /** A new name in the place of one that has gone is a rename. */
  private followFields(fields: readonly Field[]): void {
    const { sheet } = this;
    const places = new Map(fields.map(({ name, place }) => [name, place]));
    const newcomers = new Map(
      fields.filter(({ name }) => !sheet.places.has(name)).map(({ name, place }) => [place, name]),
    );
    for (const [name, text] of [...sheet.texts]) {
      const heir = places.has(name) ? undefined : newcomers.get(sheet.places.get(name) ?? '');
      if (heir === undefined) continue;
      sheet.texts.delete(name);
      sheet.texts.set(heir, text);
    }
    sheet.places = places;
  }
}
