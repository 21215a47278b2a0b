import type { Json } from '@arenakit/core';

/** How a document is spelled in its file. */
export interface Notation {
  readonly extension: string;
  print(document: Json): string;
  /** Throws if the text is not a whole document. */
  parse(text: string): Json;
}

export const JSON_NOTATION: Notation = {
  extension: '.json',
  print: (document) => `${JSON.stringify(document)}\n`,
  parse: (text) => JSON.parse(text) as Json,
};
