/** The table of all diagnostics, by code. docs/diagnostics.md is made from it, and a test runs its examples. */
import { BATCH_RULES } from './batch';
import { MACRO_RULES } from './macro';
import { RECORDING_RULES } from './recording';
import { SCRIPT_RULES } from './script';
import { XML_RULES } from './xml';

export const RULE_GROUPS = {
  'XML and files': XML_RULES,
  'Macros and marks': MACRO_RULES,
  'Recorded values': RECORDING_RULES,
  'Batch scripts': BATCH_RULES,
  'Python scripts': SCRIPT_RULES,
};

export const RULES = { ...XML_RULES, ...MACRO_RULES, ...RECORDING_RULES, ...BATCH_RULES, ...SCRIPT_RULES };

/** Codes are public: a released one keeps its meaning. */
export type Code = keyof typeof RULES;
