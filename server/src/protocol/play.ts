import { request, type Failure } from './request';

/** The errors that `check` finds in a script as it is saved. */
export const FindScriptErrors = request<{ readonly uri: string }, Failure[]>('findScriptErrors');
