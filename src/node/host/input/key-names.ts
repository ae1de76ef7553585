/** What the keys of a US keyboard type, alone and with Shift, apart from the letters. */
const TYPED = new Map([
  ...[...")!@#$%^&*("].map((shifted, digit) => [`Digit${digit}`, `${digit}${shifted}`] as const),
  ...Object.entries({
    Space: "  ",
    Backquote: "`~",
    Minus: "-_",
    Equal: "=+",
    BracketLeft: "[{",
    BracketRight: "]}",
    Backslash: "\\|",
    Semicolon: ";:",
    Quote: "'\"",
    Comma: ",<",
    Period: ".>",
    Slash: "/?",
  }),
]);

const MODIFIER = /^(Shift|Control|Alt|Meta)(Left|Right)?$/;

/** The DOM's `key` for a `code` on a US keyboard. */
export function keyOfCode(code: string, shift: boolean): string {
  if (/^Key[A-Z]$/.test(code)) return shift ? code[3] : code[3].toLowerCase();
  return TYPED.get(code)?.[shift ? 1 : 0] ?? MODIFIER.exec(code)?.[1] ?? code.replace(/^Numpad(?=\d$|Enter$)/, "");
}

/** The DOM's `code` for a `key` on a US keyboard. */
export function codeOfKey(key: string): string {
  if (/^[a-z]$/i.test(key)) return `Key${key.toUpperCase()}`;
  if (/^[A-Z]\w+$/.test(key)) return key.replace(MODIFIER, "$1Left");
  return [...TYPED].find(([, typed]) => key.length === 1 && typed.includes(key))?.[0] ?? "Unidentified";
}
