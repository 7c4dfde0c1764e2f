import type { Registration } from '../session';

export const registerForm: Registration = () => ({});
