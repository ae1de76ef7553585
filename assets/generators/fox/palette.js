export const ORANGE = 0xf57a24;
export const CREAM = 0xfff3df;
export const DARK = 0x4a2a22;
export const TUNIC = 0x1f8fb8;
export const SCARF = 0xe23a3f;
export const LEATHER = 0x8c5230;
export const GOLD = 0xffcb45;
