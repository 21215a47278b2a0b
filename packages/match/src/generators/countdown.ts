import { entities } from '@arenakit/entities';
import { concat, literal } from '@arenakit/text';
import { messagesOf, type Label, type Message } from '@arenakit/ui';
import { textOf } from '@arenakit/ui/internal';
import type { GeneratorParts } from './generator.js';

const BLOCKS_ABOVE_ITEMS = 2;

/**
 * Shows a title and the seconds until the next drop above a generator, until it stops. Returns the
 * function that redraws them.
 */
export function showCountdown(
  { mg, round, location, lifetime }: GeneratorParts,
  title: Label,
  secondsLeft: () => number,
): () => void {
  function label(): Message {
    const next = messagesOf(mg)('arenakit.generator.next', { seconds: secondsLeft() });
    return (locale) => concat(textOf(title, locale), literal('\n'), next(locale));
  }
  const y = Math.min(location.y + BLOCKS_ABOVE_ITEMS, round.arena.bounds?.max.y ?? Infinity);
  const text = mg.use(entities).showText(round, { ...location, y }, label(), { scope: lifetime });
  const redraw = (): void => text.setName(label());
  lifetime.onClose(round.repeat(1, redraw));
  return redraw;
}
