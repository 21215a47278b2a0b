import type { NameColor } from '@arenakit/core';
import { NAME_COLORS } from '@arenakit/core/internal';
import type { TeamChange } from '../versions/adapter.js';
import { shownName } from '../world/tab-list.js';
import type { SessionContext } from './session-context.js';

/** The number of the formatting code "reset", which a team without a colour has. */
const NO_COLOR = 21;

/**
 * Colours names and hides name tags by putting the names on teams. There is one team for each
 * combination, which only this client has.
 */
export class NameColorSync {
  readonly #context: SessionContext;
  readonly #changed = new Set<string>();
  readonly #teams = new Set<string>();
  /**
   * The team of each name. A client disconnects if it is told to remove a name from the wrong team.
   */
  readonly #shown = new Map<string, string>();

  constructor(context: SessionContext) {
    this.#context = context;
    for (const { name, nameTagShown } of context.player.host.players) {
      if (!nameTagShown) this.markChanged(name);
    }
  }

  markChanged(name: string): void {
    this.#changed.add(name);
  }

  update(): void {
    if (this.#changed.size === 0) return;
    const { display, host } = this.#context.player;
    for (const name of this.#changed) {
      const hidesNameTag = host.getPlayer(name)?.nameTagShown === false;
      this.#show(shownName(name), display.nameColors.get(name), hidesNameTag);
    }
    this.#changed.clear();
  }

  #show(name: string, color: NameColor | undefined, hidesNameTag: boolean): void {
    const team = hidesNameTag ? `${color ?? 'plain'}-hidden` : color;
    const before = this.#shown.get(name);
    const { connection } = this.#context;
    const send = (change: Omit<TeamChange, 'players'>): void =>
      connection.write(
        'teams',
        connection.protocol.adapter.teamChange({ ...change, players: [name] }),
      );
    if (team === before) return;
    if (!team) {
      if (before) send({ mode: 'leave', team: before });
      this.#shown.delete(name);
      return;
    }
    this.#shown.set(name, team);
    if (this.#teams.has(team)) return send({ mode: 'join', team });
    this.#teams.add(team);
    send({ mode: 'add', team, color: color ? NAME_COLORS.indexOf(color) : NO_COLOR, hidesNameTag });
  }
}
