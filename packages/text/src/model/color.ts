/** Minecraft's sixteen colours, in the order of their legacy codes `0` to `f`. */
export const palette = Object.freeze({
  black: 0x000000,
  dark_blue: 0x0000aa,
  dark_green: 0x00aa00,
  dark_aqua: 0x00aaaa,
  dark_red: 0xaa0000,
  dark_purple: 0xaa00aa,
  gold: 0xffaa00,
  gray: 0xaaaaaa,
  dark_gray: 0x555555,
  blue: 0x5555ff,
  green: 0x55ff55,
  aqua: 0x55ffff,
  red: 0xff5555,
  light_purple: 0xff55ff,
  yellow: 0xffff55,
  white: 0xffffff,
});

export type NamedColor = keyof typeof palette;

/** One of Minecraft's sixteen named colours, or `#rrggbb`. */
export type Color = NamedColor | `#${string}`;

export const colorNames = Object.freeze(Object.keys(palette) as NamedColor[]);

export function isNamedColor(value: string): value is NamedColor {
  return Object.hasOwn(palette, value);
}

/** Accepts the sixteen names and `#rrggbb`, but not markup's aliases such as `grey`. */
export function isColor(value: unknown): value is Color {
  return typeof value === 'string' && (isNamedColor(value) || /^#[0-9a-f]{6}$/i.test(value));
}

export function rgbOf(color: Color): number {
  return isNamedColor(color) ? palette[color] : parseInt(color.slice(1), 16);
}

export function hexColor(rgb: number): Color {
  return `#${(rgb & 0xffffff).toString(16).padStart(6, '0')}`;
}

export function channels(rgb: number): [red: number, green: number, blue: number] {
  return [(rgb >> 16) & 0xff, (rgb >> 8) & 0xff, rgb & 0xff];
}
