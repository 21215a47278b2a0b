import { isColor, type Color } from '@arenakit/text';
import * as z from 'zod/mini';

const DEFAULTS = {
  arena: 'dark_red',
  playerCount: 'green',
  playerCountFull: 'red',
  waiting: 'dark_gray',
  preparing: 'red',
  playing: 'dark_purple',
  resetting: 'dark_gray',
  time: 'green',
  timeWarning: 'red',
  timeInfinite: 'green',
} as const;

export type SignColors = Readonly<Record<keyof typeof DEFAULTS, Color>>;

export const DEFAULT_SIGN_COLORS: SignColors = Object.freeze(DEFAULTS);

const color = z.custom<Color>(isColor, 'expected a colour such as dark_red or #ff8800');

export const signColorsSchema = z.strictObject(
  Object.fromEntries(Object.keys(DEFAULTS).map((name) => [name, z.optional(color)])),
);
