/** One message as it was read from a file, with its line number. */
export interface MessageEntry {
  readonly key: string;
  readonly markup: string;
  readonly line: number;
  /** The lines on which the message's texts begin, if the format can put them below the key. */
  readonly textLines?: readonly number[];
}

export interface Message extends MessageEntry {
  readonly file: string;
}

/** The messages of one locale, by their keys in lower case. */
export type Messages = Map<string, Message>;

export const linesOf = ({ line, textLines = [] }: MessageEntry): number[] => [line, ...textLines];
