export { parse, type Variables } from './markup/parse.js';
export { type Color, isColor } from './model/color.js';
export { concat, literal, truncate } from './model/compose.js';
export type { Style } from './model/style.js';
export { isText, type Text } from './model/text.js';
export { toPlain } from './output/plain.js';
