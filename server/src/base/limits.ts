export const MAX_FILE_MEGABYTES = 32;
export const MAX_FILE_BYTES = MAX_FILE_MEGABYTES * 1024 * 1024;
export const MAX_DEPTH = 200;
/** For listing and comparing only. 32 MB of real commands have 800,000 to 950,000. */
export const MAX_LISTED_VALUES = 1_000_000;
/** Words and signs, with all that a string holds as one word. A recorded command has 13, however long its XML is. */
export const MAX_SCRIPT_TOKENS = 500_000;
export const MAX_PROBLEMS = 100;

export const FILE_TOO_LARGE = `This file is larger than the limit of ${String(MAX_FILE_MEGABYTES)} MB. Split it into smaller files.`;

/** A document of this length takes about a frame to analyse. Larger ones are worked on only when it is wanted. */
export const LARGE_DOCUMENT = 200_000;
