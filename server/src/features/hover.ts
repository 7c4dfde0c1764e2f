import type { Hover, MarkupKind, Position } from 'vscode-languageserver';
import { shorten, touches, type Span } from '../base/text';
import { describeParameter } from '../emit/descriptions';
import { keywordsOf } from '../emit/python-tree/keywords';
import { pythonSignature } from '../emit/python/functions';
import { typescriptSignature } from '../emit/typescript/functions';
import { recordedSourceOf } from '../macro/arguments';
import { PYTHON, TYPESCRIPT } from '../macro/identifiers';
import { locate } from '../macro/locate';
import {
  canDeclare,
  isPathPart,
  PATH_PARTS,
  type Derivation,
  type Macro,
  type Mark,
  type Parameter,
  type Value,
} from '../macro/model';
import { candidatesAt, propose } from '../guess/proposals';
import { _KINDS } from '../macro/runtime';
import { shownDefaultOf } from '../macro/selection-data';
import { selectionMarkAround } from '../macro/selections';
import { definitionOf, literalOf, typeLabel } from '../macro/types';
import { textOf } from '../macro/values';
import { openingNameOf } from '../xml/tree';
import type { MacroDocument } from './document';
import { linkedPlaces, usesOf } from './hover-links';
import { markup, type Block, type Inline } from './markup';
import * as python from '../emit/python/syntax';
import * as typescript from '../emit/typescript/syntax';

const MOST_SIGNATURE_LINES = 40;

export function hover(document: MacroDocument, position: Position, kind: MarkupKind): Hover | undefined {
  const offset = document.offsetAt(position);
  const { macro, value, mark } = locate(document.file, offset) ?? {};
  if (!macro || !document.isSound(macro)) return undefined;
  const show = (span: Span, blocks: readonly Block[]): Hover => ({
    range: document.rangeOf(span),
    contents: markup(blocks, kind),
  });

  const parameter = mark && macro.parameters.get(mark.name);
  if (mark && parameter) return show(mark, aboutMark(macro, parameter, mark));
  const selection = value && !canDeclare(value) ? selectionMarkAround(macro, value.start) : undefined;
  if (value && selection) return show(withName(value), aboutSelectionChild(selection));
  if (value)
    return value.marks.length === 0 ? show(withName(value), aboutUnmarked(macro, value, offset)) : undefined;
  const names = [macro.nameSpan, ...[macro, ...macro.commands].map(({ element }) => openingNameOf(element))];
  const name = names.find((span) => touches(span, offset));
  return name && show(name, aboutMacro(macro));
}

function withName({ attribute, start, end }: Value): Span {
  return attribute ? { start: attribute.nameStart, end: end + 1 } : { start, end };
}

function aboutUnmarked(macro: Macro, value: Value, offset: number): Block[] {
  const [candidate] = candidatesAt(macro, value, offset);
  const { name, type } = candidate ?? propose(macro, value);
  const recorded = candidate?.recorded ?? textOf(macro.text, value);
  const heading = candidate?.joins
    ? ['This stays as recorded, but seems to belong to the parameter ']
    : ['Mark this value to get the parameter '];
  return [
    [...heading, { code: name }, ' of type ', { code: typeLabel(type) }, `: ${definitionOf(type).summary}.`],
    ...inBothLanguages(macro, { name, type, default: recorded }),
    ...(candidate ? linkedPlaces(macro, value, candidate.link) : []),
    ...treeKeyword(macro, value),
  ];
}

function aboutSelectionChild({ name }: Mark): Block[] {
  return [
    ['Part of the default of the selection ', { code: name }, '. An argument replaces all of that default.'],
  ];
}

function aboutMark(macro: Macro, parameter: Parameter, mark: Mark): Block[] {
  const { name, type } = parameter;
  const derived = mark.derivation && recordedSourceOf(macro.text, parameter, mark);
  return [
    [
      { strong: name },
      ': ',
      { code: shorten(typeLabel(type)) },
      ', ',
      ...defaultOf(shownDefaultOf(macro, parameter)),
    ],
    [describeParameter(macro, parameter)],
    ...(derived ? [[`Here ${meaningOf(mark.derivation)}, which by default gives `, { code: derived }]] : []),
    ...(type.name === 'selection' ? selectionExamples(macro, name) : inBothLanguages(macro, parameter)),
    ...usesOf(macro, parameter),
    ...treeKeyword(macro, mark.value),
  ];
}

function meaningOf(derivation: Derivation): string {
  return isPathPart(derivation)
    ? `it stands for ${PATH_PARTS[derivation].summary}`
    : `it is multiplied by ${derivation.slice(1)}`;
}

function defaultOf(recorded: string | undefined): Inline[] {
  if (recorded === undefined) return ['required'];
  return recorded.trim() === '' ? ['blank by default'] : ['default ', { code: shorten(recorded) }];
}

/** Examples say more here than the name of the type would. */
function selectionExamples(macro: Macro, name: string): Block[] {
  const keyword = PYTHON.parameter(name, macro.name);
  const inPython = [
    `${keyword}={"Model": "part.gda", "Face": [4, 7]}  # Python`,
    `${keyword}={"Group": "Holes"}`,
  ];
  return [
    { language: 'python', code: inPython.join('\n') },
    {
      language: 'typescript',
      code: `${TYPESCRIPT.parameter(name, macro.name)}: { Group: "Holes" }  // TypeScript`,
    },
    [
      'Beside ',
      { code: 'Model' },
      `, give one or more of ${_KINDS.join(', ')}. Pass a list for several models.`,
    ],
  ];
}

function inBothLanguages(
  macro: Macro,
  { name, type, default: recorded }: Pick<Parameter, 'name' | 'type' | 'default'>,
): Block[] {
  const literal = recorded === undefined ? undefined : literalOf(type, recorded);
  const initializer = (write: typeof python.pythonLiteral): string =>
    literal === undefined ? '' : ` = ${shorten(write(literal))}`;
  const inPython = `${PYTHON.parameter(name, macro.name)}: ${python.annotationOf(type)}${initializer(python.pythonLiteral)}`;
  const inTypeScript = `${TYPESCRIPT.parameter(name, macro.name)}: ${typescript.annotationOf(type)}${initializer(typescript.typescriptLiteral)}`;
  return [
    { language: 'python', code: `${inPython}  # Python` },
    { language: 'typescript', code: `${inTypeScript}  // TypeScript` },
  ];
}

function treeKeyword(macro: Macro, { element, attribute }: Value): Block[] {
  const keyword = keywordsOf(macro).find((each) => each.element === element && each.attribute === attribute);
  return keyword ? [['ElementTree keyword: ', { code: keyword.name }]] : [];
}

function aboutMacro(macro: Macro): Block[] {
  const summary = macro.documentation?.summary;
  return [
    { language: 'python', code: abridge(pythonSignature(macro)) },
    { language: 'typescript', code: abridge(typescriptSignature(macro)) },
    ...(summary ? [[summary]] : []),
    ...(macro.parameters.size === 0
      ? [['No values are marked yet. Run "SimLab: Extract Parameters" to choose some.']]
      : []),
  ];
}

function abridge(signature: string): string {
  const lines = signature.split('\n');
  if (lines.length <= MOST_SIGNATURE_LINES) return signature;
  return [...lines.slice(0, MOST_SIGNATURE_LINES - 2), '    ...', ...lines.slice(-1)].join('\n');
}
