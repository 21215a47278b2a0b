import type { Decoration } from '../model/style.js';

export const decorationCodes: Readonly<Record<Decoration, string>> = {
  bold: 'l',
  italic: 'o',
  underlined: 'n',
  strikethrough: 'm',
  obfuscated: 'k',
};
