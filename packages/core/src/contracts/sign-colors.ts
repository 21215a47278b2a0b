import type { Color } from '@arenakit/text';
import { colorNames } from '@arenakit/text/internal';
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

const error = 'expected a colour such as dark_red or #ff8800';
const hex = z.string().check(z.regex(/^#[0-9a-fA-F]{6}$/, error));
const color = z.union([z.enum(colorNames), hex], error);

export const signColorsSchema = z.strictObject(
  Object.fromEntries(Object.keys(DEFAULTS).map((name) => [name, z.optional(color)])),
);
