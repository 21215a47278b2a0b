import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { view } from '../store.js';
import { Panel } from './panel.js';

/** Shows the leaderboards. It renders nothing for a game that keeps no stats. */
export function Leaderboards(): VNode | null {
  const [chosen, choose] = useState<string>();
  const boards = view.leaderboards.value;
  const board = boards.find(({ label }) => label === chosen) ?? boards[0];
  if (!board) return null;
  const tools = (
    <select
      aria-label="Stat"
      value={board.label}
      onChange={(event) => choose(event.currentTarget.value)}
    >
      {boards.map(({ label }) => (
        <option value={label}>{label}</option>
      ))}
    </select>
  );
  return (
    <Panel title="Leaderboard" kind="leaderboard grows" tools={tools}>
      {board.top.length === 0 ? (
        <p class="empty">Nobody is ranked yet.</p>
      ) : (
        <ol tabIndex={0}>
          {board.top.map(({ rank, name, value }) => (
            <li data-rank={rank}>
              <span class="number">{rank}</span>
              <bdi class="name">{name}</bdi>
              <b>{value.toLocaleString('en')}</b>
            </li>
          ))}
        </ol>
      )}
    </Panel>
  );
}
