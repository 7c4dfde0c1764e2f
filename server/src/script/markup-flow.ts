/** Tells whether a literal with a tag in it can flow into an expression. Escaping would turn that tag into text. */
import { groupBy, memoize } from '../base/collections';
import { MARKUP } from './pieces';
import { argumentsOf, childOf, descendantsOf, methodOf, type SyntaxNode } from './python/tree';
import type { Variables } from './python/variables';

export function mayHoldMarkup(expression: SyntaxNode, variables: Variables): boolean {
  const pending = new Set([expression]);
  for (const source of pending) {
    for (const node of descendantsOf(source)) {
      if (node.type === 'string_content' && MARKUP.test(node.text)) return true;
      if (node.type === 'call') for (const result of resultsOf(node, variables)) pending.add(result);
      for (const binding of node.type === 'identifier' ? variables.reaching(node) : [])
        for (const value of valuesGivenTo(binding, variables)) pending.add(value);
    }
  }
  return false;
}

/** What the script's own functions and methods of the called name return. */
function resultsOf(call: SyntaxNode, variables: Variables): SyntaxNode[] {
  return variables
    .bindingsNamed(calledNameOf(call))
    .flatMap(({ parent }) => (parent?.type === 'function_definition' ? returnsOf(parent) : []));
}

const returnsOf = memoize((definition: SyntaxNode) =>
  descendantsOf(definition).filter(({ type }) => type === 'return_statement'),
);

function valuesGivenTo(binding: SyntaxNode, variables: Variables): readonly SyntaxNode[] {
  const { parent } = binding;
  const value = childOf(parent, 'right');
  if (value) return [parent?.type === 'augmented_assignment' ? parent : value];
  const parameter = parent?.type.endsWith('parameter') ? parent : binding;
  return parameter.parent?.type === 'parameters' ? argumentsFor(parameter, binding.text, variables) : [];
}

/** A parameter's default, and what the script's calls pass for it. */
function argumentsFor(parameter: SyntaxNode, name: string, variables: Variables): SyntaxNode[] {
  const parameters = parameter.parent?.children ?? [];
  const position = parameters.indexOf(parameter) - (/^(?:self|cls)$/.test(parameters[0]?.text ?? '') ? 1 : 0);
  const calls = callsByName(variables).get(childOf(parameter.parent?.parent, 'name')?.text ?? '') ?? [];
  const passed = calls.flatMap((call) =>
    argumentsOf(call).filter((argument, index) =>
      argument.type === 'keyword_argument' ? childOf(argument, 'name')?.text === name : index === position,
    ),
  );
  const fallback = childOf(parameter, 'value');
  return fallback ? [fallback, ...passed] : passed;
}

const callsByName = memoize(({ root }: Variables) =>
  groupBy(
    descendantsOf(root).filter(({ type }) => type === 'call'),
    calledNameOf,
  ),
);

function calledNameOf(call: SyntaxNode): string {
  return methodOf(call)?.name ?? childOf(call, 'function')?.text ?? '';
}
