/** Raise it with any change that alters results or the `Solution` type, then run `npm run store-results`. */
export const SOLVER_VERSION = 2;
