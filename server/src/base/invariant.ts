/** For what must be there unless we have a bug. Going on without it would lose a user's text in silence. */
export function certain<Thing>(thing: Thing | undefined, what: string): Thing {
  if (thing === undefined) throw new Error(`Broken invariant: ${what} is missing.`);
  return thing;
}
