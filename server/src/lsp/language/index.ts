import type { Registration } from '../session';

export const registerLanguageFeatures: Registration = () => ({});
