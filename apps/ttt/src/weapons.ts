import type { MGPlayer, Minigame } from 'arenakit';
import { entities } from 'arenakit/entities';
import { cooldowns, customItems, item, messagesOf, removeItems } from 'arenakit/ui';

const BULLETS = 32;
const SECONDS_PER_SHOT = 0.5;
const BULLET_DAMAGE = 5;
const CROWBAR_DAMAGE = 6;

/** Defines the gun and the crowbar. All roles get the same ones, so a weapon shows no role. */
export function defineWeapons(mg: Minigame): { give(player: MGPlayer): void } {
  const t = messagesOf(mg);
  const { launch, playSound } = mg.use(entities);
  const reloading = mg.use(cooldowns).perPlayer(SECONDS_PER_SHOT);

  const gun = mg.use(customItems).define('gun', {
    item: item('iron_horse_armor').name(t('gun.name')).lore(t('gun.lore')).hide('attributes'),
    onRightClick({ member }) {
      if (!member || reloading.isActive(member) || !removeItems(member, 'arrow', 1)) return;
      reloading.start(member);
      launch(member, 'arrow');
      playSound(member.round, 'entity.firework_rocket.blast', member.location);
    },
  });
  const crowbar = mg.use(customItems).define('crowbar', {
    item: item('iron_hoe').name(t('crowbar')).hide('attributes'),
  });

  mg.on('projectile:hit', ({ projectile, victim }) => victim ?? projectile.remove());
  mg.on('player:damage', (event) => {
    if (event.cause === 'projectile') event.amount = BULLET_DAMAGE;
    else if (crowbar.is(event.attacker?.body.heldItem)) event.amount = CROWBAR_DAMAGE;
  });

  return {
    give(player) {
      gun.give(player);
      crowbar.give(player);
      player.give(item('arrow').name(t('bullet')).amount(BULLETS));
    },
  };
}
