import {
  channels,
  type Color,
  colorNames,
  isNamedColor,
  type NamedColor,
  palette,
  rgbOf,
} from '../model/color.js';

const candidates = colorNames.map((name) => ({ name, ...hsvOf(palette[name]) }));

/** Hue has the most weight, so that a dull orange becomes gold and not grey. */
export function nearestNamedColor(color: Color): NamedColor {
  if (isNamedColor(color)) return color;
  const wanted = hsvOf(rgbOf(color));
  let nearest: NamedColor = 'white';
  let shortest = Infinity;
  for (const { name, hue, saturation, value } of candidates) {
    const turn = Math.abs(hue - wanted.hue);
    const distance =
      (3 * Math.min(turn, 1 - turn)) ** 2 +
      (saturation - wanted.saturation) ** 2 +
      (value - wanted.value) ** 2;
    if (distance < shortest) {
      nearest = name;
      shortest = distance;
    }
  }
  return nearest;
}

/** Each part of the result is between 0 and 1. */
function hsvOf(rgb: number): { hue: number; saturation: number; value: number } {
  const [red, green, blue] = channels(rgb);
  const max = Math.max(red, green, blue);
  const spread = max - Math.min(red, green, blue);
  if (spread === 0) return { hue: 0, saturation: 0, value: max / 255 };
  let sixths = 4 + (red - green) / spread;
  if (max === red) sixths = (6 + (green - blue) / spread) % 6;
  else if (max === green) sixths = 2 + (blue - red) / spread;
  return { hue: sixths / 6, saturation: spread / max, value: max / 255 };
}
