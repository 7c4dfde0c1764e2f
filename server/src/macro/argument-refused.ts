/** An argument that its parameter does not take. Any other error from a check is a bug of ours. */
export class ArgumentRefused extends Error {}

/** Returns the refusal in place of throwing it. */
export function orRefusal<Result>(check: () => Result): Result | ArgumentRefused {
  try {
    return check();
  } catch (thrown) {
    if (thrown instanceof ArgumentRefused) return thrown;
    throw thrown;
  }
}
