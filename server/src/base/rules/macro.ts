import type { Rule } from './rule';

export const MACRO_RULES = {
  'missing-name': {
    severity: 'error',
    reason: 'A `<Macro>` needs the name of its function, and a `<Call>` the function that it calls.',
    wrong: '<Macro><Mesh UUID="1"/></Macro>',
    right: '<Macro name="mesh_part"><Mesh UUID="1"/></Macro>',
  },
  'bad-name': {
    severity: 'error',
    reason: 'The name must be one that Python and TypeScript can both spell.',
    wrong: '<Macro name="mesh part"><Mesh UUID="1"/></Macro>',
    right: '<Macro name="mesh_part"><Mesh UUID="1"/></Macro>',
  },
  'name-clash': {
    severity: 'error',
    reason: 'Two functions, or two parameters of one, would have the same name in Python or in TypeScript.',
    wrong: '<Mesh UUID="1"><Min Value="{{min_size=1}}"/><Size Value="{{minSize=2}}"/></Mesh>',
    right: '<Mesh UUID="1"><Min Value="{{min_size=1}}"/><Size Value="{{size=2}}"/></Mesh>',
  },
  'empty-macro': {
    severity: 'error',
    reason: 'A macro with no steps would do nothing.',
    wrong: '<Macro name="mesh_part"></Macro>',
    right: '<Macro name="mesh_part"><Mesh UUID="1"/></Macro>',
  },
  'misplaced-element': {
    severity: 'error',
    reason: 'Inside `<Macro>` and `<Macros>`, only a `UUID` tells a command from a mistake.',
    wrong: '<Macro name="mesh_part"><Mesh/></Macro>',
    right: '<Macro name="mesh_part"><Mesh UUID="1"/></Macro>',
  },
  'unknown-attribute': {
    severity: 'error',
    reason:
      'Other attributes of `<Macro>`, `<Macros>` and `<Call>` are refused, so that a later release can give them a meaning.',
    wrong: '<Macro name="mesh_part" note="fine"><Mesh UUID="1"/></Macro>',
    right: '<Macro name="mesh_part"><Mesh UUID="1"/></Macro>',
  },
  'stray-text': {
    severity: 'error',
    reason: 'Text between steps would never be sent.',
    wrong: '<Macro name="mesh_part">Mesh it<Mesh UUID="1"/></Macro>',
    right: '<Macro name="mesh_part"><!-- Mesh it --><Mesh UUID="1"/></Macro>',
  },
  'bad-mark': {
    severity: 'error',
    reason: '`{{` starts a mark, and what follows is not one.',
    wrong: '<Mesh UUID="1"><Size Value="{{mesh size=5}}"/></Mesh>',
    right: '<Mesh UUID="1"><Size Value="{{mesh_size=5}}"/></Mesh>',
  },
  'unclosed-mark': {
    severity: 'error',
    reason: 'A mark ends with `}}`, inside its value.',
    wrong: '<Mesh UUID="1"><Size Value="{{size=5"/></Mesh>',
    right: '<Mesh UUID="1"><Size Value="{{size=5}}"/></Mesh>',
  },
  'misplaced-mark': {
    severity: 'error',
    reason:
      'A mark stands for a value, so it belongs in an attribute or in the text of an element without children. A `selection` stands for elements, so its mark is the first text of the element that holds them.',
    wrong: '<Mesh UUID="1">{{size=5}}<Size/></Mesh>',
    right: '<Mesh UUID="1"><Size Value="{{size=5}}"/></Mesh>',
  },
  'declaration-in-selection': {
    severity: 'error',
    reason:
      'An argument replaces all the children of a selection, so a parameter that is declared there could be passed and never sent.',
    wrong: '<Mesh UUID="1"><On>{{on:selection}}<Group>{{group="Holes",}}</Group></On></Mesh>',
    right: '<Mesh UUID="1"><On>{{on:selection}}<Group>"Holes",</Group></On></Mesh>',
  },
  'not-a-selection': {
    severity: 'note',
    reason:
      'An argument replaces all the children of the marked element with `<Entities>` or `<Group>`, so the mark usually belongs in the element around those.',
    wrong:
      '<Mesh UUID="1"><On><Entities>{{on:selection}}<Model>a.gda</Model><Face>4,</Face></Entities></On></Mesh>',
    right:
      '<Mesh UUID="1"><On>{{on:selection}}<Entities><Model>a.gda</Model><Face>4,</Face></Entities></On></Mesh>',
  },
  'unknown-type': {
    severity: 'error',
    reason: 'The word after `:` is not one of the types.',
    wrong: '<Mesh UUID="1"><Layers Value="{{layers:int=3}}"/></Mesh>',
    right: '<Mesh UUID="1"><Layers Value="{{layers:integer=3}}"/></Mesh>',
  },
  'bad-choice': {
    severity: 'error',
    reason: 'Each option of a choice is plain text, and not empty.',
    wrong: '<Mesh UUID="1"><Type Value="{{kind:Tri3|=Tri3}}"/></Mesh>',
    right: '<Mesh UUID="1"><Type Value="{{kind:Tri3|Tri6=Tri3}}"/></Mesh>',
  },
  'bad-default': {
    severity: 'error',
    reason: 'The default must be something that the parameter would accept.',
    wrong: '<Mesh UUID="1"><Layers Value="{{layers:integer=2.5}}"/></Mesh>',
    right: '<Mesh UUID="1"><Layers Value="{{layers:integer=3}}"/></Mesh>',
  },
  'bad-scale': {
    severity: 'error',
    reason: 'Only a `number` can be multiplied.',
    wrong: '<Mesh UUID="1"><Size Value="{{size:text=5}}"/><Max Value="{{size*2}}"/></Mesh>',
    right: '<Mesh UUID="1"><Size Value="{{size=5}}"/><Max Value="{{size*2}}"/></Mesh>',
  },
  'bad-part': {
    severity: 'error',
    reason: 'Only a `path` has a `.name` and a `.stem`.',
    wrong: '<Import UUID="1"><File Value="{{cad=a.stp}}"/><Model>{{cad.stem}}.gda</Model></Import>',
    right: '<Import UUID="1"><File Value="{{cad:path=a.stp}}"/><Model>{{cad.stem}}.gda</Model></Import>',
  },
  'undeclared-name': {
    severity: 'error',
    reason: 'One mark of each parameter must give a default or a type.',
    wrong: '<Mesh UUID="1"><Size Value="{{size}}"/></Mesh>',
    right: '<Mesh UUID="1"><Size Value="{{size=5}}"/></Mesh>',
  },
  'conflicting-declarations': {
    severity: 'error',
    reason: 'A parameter has one type and one default.',
    wrong: '<Mesh UUID="1"><Size Value="{{size=5}}"/><Max Value="{{size=6}}"/></Mesh>',
    right: '<Mesh UUID="1"><Size Value="{{size=5}}"/><Max Value="{{size}}"/></Mesh>',
  },
  'not-single-command': {
    severity: 'error',
    reason: 'An ElementTree module holds the tree of one command.',
    trigger: 'generate python-tree',
    wrong: '<Macro name="mesh_part"><Import UUID="2"/><Mesh UUID="1"/></Macro>',
    right: '<Mesh UUID="1"/>',
  },
  'required-mark': {
    severity: 'error',
    reason: 'An ElementTree module starts from the recorded tree, so every mark needs a default.',
    trigger: 'generate python-tree',
    wrong: '<Mesh UUID="1"><Size Value="{{size:number}}"/></Mesh>',
    right: '<Mesh UUID="1"><Size Value="{{size=5}}"/></Mesh>',
  },
  namespace: {
    severity: 'error',
    reason: 'ElementTree would rewrite the prefixes of XML namespaces.',
    trigger: 'generate python-tree',
    wrong: '<Mesh UUID="1"><x:Size Value="5"/></Mesh>',
    right: '<Mesh UUID="1"><Size Value="5"/></Mesh>',
  },
} as const satisfies Record<string, Rule>;
