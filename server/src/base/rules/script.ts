import type { Rule } from './rule';

export const SCRIPT_RULES = {
  'python-syntax': {
    severity: 'error',
    reason:
      'The commands of a script can only be found if the script can be read. In the editor this is a note, which says why there is no help in the file.',
    trigger: 'check script',
    wrong: `from hwx import simlab
simlab.execute('<Mesh UUID="1"/>'`,
    right: `from hwx import simlab
simlab.execute('<Mesh UUID="1"/>')`,
  },
  'path-escape': {
    severity: 'warning',
    reason: 'Python reads `\\t`, `\\n` and their like as one character each, which garbles a Windows path.',
    trigger: 'check script',
    wrong: `from hwx import simlab
simlab.execute('<Save UUID="1" File="C:\\temp\\new.slb"/>')`,
    right: `from hwx import simlab
simlab.execute('<Save UUID="1" File="C:/temp/new.slb"/>')`,
  },
  'path-refused': {
    severity: 'error',
    reason:
      "Python takes `\\U`, `\\u`, `\\x` and `\\N` for the start of a character's code, and does not run a script in which a path has one.",
    trigger: 'check script',
    wrong: `from hwx import simlab
simlab.execute('<Save UUID="1" File="C:\\Users\\me\\part.slb"/>')`,
    right: `from hwx import simlab
simlab.execute('<Save UUID="1" File="C:/Users/me/part.slb"/>')`,
  },
  'python-in-text': {
    severity: 'warning',
    reason:
      "Python fills in a value only in an f-string, or after the string has ended. Otherwise SimLab gets the variable's name.",
    trigger: 'check script',
    wrong: `from hwx import simlab
size = 3
simlab.execute('<Mesh UUID="1" Size="{size} mm"/>')`,
    right: `from hwx import simlab
size = 3
simlab.execute(f'<Mesh UUID="1" Size="{size} mm"/>')`,
  },
  'no-commands': {
    severity: 'error',
    reason: 'There is nothing to import from a script that sends nothing.',
    trigger: 'import',
    wrong: 'from hwx import simlab',
    right: `from hwx import simlab
simlab.execute('<Mesh UUID="1"/>')`,
  },
  'needs-convert': {
    severity: 'error',
    reason: 'A macro holds only commands. A script with logic or variables of its own is one for Convert.',
    trigger: 'import',
    wrong: `from hwx import simlab
for size in (1, 2):
    simlab.execute('<Mesh UUID="1"/>')`,
    right: `from hwx import simlab
simlab.execute('<Mesh UUID="1"/>')`,
  },
  'left-out': {
    severity: 'note',
    reason: 'A `print` or an import does nothing in SimLab, so the macro does without it.',
    trigger: 'import',
    wrong: `from hwx import simlab
print("Meshing")
simlab.execute('<Mesh UUID="1"/>')`,
    right: `from hwx import simlab
simlab.execute('<Mesh UUID="1"/>')`,
  },
  'own-placeholder': {
    severity: 'note',
    reason:
      'A `{{name}}` in a script is taken for a placeholder that you fill in yourself, and becomes a required parameter.',
    trigger: 'import',
    wrong: `from hwx import simlab
simlab.execute('<Shell UUID="1"><Thickness Value="{{wall}} mm"/></Shell>')`,
    right: `from hwx import simlab
simlab.execute('<Shell UUID="1"><Thickness Value="2 mm"/></Shell>')`,
  },
} as const satisfies Record<string, Rule>;
