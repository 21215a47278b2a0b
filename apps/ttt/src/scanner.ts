import type { Cancel, MGPlayer, Minigame } from 'arenakit';
import { customItems, item, messagesOf, type CustomItem } from 'arenakit/ui';

/** A body has a trace of its killer for this long. */
const TRACE_SECONDS = 45;
const SECONDS_PER_SCAN = 2;

/** Defines the scanner. If its holder searches a fresh body, it points to the killer. */
export function defineScanner(mg: Minigame): CustomItem {
  const t = messagesOf(mg);
  const scans = new WeakMap<MGPlayer, Cancel>();
  const scanner = mg.use(customItems).define('scanner', {
    item: item('compass').name(t('scanner.name')).lore(t('scanner.lore')),
  });

  mg.on('body:searched', ({ round, player, killer, age }) => {
    if (player.spectating || !scanner.is(player.body.heldItem)) return;
    if (!killer || age > TRACE_SECONDS) return player.send('scanner.nothing');
    player.send('scanner.trace');
    // If the killer dies or leaves, the scanner points to the last place where it found them.
    const scan = (): void => {
      if (player.inRound && killer.inRound && !killer.spectating)
        player.setCompass(killer.location);
    };
    scan();
    scans.get(player)?.();
    scans.set(player, round.repeat(SECONDS_PER_SCAN, scan));
  });
  return scanner;
}
