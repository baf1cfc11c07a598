export const MAX_ROWS = 500_000;
export const MAX_CELLS = 10_000_000;
export const MAX_UNPACKED_MEGABYTES = 150;
/** How far down a header is looked for, below titles and export details. */
export const MAX_HEADER_ROW = 100;
export const MAX_TITLE_CHARACTERS = 200;
/** No date, duration or header is this long, so longer cells never reach a regular expression. */
export const MAX_VALUE_CHARACTERS = 100;
export const MAX_COLUMNS = 500;
/** A column with more distinct values is free text, and is not offered to choose from. */
export const MAX_CHOICES = 100;
