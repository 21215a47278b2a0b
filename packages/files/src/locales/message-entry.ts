/** One message as it was read from a file, with its line number. */
export interface MessageEntry {
  readonly key: string;
  readonly markup: string;
  readonly line: number;
}
