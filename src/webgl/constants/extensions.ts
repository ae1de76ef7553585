// Those numbers of extensions that the context itself must know. The rest are in ../extensions/table.ts.
export const TEXTURE_MAX_ANISOTROPY = 0x84fe;
export const TIME_ELAPSED = 0x88bf;
export const QUERY_COUNTER_BITS = 0x8864;
export const TIMESTAMP = 0x8e28;
export const HALF_FLOAT_OES = 0x8d61;
export const SRGB_ALPHA = 0x8c42;
export const COMPLETION_STATUS = 0x91b1;
export const UNMASKED_VENDOR = 0x9245;
export const UNMASKED_RENDERER = 0x9246;

// GL's own, which scripts never see.
export const EXTENSIONS = 0x1f03;
export const REQUESTABLE_EXTENSIONS = 0x93a8;
