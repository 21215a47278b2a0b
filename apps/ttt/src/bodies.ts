import type { MGPlayer, Minigame, Round } from 'arenakit';
import { entities } from 'arenakit/entities';
import { messagesOf } from 'arenakit/ui';
import type { TttRoles } from './roles.js';

declare module 'arenakit' {
  interface CustomEvents {
    /** A player has searched a body, which has been dead for `age` seconds. */
    'body:searched': { round: Round; player: MGPlayer; killer: MGPlayer | undefined; age: number };
  }
}

/** A death is not announced. It leaves a body, and the first living finder tells everyone. */
export function enableBodies(mg: Minigame, roles: TttRoles): void {
  const t = messagesOf(mg);

  mg.on('player:died', ({ round, player: victim, killer, cause }) => {
    const role = roles.of(victim);
    if (!role) return;
    victim.setSpectating(true);
    victim.send('dead');
    if (cause === 'void') return;

    const name = victim.vanished ? '???' : victim.name;
    const diedAt = round.time;
    let isKnown = false;
    mg.use(entities).spawn(round, 'player', victim.location, {
      name: t('body.unknown'),
      skin: victim.body.skin,
      lying: true,
      spectatorClicks: true,
      onClick({ player, entity: body }) {
        if (!isKnown && !player.spectating) {
          isKnown = true;
          body.setName(t('body.known', { name, role }));
          round.broadcast('body.found', { finder: player.name, name, context: role });
        }
        const age = round.time - diedAt;
        player.send('body.searched', { name, role, age });
        player.send('body.clue', { context: cause });
        round.emit('body:searched', { round, player, killer, age });
      },
    });
  });
}
