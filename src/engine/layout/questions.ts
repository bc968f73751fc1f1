/** What the kernel may ask of a user's function. */
export const QUESTION = { color: 0, normal: 1, rootCount: 2, root: 3 } as const;
