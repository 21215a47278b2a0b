import type { Minigame } from 'arenakit';
import {
  cooldowns,
  customItems,
  directionOf,
  item,
  messagesOf,
  titles,
  type CustomItem,
} from 'arenakit/ui';

const LEAP_SECONDS = 8;
/** These speeds are in blocks per tick. A normal jump starts at 0.42. */
const UP_SPEED = 0.7;
const FORWARD_SPEED = 0.8;

/** Defines the shovel. A right click with it makes the player leap forward. */
export function defineShovel(mg: Minigame): CustomItem {
  const t = messagesOf(mg);
  const leap = mg.use(cooldowns).perPlayer(LEAP_SECONDS, {
    onExpire: (player) => mg.use(titles).actionBar(player, t('shovel.ready')),
  });

  return mg.use(customItems).define('shovel', {
    item: item('diamond_shovel')
      .name(t('shovel.name'))
      .lore(t('shovel.lore', { seconds: LEAP_SECONDS }))
      .unbreakable()
      .hide('attributes', 'unbreakable'),
    onRightClick({ member }) {
      if (!member || !leap.use(member)) return;
      const { x, z } = directionOf({ yaw: member.location.yaw });
      member.body.push({ x: x * FORWARD_SPEED, y: UP_SPEED, z: z * FORWARD_SPEED });
    },
  });
}
