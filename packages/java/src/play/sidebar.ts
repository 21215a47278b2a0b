import { sameJson } from '@arenakit/base';
import type { Sidebar } from '@arenakit/core';
import type { SessionContext } from './session-context.js';

const OBJECTIVE = 'sidebar';
const CREATE = 0;
const REMOVE = 1;
const RETITLE = 2;
const SIDEBAR_POSITION = 1;
const NO_NUMBERS = 0;
const TOP_SCORE = 15;

/** Shows a sidebar as an objective with one score for each line. It sends only the differences. */
export class SidebarSync {
  readonly #context: SessionContext;
  #changed = false;
  #shown: Sidebar | undefined;

  constructor(context: SessionContext) {
    this.#context = context;
  }

  markChanged(): void {
    this.#changed = true;
  }

  update(): void {
    if (!this.#changed) return;
    this.#changed = false;
    const { connection, player, encoder } = this.#context;
    const { sidebar } = player.display;
    const before = this.#shown;
    this.#shown = sidebar && { title: sidebar.title, lines: [...sidebar.lines] };
    if (!sidebar) {
      if (before) connection.write('scoreboard_objective', { name: OBJECTIVE, action: REMOVE });
      return;
    }
    if (!before || !sameJson(before.title, sidebar.title)) {
      const style = {
        displayText: encoder.text(sidebar.title),
        type: 0,
        number_format: NO_NUMBERS,
      };
      const action = before ? RETITLE : CREATE;
      connection.write('scoreboard_objective', { name: OBJECTIVE, action, ...style });
    }
    if (!before) {
      const place = { position: SIDEBAR_POSITION, name: OBJECTIVE };
      connection.write('scoreboard_display_objective', place);
    }
    this.#showLines(sidebar.lines, before?.lines ?? []);
  }

  #showLines(lines: Sidebar['lines'], before: Sidebar['lines']): void {
    const { connection, encoder } = this.#context;
    for (let row = 0; row < Math.max(lines.length, before.length); row++) {
      const line = lines[row];
      const holder = `line${row}`;
      if (!line) {
        connection.write('reset_score', { entity_name: holder, objective_name: OBJECTIVE });
      } else if (!sameJson(line, before[row])) {
        const score = { itemName: holder, scoreName: OBJECTIVE, value: TOP_SCORE - row };
        connection.write('scoreboard_score', { ...score, display_name: encoder.text(line) });
      }
    }
  }
}
