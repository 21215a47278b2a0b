import type { FeatureContext, Item, MGPlayer, Minigame } from '@arenakit/core';
import { HOTBAR_SLOTS } from '@arenakit/core/internal';
import { literal } from '@arenakit/text';
import { customItems, item, menus, messagesOf, titles, type OpenMenu } from '@arenakit/ui';
import { arg } from '../arguments/arg.js';
import type { PluginCommands } from '../plugin-commands.js';
import { listMenu } from './arena-menu.js';

/** Moves a spectator to the target. If the game uses `spectator`, that feature keeps them there. */
function follow(player: MGPlayer, target: MGPlayer): void {
  const { round } = player;
  player.teleport(target.location);
  round.emit('spectator:follow', { round, player, target });
}

/**
 * Returns the slot for the spectator's item. In Minecraft's spectator mode a client cannot change
 * slots, so the item must go into the held slot.
 */
function slotFor({ body: { heldItem, heldSlot, inventory, gameMode } }: MGPlayer): number {
  const free = inventory.slice(0, HOTBAR_SLOTS).indexOf(null);
  return heldItem && free >= 0 && gameMode !== 'spectator' ? free : heldSlot;
}

/** Adds the `follow` command, and the item with which a spectator opens its menu. */
export function addFollowing(commands: PluginCommands, mg: Minigame, engine: FeatureContext): void {
  const t = messagesOf(mg);
  /** For each spectator, the item that was in the slot before the compass. */
  const replacedItems = new WeakMap<MGPlayer, Item | null>();
  const opened = new WeakMap<MGPlayer, OpenMenu>();

  const targetsOf = (spectator: MGPlayer): MGPlayer[] =>
    spectator.round.alivePlayers.filter(
      ({ away, body }) => !away && engine.visibility.sees(spectator.body, body),
    );

  function openMenu(spectator: MGPlayer): void {
    const open = mg.use(menus).open(spectator, () => {
      const targets = targetsOf(spectator);
      return listMenu(t('arenakit.follow.title'), targets.length)
        .pages(targets, (target) => ({
          item: item('player_head')
            .head(target)
            .name(literal(target.name, { color: 'white' }))
            .lore(t('arenakit.follow.click')),
          onClick({ menu }) {
            if (!targetsOf(spectator).includes(target)) return menu.refresh();
            menu.close();
            follow(spectator, target);
          },
        }))
        .refreshEvery(1);
    });
    opened.set(spectator, open);
  }

  const compass = mg.use(customItems).define('arenakit.follow', {
    item: item('compass').name(t('arenakit.follow.item')),
    spectators: true,
    onRightClick: ({ member }) => member?.spectating && openMenu(member),
  });

  function giveItem(player: MGPlayer): void {
    const wanted = player.inRound && player.spectating;
    if (!wanted || replacedItems.has(player) || !engine.supports('menu', "The spectators' item"))
      return;
    const { body } = player;
    const slot = slotFor(player);
    replacedItems.set(player, body.inventory[slot] ?? null);
    body.setSlot(slot, compass.create(body));
    if (body.gameMode !== 'spectator' || !commands.has('follow')) return;
    const command = `/${commands.name} follow`;
    mg.use(titles).actionBar(player, t('arenakit.follow.hint', { command }));
  }

  /**
   * Puts the replaced item back. If the game has overwritten the compass, it meant to overwrite the
   * replaced item, so that item is not put back.
   */
  function removeItem(player: MGPlayer): void {
    const slot = player.body.inventory.findIndex((stack) => compass.is(stack));
    if (slot >= 0) player.body.setSlot(slot, replacedItems.get(player) ?? null);
    replacedItems.delete(player);
    opened.get(player)?.close();
  }

  // These run before and after the game's own listeners, so that those never find the compass.
  mg.on(
    'player:spectating',
    ({ player, spectating }) => spectating || removeItem(player),
    Infinity,
  );
  const stopGiving = mg.on('player:spectating', ({ player }) => giveItem(player), -Infinity);
  commands.onRemoveSpectatorItem(stopGiving);

  commands.add('follow', {
    description: 'arenakit.help.follow',
    playerOnly: true,
    args: { player: arg.player().optional() },
    run({ player, args: { player: named }, refuse }) {
      const spectator = mg.getMGPlayer(player);
      if (!spectator?.spectating) return refuse('arenakit.follow.not-watching');
      if (!named) return openMenu(spectator);
      const target = targetsOf(spectator).find(({ id }) => id === named.id);
      follow(spectator, target ?? refuse('arenakit.follow.not-playing', { name: named.name }));
    },
  });
}
