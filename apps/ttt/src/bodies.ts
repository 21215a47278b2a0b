import type { MGPlayer, Minigame, Round, Scope } from 'arenakit';
import { entities } from 'arenakit/entities';
import { messagesOf } from 'arenakit/ui';
import type { Roles } from './roles.js';

declare module 'arenakit' {
  interface CustomEvents {
    /** A player has searched a body, which has been dead for `age` seconds. */
    'body:searched': { round: Round; player: MGPlayer; killer: MGPlayer | undefined; age: number };
  }
}

/** Leaves a body at each death. The first living player who searches it tells everyone its role. */
export function playBodies(mg: Minigame, round: Round, stage: Scope, roles: Roles): void {
  const t = messagesOf(mg);

  stage.on('player:died', ({ player: victim, killer, cause }) => {
    if (cause === 'void') return;
    const diedAt = round.time;
    const role = roles.of(victim) ?? 'innocent';
    const identity = { name: victim.name, role };
    const body = mg.use(entities).spawn(round, 'player', victim.location, {
      name: t('body.unknown'),
      skin: victim.body.skin,
      lying: true,
      spectatorClicks: true,
    });

    let isKnown = false;
    stage.on('entity:interacted', ({ player, entity }) => {
      if (entity !== body) return;
      const age = round.time - diedAt;
      if (!isKnown && !player.spectating) {
        isKnown = true;
        body.setName(t('body.known', identity));
        round.broadcast('body.found', { finder: player.name, name: victim.name, context: role });
      }
      player.send('body.searched', { ...identity, age });
      player.send('body.clue', { context: cause });
      round.emit('body:searched', { round, player, killer, age });
    });
  });
}
