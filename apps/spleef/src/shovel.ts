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
/** In blocks a tick. A jump starts at 0.42. */
const LIFT = 0.7;
const THRUST = 0.8;

/** A right click leaps the way that its holder faces. */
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
      member.body.push({ x: x * THRUST, y: LIFT, z: z * THRUST });
    },
  });
}
