import { sameJson } from '@arenakit/base';
import type { BossBar } from '@arenakit/core';
import { uuidFrom } from '../login/identity.js';
import type { SessionContext } from './session-context.js';

const COLORS = ['pink', 'blue', 'red', 'green', 'yellow', 'purple', 'white'];
const ADD = 0;
const REMOVE = 1;
const PROGRESS = 2;
const TITLE = 3;
const STYLE = 4;

/** Sends the differences between a player's boss bars and the bars that the client shows. */
export class BossBarSync {
  readonly #context: SessionContext;
  readonly #changed = new Set<string>();
  readonly #shown = new Map<string, BossBar>();

  constructor(context: SessionContext) {
    this.#context = context;
  }

  markChanged(id: string): void {
    this.#changed.add(id);
  }

  update(): void {
    if (this.#changed.size === 0) return;
    for (const id of this.#changed) this.#show(id, this.#context.player.display.bossBars.get(id));
    this.#changed.clear();
  }

  #show(id: string, bar: BossBar | undefined): void {
    const { connection, encoder } = this.#context;
    const before = this.#shown.get(id);
    const send = (action: number, fields: object = {}): void =>
      connection.write('boss_bar', { entityUUID: uuidFrom(id), action, ...fields });
    if (!bar) {
      if (this.#shown.delete(id)) send(REMOVE);
      return;
    }
    this.#shown.set(id, { ...bar });
    const health = bar.progress;
    const style = { color: Math.max(0, COLORS.indexOf(bar.color ?? 'purple')), dividers: 0 };
    if (!before) return send(ADD, { title: encoder.text(bar.title), health, ...style, flags: 0 });
    if (before.progress !== health) send(PROGRESS, { health });
    if (!sameJson(before.title, bar.title)) send(TITLE, { title: encoder.text(bar.title) });
    if (before.color !== bar.color) send(STYLE, style);
  }
}
