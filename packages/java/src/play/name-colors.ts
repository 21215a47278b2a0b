import type { NameColor } from '@arenakit/core';
import { NAME_COLORS } from '@arenakit/core/internal';
import { toNbt } from '../content/nbt.js';
import { shownName } from '../world/tab-list.js';
import type { SessionContext } from './session-context.js';

const CREATE = 0;
const ADD = 3;
const REMOVE = 4;
const FRIENDLY_FIRE = 1;

/**
 * Colours names by putting them on teams. There is one team per colour, which only this client has.
 */
export class NameColorSync {
  readonly #context: SessionContext;
  readonly #changed = new Set<string>();
  readonly #teams = new Set<NameColor>();
  /**
   * The team of each name. A client disconnects if it is told to remove a name from the wrong team.
   */
  readonly #shown = new Map<string, NameColor>();

  constructor(context: SessionContext) {
    this.#context = context;
  }

  markChanged(name: string): void {
    this.#changed.add(name);
  }

  update(): void {
    if (this.#changed.size === 0) return;
    const { nameColors } = this.#context.player.display;
    for (const name of this.#changed) this.#show(shownName(name), nameColors.get(name));
    this.#changed.clear();
  }

  #show(name: string, color: NameColor | undefined): void {
    const before = this.#shown.get(name);
    const send = (team: NameColor, mode: number, fields: object = {}): void =>
      this.#context.connection.write('teams', { team, mode, players: [name], ...fields });
    if (color === before) return;
    if (!color) {
      if (before) send(before, REMOVE);
      this.#shown.delete(name);
      return;
    }
    this.#shown.set(name, color);
    if (this.#teams.has(color)) return send(color, ADD);
    this.#teams.add(color);
    send(color, CREATE, {
      name: toNbt(color),
      prefix: toNbt(''),
      suffix: toNbt(''),
      friendlyFire: FRIENDLY_FIRE,
      nameTagVisibility: 'always',
      collisionRule: 'always',
      formatting: NAME_COLORS.indexOf(color),
    });
  }
}
