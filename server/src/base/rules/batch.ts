import type { Rule } from './rule';

export const BATCH_RULES = {
  'not-single-macro': {
    severity: 'error',
    reason: 'The columns of a table are the parameters of one macro.',
    trigger: 'generate python-batch',
    wrong: `<Macros>
  <Macro name="mesh_part"><Mesh UUID="1"><Size Value="{{size=5}}"/></Mesh></Macro>
  <Macro name="save_part"><Save UUID="2"/></Macro>
</Macros>`,
    right: '<Macro name="mesh_part"><Mesh UUID="1"><Size Value="{{size=5}}"/></Mesh></Macro>',
  },
  'no-parameters': {
    severity: 'error',
    reason: 'Without a parameter, the table would have no column.',
    trigger: 'generate python-batch',
    wrong: '<Mesh UUID="1"><Size Value="5"/></Mesh>',
    right: '<Mesh UUID="1"><Size Value="{{size=5}}"/></Mesh>',
  },
} as const satisfies Record<string, Rule>;
