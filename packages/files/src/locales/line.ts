/** One message, as a file has it. */
export interface Line {
  readonly key: string;
  readonly markup: string;
  readonly line: number;
}
