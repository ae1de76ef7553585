// Files that a game imports for their text or their path.

declare module "*?raw" {
  const text: string;
  export default text;
}

declare module "*?url" {
  const path: string;
  export default path;
}
