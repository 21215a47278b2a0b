import { runsOf } from '../model/compose.js';
import { type Text, textOf } from '../model/text.js';
import { readInteger } from '../tags/values.js';
import type { Formatter } from './variables.js';

/**
 * Returns a formatter that picks one of its tag's arguments, as markup.
 * `<ready:'<green>yes':'<red>no'>` takes a boolean. `<lives:none:one:several>` takes a number,
 * which counts from 0 and stops at the last argument.
 *
 * @example
 * ```ts
 * import { choice, parse } from 'arenakit/text';
 *
 * parse('Lives: <lives:none:one:several>', { lives: choice(5) }); // Lives: several
 * ```
 */
export function choice(value: boolean | number): Formatter {
  return (args) => {
    if (typeof value === 'boolean') return args.text(value ? 0 : 1);
    return args.text(Math.max(0, Math.min(Math.floor(value), args.count - 1)));
  };
}

/** Returns a formatter for a number. `<ratio:2>` shows two decimals, and `<ratio>` shows none. */
export function decimal(value: number): Formatter {
  return (args) => {
    const places = Math.max(0, Math.min(readInteger(args.string(0)) ?? 0, 20));
    return value.toFixed(places).replace(/^-(?=[0.]+$)/, '');
  };
}

/**
 * Returns a formatter that joins items. In `<winners:', ':' and '>`, the first argument is the
 * separator, and the second is the separator before the last item. Both are markup.
 */
export function list(items: readonly (Text | string)[]): Formatter {
  return (args) => {
    const separator = args.count > 0 ? args.text(0) : ', ';
    const lastSeparator = args.count > 1 ? args.text(1) : separator;
    const parts = items.flatMap((item, index) =>
      index === 0 ? [item] : [index === items.length - 1 ? lastSeparator : separator, item],
    );
    return textOf(parts.flatMap(runsOf));
  };
}
