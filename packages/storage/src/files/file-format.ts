import type { Json } from '@arenakit/core';

/** Converts between a document and the text of its file. */
export interface FileFormat {
  readonly extension: string;
  print(document: Json): string;
  /** Throws if the text is not a whole document. */
  parse(text: string): Json;
}

export const JSON_FORMAT: FileFormat = {
  extension: '.json',
  print: (document) => `${JSON.stringify(document)}\n`,
  parse: (text) => JSON.parse(text) as Json,
};
