import type { NameColor } from '@arenakit/core';
import { NAME_COLORS } from '@arenakit/core/internal';
import { toNbt } from '../content/nbt.js';
import { shownName } from '../world/tab-list.js';
import type { Link } from './link.js';

const [CREATE, ADD, REMOVE] = [0, 3, 4];
const FRIENDLY_FIRE = 1;

/** Colours names by putting them on teams, one for each colour, that only this client has. */
export class NameColors {
  readonly #link: Link;
  readonly #changed = new Set<string>();
  readonly #teams = new Set<NameColor>();
  /** A client disconnects if it is told to take a name off a team that it is not on. */
  readonly #shown = new Map<string, NameColor>();

  constructor(link: Link) {
    this.#link = link;
  }

  noteChange(name: string): void {
    this.#changed.add(name);
  }

  update(): void {
    if (this.#changed.size === 0) return;
    const { nameColors } = this.#link.player.display;
    for (const name of this.#changed) this.#show(shownName(name), nameColors.get(name));
    this.#changed.clear();
  }

  #show(name: string, color: NameColor | undefined): void {
    const before = this.#shown.get(name);
    const send = (team: NameColor, mode: number, fields: object = {}): void =>
      this.#link.connection.write('teams', { team, mode, players: [name], ...fields });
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
      ...{ name: toNbt(color), prefix: toNbt(''), suffix: toNbt('') },
      ...{ friendlyFire: FRIENDLY_FIRE, nameTagVisibility: 'always', collisionRule: 'always' },
      formatting: NAME_COLORS.indexOf(color),
    });
  }
}
