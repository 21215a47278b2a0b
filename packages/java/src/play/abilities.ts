import type { GameMode } from '@arenakit/core';
import { GAME_MODES } from '@arenakit/core/internal';
import type { Handlers } from '../wire/connection.js';
import type { Link } from './link.js';

const [INVULNERABLE, FLYING, MAY_FLY, BUILDS_AT_ONCE] = [1, 2, 4, 8];
const MODE_FLAGS: Record<GameMode, number> = {
  survival: 0,
  adventure: 0,
  creative: INVULNERABLE | BUILDS_AT_ONCE,
  spectator: INVULNERABLE,
};

/** The game mode and flight. */
export class Abilities {
  readonly #link: Link;
  #gameMode: GameMode;
  #flags: number | undefined;
  #frozen = false;

  constructor(link: Link) {
    this.#link = link;
    this.#gameMode = link.player.gameMode;
  }

  readonly handlers: Handlers = {
    abilities: (packet) => {
      const flying = (packet.u8() & FLYING) !== 0;
      // What the client now believes. If the host refuses, the next tick finds the difference.
      if (this.#flags !== undefined) this.#flags = (this.#flags & ~FLYING) | (flying ? FLYING : 0);
      this.#link.client.fly({ flying });
    },
  };

  /** The client has started afresh, and been told its game mode. */
  reset(): void {
    this.#gameMode = this.#link.player.gameMode;
    this.#flags = undefined;
  }

  update(): void {
    const { player, connection, view } = this.#link;
    const { gameMode, mayFly, flying } = player.belongings;
    if (gameMode !== this.#gameMode) {
      this.reset();
      const change = { reason: 'change_game_mode', gameMode: GAME_MODES.indexOf(gameMode) };
      connection.write('game_state_change', change);
      view.reconsiderEntities();
    }
    const flags = MODE_FLAGS[gameMode] | (mayFly ? MAY_FLY : 0) | (flying ? FLYING : 0);
    if (flags === this.#flags && player.frozen === this.#frozen) return;
    this.#flags = flags;
    this.#frozen = player.frozen;
    // A walking speed of 0 keeps a frozen player's field of view from narrowing.
    const pace = player.frozen ? 0 : 1;
    connection.write('abilities', { flags, flyingSpeed: 0.05 * pace, walkingSpeed: 0.1 * pace });
  }
}
