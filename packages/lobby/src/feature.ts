import { directory, type EntryResult, type Feature, type Player, type Round } from '@arenakit/core';
import { LobbySignManager } from './sign-manager.js';
import { onClick, onNpcClick } from './clicking.js';
import { Lobby } from './lobby.js';
import { JoinNpcManager } from './npc-manager.js';
import { NPC_FORMAT } from './npc.js';
import type { LobbySign } from './sign.js';
import { onSignWritten } from './writing.js';

declare module '@arenakit/core' {
  interface FeatureApis {
    lobby: Lobby;
  }

  interface FeatureEvents {
    /**
     * A click on a sign has asked to join a round of this server, and the join has succeeded or has
     * been refused.
     */
    'lobby:clicked': {
      readonly round: Round;
      readonly player: Player;
      readonly sign: LobbySign;
      readonly result: EntryResult;
    };
  }
}

/** The lobby listens after the plugins do, so that they can cancel a click or a written sign. */
const LAST = -Infinity;

/**
 * Adds signs and NPCs that show a round. A player clicks one to join. The feature's API is `mg.lobby`.
 *
 * @example
 * ```ts
 * mg.on('lobby:clicked', ({ player, result }) => {
 *   if (result.ok) mg.log.info(`${player.name} joined through a sign.`);
 * });
 * ```
 */
export const lobby: Feature<Lobby> = {
  name: 'lobby',
  shared: true,
  install(engine) {
    const manager = new LobbySignManager(engine);
    const storedNpcs = engine.collection(NPC_FORMAT);
    return (mg) => {
      const npcs = new JoinNpcManager(engine, mg, storedNpcs);
      const api = new Lobby(mg, manager, npcs);
      const redraw = (arena?: string): void => manager.redrawSoon(manager.signsOf(mg.id, arena));
      manager.attach(mg);

      for (const change of ['arena:created', 'arena:updated', 'arena:restored'] as const) {
        mg.on(change, ({ arena }) => redraw(arena.id));
      }
      mg.on('config:updated', () => redraw());
      mg.use(directory).onChange(redraw);
      mg.on(
        'arena:deleted',
        ({ arena }) => {
          for (const sign of manager.signsOf(mg.id, arena.id)) manager.remove(sign);
        },
        Infinity,
      );

      mg.on('server:sign', (event) => onSignWritten(mg, api, event), LAST);
      mg.on('server:interact', (event) => onClick(mg, api, event.player, event), LAST);
      mg.on('player:interact', (event) => onClick(mg, api, event.player.body, event), LAST);
      mg.on('lobby:interacted', (event) => onNpcClick(mg, npcs, event), LAST);
      return api;
    };
  },
};
