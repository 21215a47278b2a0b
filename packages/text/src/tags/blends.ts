import { channels, type Color, hexColor, rgbOf } from '../model/color.js';
import { type Effect, styling, type TagArguments } from './effect.js';
import { readColor, readDecimal, readInteger } from './values.js';

// Adventure computes with 32-bit floats. Without the same rounding, a channel is often off by 1.
const float = Math.fround;

interface ColorStops {
  /** The stops are reversed if the phase in the markup was negative. */
  readonly stops: readonly number[];
  readonly phase: number;
}

export function gradient(args: TagArguments): Effect | undefined {
  const ramp = readColorStops(args, readColor);
  if (!ramp) return undefined;
  const { stops, phase } = ramp;
  const segments = stops.length - 1;
  const offset = (phase < 0 ? 1 + phase : phase) * segments;
  const paint = (index: number, size: number): Color => {
    const position = index * (size === 1 ? 0 : segments / (size - 1)) + offset;
    const low = Math.floor(position);
    return mix(stops, low, Math.ceil(position), float(float(position) - low));
  };
  return { type: 'paint', paint };
}

export function transition(args: TagArguments): Effect | undefined {
  // In Adventure, a transition differs from a gradient: it ignores case, does not accept `grey`,
  // and must name its colours.
  const ramp = readColorStops(args, (source) =>
    /grey$/i.test(source) ? undefined : readColor(source.toLowerCase()),
  );
  if (!ramp || args.count === 1) return undefined;
  const { stops } = ramp;
  const backwards = ramp.phase < 0;
  const phase = backwards ? float(1 + float(ramp.phase)) : float(ramp.phase);
  const segments = stops.length - 1;
  for (let stop = 1; stop <= segments; stop++) {
    const reached = float(stop * float(1 / segments));
    if (reached < phase) continue;
    const share = float(1 + float(float(phase - reached) * segments));
    const color = backwards
      ? mix(stops, stop, stop - 1, float(1 - share))
      : mix(stops, stop - 1, stop, share);
    return styling({ color });
  }
  return styling({ color: mix(stops, 0, 0, 0) });
}

export function rainbow(args: TagArguments): Effect | undefined {
  const option = args.string(0);
  const reversed = option.startsWith('!');
  const phase = readInteger(option.slice(reversed ? 1 : 0) || '0');
  if (phase === undefined) return undefined;
  const paint = (index: number, size: number): Color => {
    const turn = (float((reversed ? size - 1 - index : index) / size) + phase / 10) % 1;
    return colorOfHue(float(turn < 0 ? turn + 1 : turn));
  };
  return { type: 'paint', paint };
}

function readColorStops(args: TagArguments, read: typeof readColor): ColorStops | undefined {
  const sources = Array.from({ length: args.count }, (_, index) => args.string(index));
  const phase = readDecimal(sources.at(-1) ?? '');
  if (phase !== undefined) sources.pop();
  if (sources.length === 1 || Math.abs(phase ?? 0) > 1) return undefined;

  const stops: number[] = [];
  for (const source of sources.length > 0 ? sources : ['white', 'black']) {
    const color = read(source);
    if (!color) return undefined;
    stops.push(rgbOf(color));
  }
  return { stops: (phase ?? 0) < 0 ? stops.reverse() : stops, phase: phase ?? 0 };
}

/** Positions past the last stop wrap around to the first. */
function mix(stops: readonly number[], from: number, to: number, share: number): Color {
  const start = channels(stops[from % stops.length] ?? 0);
  const end = channels(stops[to % stops.length] ?? 0);
  const clamped = Math.min(1, Math.max(0, share));
  const channel = (at: 0 | 1 | 2): number =>
    Math.round(float(start[at] + float(clamped * (end[at] - start[at]))));
  return pack(channel(0), channel(1), channel(2));
}

function colorOfHue(hue: number): Color {
  const sixths = float(hue * 6);
  const sector = Math.floor(sixths);
  const remaining = float(1 - (sixths - sector));
  const falling = Math.trunc(float(remaining * 255));
  const rising = Math.trunc(float(float(1 - remaining) * 255));
  if (sector === 0) return pack(255, rising, 0);
  if (sector === 1) return pack(falling, 255, 0);
  if (sector === 2) return pack(0, 255, rising);
  if (sector === 3) return pack(0, falling, 255);
  if (sector === 4) return pack(rising, 0, 255);
  return pack(255, 0, falling);
}

function pack(red: number, green: number, blue: number): Color {
  return hexColor((red << 16) | (green << 8) | blue);
}
