const MB = 1024 * 1024;

/** Far above real files, which reach 1.2 MB, 16,000 elements, 7 levels and 20 attributes. */
export const LIMITS = {
  gameFileSize: 1024 * MB,
  modFileSize: 64 * MB,
  modElements: 1_000_000,
  /** One tag, text or comment of a file that is read in chunks. */
  tokenSize: 64 * MB,
  depth: 256,
  attributes: 1000,
} as const;
