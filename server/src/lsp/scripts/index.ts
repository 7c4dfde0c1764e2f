import type { Registration } from '../session';

export const registerScripts: Registration = () => ({});
