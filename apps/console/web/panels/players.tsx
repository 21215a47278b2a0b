import type { VNode } from 'preact';
import { playerColor } from '../colors.js';
import { sendCommand } from '../connection.js';
import { timeline, view } from '../store.js';
import { playerCountOf } from '../format.js';
import { Panel } from './panel.js';

export function Players(): VNode | null {
  const round = view.round.value;
  if (!round) return null;
  return (
    <Panel
      title="Players"
      kind="players grows"
      tools={<span class="number">{playerCountOf(round)}</span>}
    >
      {round.members.length === 0 && <p class="empty">Nobody is in this round.</p>}
      <ul>
        {round.members.map((member) => {
          const { id, name, kind, team, away, spectating, health, maxHealth } = member;
          const notes = [
            team,
            kind !== 'person' && kind,
            spectating && 'spectating',
            away && 'away',
          ];
          return (
            <li key={id} class={spectating ? 'spectating' : ''}>
              <i style={{ background: playerColor(member) }} />
              <span class="name">
                <bdi>{name}</bdi> <small>{notes.filter(Boolean).join(' · ')}</small>
              </span>
              {!spectating && (
                <progress max={maxHealth} value={health} aria-label={`Health of ${name}`} />
              )}
              {!timeline.value && (
                <button
                  class="quiet"
                  aria-label={`Kick ${name}`}
                  onClick={() => void sendCommand({ type: 'kick', round: round.key, player: id })}
                >
                  Kick
                </button>
              )}
            </li>
          );
        })}
      </ul>
    </Panel>
  );
}
