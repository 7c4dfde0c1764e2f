/** Finds the macros of a document and their steps: the rules of `<Macros>`, `<Macro>` and `<Call>`. */
import { isOverLimit, problemAt, type Problem } from '../base/problems';
import type { Code } from '../base/rules';
import { shorten, type Span } from '../base/text';
import { blankOpaque, decode } from '../xml/characters';
import {
  attributeOf,
  gapsOf,
  nameSpanOf,
  openingNameOf,
  type XmlDocument,
  type XmlElement,
} from '../xml/tree';
import { isPythonKeyword, isValidName, nameFromTag } from './identifiers';
import { mayFailBefore } from './may-fail';
import type { Call, Command, Macro, Step } from './model';
import { readValues } from './values';

export type MacroOutline = Pick<Macro, 'name' | 'nameSpan' | 'element' | 'isBareCommand' | 'steps'>;

export function hasUuid(element: XmlElement): boolean {
  return element.attributes.some((attribute) => attribute.name.toUpperCase() === 'UUID');
}

/** Whether an element is one of ours. One with a UUID is always SimLab's, whatever its tag. */
export function isOwnElement(element: XmlElement, tag: 'Macros' | 'Macro' | 'Call'): boolean {
  return element.tag === tag && !hasUuid(element);
}

export function readStructure(xml: XmlDocument, problems: Problem[]): MacroOutline[] {
  const reader = new StructureReader(xml.text, problems);
  return xml.roots.flatMap((root) => reader.root(root));
}

class StructureReader {
  constructor(
    private readonly text: string,
    private readonly problems: Problem[],
  ) {}

  root(element: XmlElement): MacroOutline[] {
    if (isOwnElement(element, 'Macro')) return [this.macro(element)];
    if (isOwnElement(element, 'Call')) return this.reject(element, 'A <Call> belongs inside a <Macro>.');
    if (!isOwnElement(element, 'Macros')) return [this.bareCommand(element)];
    this.allowOnly(element, undefined);
    return element.children.flatMap((child) => {
      if (isOwnElement(child, 'Macro')) return [this.macro(child)];
      if (hasUuid(child)) return [this.bareCommand(child)];
      return this.reject(
        child,
        `<Macros> holds <Macro> elements and commands, and <${child.tag}> has no UUID to make it a command.`,
      );
    });
  }

  private bareCommand(element: XmlElement): MacroOutline {
    const steps = [this.command(element)];
    return {
      name: nameFromTag(element.tag),
      nameSpan: openingNameOf(element),
      element,
      isBareCommand: true,
      steps,
    };
  }

  private macro(element: XmlElement): MacroOutline {
    this.allowOnly(element, 'name');
    const { name, span } = this.nameIn(element, 'name', 'mesh_part');
    if (element.children.length === 0) {
      this.report(
        openingNameOf(element),
        'empty-macro',
        'This <Macro> is empty. Paste a recorded command into it.',
      );
    }
    const steps = element.children.flatMap((child): Step[] => {
      if (isOwnElement(child, 'Call')) return [this.call(child)];
      if (hasUuid(child)) return [this.command(child)];
      return this.reject(
        child,
        `<Macro> holds commands and <Call> elements, and <${child.tag}> has no UUID to make it a command.`,
      );
    });
    return { name, nameSpan: span, element, isBareCommand: false, steps };
  }

  private command(element: XmlElement): Command {
    const values = readValues(this.text, element, this.problems);
    return { kind: 'command', element, values, mayFail: mayFailBefore(this.text, element) !== undefined };
  }

  private call(element: XmlElement): Call {
    this.allowOnly(element, 'function');
    for (const child of element.children)
      this.reject(child, 'A <Call> takes no arguments, so it holds nothing.');
    const { name, span } = this.nameIn(element, 'function', 'newDocument');
    if (name === 'execute' || isPythonKeyword(name)) {
      this.report(span, 'bad-name', `simlab.${name}() is not a call that a macro can make.`);
    }
    return {
      kind: 'call',
      element,
      functionName: name,
      mayFail: mayFailBefore(this.text, element) !== undefined,
    };
  }

  private nameIn(element: XmlElement, attributeName: string, example: string): { name: string; span: Span } {
    const attribute = attributeOf(element, attributeName);
    if (!attribute) {
      const message = `<${element.tag}> needs a ${attributeName}, as in <${element.tag} ${attributeName}="${example}">.`;
      this.report(openingNameOf(element), 'missing-name', message);
      return { name: '', span: openingNameOf(element) };
    }
    const name = decode(this.text.slice(attribute.start, attribute.end), attribute.quote);
    if (!isValidName(name)) {
      const message = `"${shorten(name)}" is not a valid name. Start with an ASCII letter, and go on with letters, digits or "_".`;
      this.report(attribute, 'bad-name', message);
    }
    return { name, span: attribute };
  }

  /** Anything else is refused now so that a later release can give it a meaning. */
  private allowOnly(element: XmlElement, attributeName: string | undefined): void {
    for (const attribute of element.attributes) {
      if (attribute.name === attributeName) continue;
      const allowed = attributeName ? `only the attribute ${attributeName}` : 'no attributes';
      this.report(
        nameSpanOf(attribute),
        'unknown-attribute',
        `<${element.tag}> takes ${allowed}. Remove ${attribute.name}.`,
      );
    }
    for (const gap of gapsOf(element)) {
      const source = this.text.slice(gap.start, gap.end);
      const stray =
        /[^\s\0][^\0\r\n]*/.exec(blankOpaque(source)) ??
        /<!\[CDATA\[/.exec(source.replace(/<!--[^]*?-->/g, blankOpaque));
      if (!stray) continue;
      const start = gap.start + stray.index;
      const message = `<${element.tag}> cannot hold text. Remove it, or put it in a <!-- comment -->.`;
      this.report({ start, end: start + stray[0].length }, 'stray-text', message);
    }
  }

  private reject(element: XmlElement, message: string): [] {
    this.report(openingNameOf(element), 'misplaced-element', message);
    return [];
  }

  private report(span: Span, code: Code, message: string): void {
    if (!isOverLimit(this.problems)) this.problems.push(problemAt(span, code, message));
  }
}
