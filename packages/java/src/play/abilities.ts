import type { GameMode } from '@arenakit/core';
import { GAME_MODES } from '@arenakit/core/internal';
import type { Handlers } from '../wire/connection.js';
import type { SessionContext } from './session-context.js';

const INVULNERABLE = 1;
const FLYING = 2;
const MAY_FLY = 4;
const BUILDS_AT_ONCE = 8;
const MODE_FLAGS: Record<GameMode, number> = {
  survival: 0,
  adventure: 0,
  creative: INVULNERABLE | BUILDS_AT_ONCE,
  spectator: INVULNERABLE,
};

/** Keeps a client's game mode and flight the same as its player's. */
export class AbilitiesSync {
  readonly #context: SessionContext;
  #gameMode: GameMode;
  #flags: number | undefined;
  #frozen = false;

  constructor(context: SessionContext) {
    this.#context = context;
    this.#gameMode = context.player.gameMode;
  }

  readonly handlers: Handlers = {
    abilities: (packet) => {
      const flying = (packet.u8() & FLYING) !== 0;
      // Record the client's own state. If the host refuses the change, the next tick corrects it.
      if (this.#flags !== undefined) this.#flags = (this.#flags & ~FLYING) | (flying ? FLYING : 0);
      this.#context.client.fly({ flying });
    },
  };

  /** Call this after the client has entered a world, which also tells the client its game mode. */
  reset(): void {
    this.#gameMode = this.#context.player.gameMode;
    this.#flags = undefined;
  }

  update(): void {
    const { player, connection, view } = this.#context;
    const { gameMode, mayFly, flying } = player.belongings;
    if (gameMode !== this.#gameMode) {
      this.reset();
      const change = { reason: 'change_game_mode', gameMode: GAME_MODES.indexOf(gameMode) };
      connection.write('game_state_change', change);
      view.updateEntityVisibility();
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
