/**
 * How SimLab names models, as far as a few recordings show. `a.stp` gives the model `a.gda`, and the meshes
 * `a1_SM.gda` and `a1_VM.gda`. Through the translator, `A.stp` gives `a_paratr.x_t` and `a_paratr1_SM.gda`.
 */
import { _stem } from '../../macro/runtime';

/** The model of the CAD file that was imported last. */
export const LAST_GEOMETRY = '$Geometry';

/** What the translator puts after a file's stem, which it writes in lower case. */
export const TRANSLATED = '_paratr';

const ENDING = new RegExp(`(?:${TRANSLATED})?(?:\\d?_([SV])M)?\\.gda$|${TRANSLATED}\\.x_t$`);

export function isModelName(text: string): boolean {
  return /\.(?:gda|x_t)$/.test(text) && ENDING.test(text);
}

/** Without what SimLab adds: `hinge` of `hinge1_SM.gda`. Any other text stays whole. */
export function baseNameOf(model: string): string {
  return isModelName(model) ? model.replace(ENDING, '') : model;
}

/** Undefined for a CAD model, and for a mesh that the user named. */
export function meshKindOf(model: string): 'surface' | 'volume' | undefined {
  const letter = ENDING.exec(model)?.[1];
  return letter === undefined ? undefined : letter === 'S' ? 'surface' : 'volume';
}

export function modelNameFor(cadFile: string): string {
  return `${_stem(cadFile, '')}.gda`;
}

/** Equal for a CAD model and its meshes, which have the same bodies. */
export function partOf(model: string): string {
  return baseNameOf(model).toLowerCase();
}
