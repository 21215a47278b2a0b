import { didYouMean, show } from '@arenakit/base';
import { InvalidArgumentError, type Engine, type Item } from '@arenakit/core';
import type { HeadlessPlayer } from '@arenakit/headless';

/** A shop's menu marks an offer with its id, and a category with the ids of its offers. */
type Mark = 'arenakit.offer' | 'arenakit.offers';

function idsOn(item: Item | null, mark: Mark): string[] {
  return [item?.data?.[mark]].flat().filter((id) => typeof id === 'string');
}

/** Uses the right button, because a shop takes two quick left clicks for one double click. */
function clickOffer({ display, name }: HeadlessPlayer, offer: string): void {
  const click = (mark: Mark): boolean => {
    const slot = display.menu?.slots.findIndex((item) => idsOn(item, mark).includes(offer)) ?? -1;
    return slot >= 0 && display.clickMenu({ area: 'menu', slot, button: 'right', shift: false });
  };
  if (!display.menu || click('arenakit.offer')) return;
  if (click('arenakit.offers')) return void click('arenakit.offer');
  const known = display.menu.slots.flatMap((item) => [
    ...idsOn(item, 'arenakit.offer'),
    ...idsOn(item, 'arenakit.offers'),
  ]);
  throw new InvalidArgumentError(
    `The menu that ${name} has open has no offer ${show(offer)}.${didYouMean(offer, known)}`,
  );
}

/**
 * Clicks an offer in the player's open shop. Call the returned function when the purchase has had
 * time to end. It returns whether the player has bought the offer.
 */
export function buyFromMenu(engine: Engine, player: HeadlessPlayer, offer: string): () => boolean {
  let bought = false;
  const stopObserving = engine.observe((name, event) => {
    const purchase = event as { player: { id: string }; offer: string };
    bought ||=
      name === 'shop:bought' && purchase.player.id === player.id && purchase.offer === offer;
  });
  try {
    clickOffer(player, offer);
  } catch (error) {
    stopObserving();
    throw error;
  }
  return () => {
    stopObserving();
    return bought;
  };
}
