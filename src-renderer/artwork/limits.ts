/** What one message to the backend carries with ease. */
export const MAX_ARTWORK_BYTES = 200e6;
