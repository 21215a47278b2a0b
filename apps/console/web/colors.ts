import type { Member } from '../src/view/state.js';

const TEXT_COLORS = new Map(
  Object.entries({
    black: '#000000',
    dark_blue: '#0000aa',
    dark_green: '#00aa00',
    dark_aqua: '#00aaaa',
    dark_red: '#aa0000',
    dark_purple: '#aa00aa',
    gold: '#ffaa00',
    gray: '#aaaaaa',
    dark_gray: '#555555',
    blue: '#5555ff',
    green: '#55ff55',
    aqua: '#55ffff',
    red: '#ff5555',
    light_purple: '#ff55ff',
    yellow: '#ffff55',
    white: '#ffffff',
  }),
);

export function textColor(color: string | undefined): string | undefined {
  return color?.startsWith('#') ? color : TEXT_COLORS.get(color ?? '');
}

/** Each new hue is this many degrees after the last, which keeps the colours easy to tell apart. */
const GOLDEN_ANGLE = 137.5;
const hues = new Map<string, number>();

/**
 * Returns the colour of a team's prefix or name. Any other team, and a player without a team, gets
 * a colour of their own.
 */
export function playerColor({ name, team, color }: Member): string {
  const named = textColor(color) ?? TEXT_COLORS.get(team?.toLowerCase() ?? '');
  if (named) return named;
  const owner = team ?? name;
  if (!hues.has(owner)) hues.set(owner, 20 + hues.size * GOLDEN_ANGLE);
  return `hsl(${hues.get(owner)} 80% 60%)`;
}
