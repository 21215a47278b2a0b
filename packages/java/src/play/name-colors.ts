import type { NameColor } from '@arenakit/core';
import { NAME_COLORS } from '@arenakit/core/internal';
import type { TeamChange } from '../versions/adapter.js';
import { shownName } from '../world/tab-list.js';
import type { SessionContext } from './session-context.js';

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
    const { connection } = this.#context;
    const send = (change: Omit<TeamChange, 'players'>): void =>
      connection.write(
        'teams',
        connection.protocol.adapter.teamChange({ ...change, players: [name] }),
      );
    if (color === before) return;
    if (!color) {
      if (before) send({ mode: 'leave', team: before });
      this.#shown.delete(name);
      return;
    }
    this.#shown.set(name, color);
    if (this.#teams.has(color)) return send({ mode: 'join', team: color });
    this.#teams.add(color);
    send({ mode: 'add', team: color, color: NAME_COLORS.indexOf(color) });
  }
}
