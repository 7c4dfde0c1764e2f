import { certain } from '../base/invariant';
import type { Problem } from '../base/problems';
import type { Span } from '../base/text';
import type { Place } from '../xml/characters';
import type { XmlAttribute, XmlDocument, XmlElement } from '../xml/tree';
import type { ParameterType, TypeName } from './types';

export interface MacroFile {
  readonly text: string;
  readonly xml: XmlDocument;
  readonly macros: readonly Macro[];
  /** Errors and warnings, in document order. Nothing may be generated from a file with an error. */
  readonly problems: readonly Problem[];
}

/** What becomes one function: a `<Macro>`, or a bare command. */
export interface Macro {
  /** The text of the whole file. */
  readonly text: string;
  readonly name: string;
  /** The `name` attribute's value, or a bare command's tag. */
  readonly nameSpan: Span;
  readonly element: XmlElement;
  readonly isBareCommand: boolean;
  readonly documentation: Documentation | undefined;
  readonly steps: readonly Step[];
  readonly commands: readonly Command[];
  /** Every attribute and leaf text of every command, bookkeeping included, in document order. */
  readonly values: readonly Value[];
  /** In the order in which they first appear. */
  readonly parameters: ReadonlyMap<string, Parameter>;
}

/** Its span is the comment. */
export interface Documentation extends Span {
  readonly summary: string;
  readonly parameters: readonly ParameterNote[];
}

/** A `@param name text` line. Its span is the name. */
export interface ParameterNote extends Span {
  readonly name: string;
  readonly text: string;
}

export type Step = Command | Call;

export interface Command {
  readonly kind: 'command';
  readonly element: XmlElement;
  readonly values: readonly Value[];
  /** It follows a `<?may-fail?>`, so in a study its failure is only a warning. */
  readonly mayFail: boolean;
}

export interface Call {
  readonly kind: 'call';
  readonly element: XmlElement;
  readonly functionName: string;
  readonly mayFail: boolean;
}

/** A place where marks can stand: an attribute's value, a leaf element's text, or a selection's mark itself. */
export interface Value extends Span {
  /** The root element of its command. */
  readonly command: XmlElement;
  readonly element: XmlElement;
  readonly attribute: XmlAttribute | undefined;
  readonly place: Place;
  readonly marks: readonly Mark[];
  /** Whether it stands in the children of a marked selection, which an argument replaces. */
  readonly isInSelection?: boolean;
}

/** Its span includes the braces. */
export interface Mark extends Span {
  readonly value: Value;
  readonly name: string;
  readonly nameSpan: Span;
  readonly derivation: Derivation | undefined;
  readonly statedType: ParameterType | undefined;
  readonly defaultSpan: Span | undefined;
}

/** What a use makes of its argument, as it is written in `{{size*1.414}}` or `{{cad_file.stem}}`. */
export type Derivation = `*${string}` | PathPart;

/** Each with the run-time helper that gives it. */
export const PATH_PARTS = {
  '.name': { helper: '_basename', summary: 'the file name' },
  '.stem': { helper: '_stem', summary: 'the file name without its extension' },
  '.stem.lower': { helper: '_lowerstem', summary: 'the file name without its extension, in lower case' },
} as const;

export type PathPart = keyof typeof PATH_PARTS;

export function isPathPart(text: string): text is PathPart {
  return Object.hasOwn(PATH_PARTS, text);
}

export function factorOf(derivation: Derivation): string | undefined {
  return derivation.startsWith('*') ? derivation.slice(1) : undefined;
}

/** The type that a parameter must have for such a use. */
export function typeNeededFor(derivation: Derivation): TypeName {
  return factorOf(derivation) ? 'number' : 'path';
}

export interface Parameter {
  readonly name: string;
  readonly type: ParameterType;
  /** As an XML parser would read it; for a selection, the source of its children. A required parameter has none. */
  readonly default: string | undefined;
  readonly declaration: Mark;
  /** All its marks in document order, the declaration among them. */
  readonly marks: readonly Mark[];
}

export function isDeclaration(mark: Mark): boolean {
  return mark.statedType !== undefined || mark.defaultSpan !== undefined;
}

/** Whether a mark is the text before an element's children, where only a selection can be. */
export function precedesChildren({ value }: Mark): boolean {
  return !value.attribute && value.element.children.length > 0;
}

/** A value in the children of a marked selection can use a parameter, but not declare one. */
export function canDeclare(value: Value): boolean {
  return !value.isInSelection;
}

/** A derived use has no default of its own, so it cannot be the declaration. */
export function canTakeDeclaration({ derivation, value }: Pick<Mark, 'derivation' | 'value'>): boolean {
  return !derivation && canDeclare(value);
}

/** The macro must be free of errors. */
export function parameterOf({ parameters }: Macro, { name }: Mark): Parameter {
  return certain(parameters.get(name), `the declaration of ${name}`);
}

export function fillsValue(part: Span, value: Value): boolean {
  return part.start === value.start && part.end === value.end;
}
