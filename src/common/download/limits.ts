/** What one download may cost. */
export interface DownloadLimits {
  /** Real seconds for the whole of it, redirects included. Default 60. */
  timeout: number;
  /** The size of the reply in bytes, once unpacked. Default 256 MiB. */
  maxBytes: number;
}

export const DEFAULT_LIMITS: Readonly<DownloadLimits> = { timeout: 60, maxBytes: 2 ** 28 };

export const tooSlow = (timeout: number): string => `it timed out after ${timeout} s`;
export const tooLarge = (maxBytes: number): string => `it is larger than the limit of ${maxBytes} bytes`;
