import type { Registration } from '../session';
import { registerCodeLenses } from './code-lenses';
import { registerNavigation } from './navigation';
import { registerRename } from './rename';
import { registerStructure } from './structure';
import { registerWorkspaceFeatures } from './workspace';

export const registerLanguageFeatures: Registration = (session) => ({
  ...registerRename(session),
  ...registerNavigation(session),
  ...registerStructure(session),
  ...registerWorkspaceFeatures(session),
  ...registerCodeLenses(session),
});
