/** three-loaders.ts and all that it imports, as the body of a function that fills `exports`. The build writes it. */
export const LOADERS_TEXT: string;
