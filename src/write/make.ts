// The one way that a user's text gets into a Makefile.

const plain = (text: string): string => text.replace(/\p{Cc}/gu, " ");

/** In a recipe: one word to both make and the shell, whatever it holds. */
export const shellWord = (text: string): string =>
  /^[\w./=+,-]+$/.test(text) ? text : `'${plain(text).replaceAll("'", "'\\''").replaceAll("$", "$$$$")}'`;

/** In a rule: one file's name. */
export const makeWord = (path: string): string =>
  plain(path)
    .replace(/[ #:;%*?[\]=|]/g, "\\$&")
    .replaceAll("$", "$$$$");
