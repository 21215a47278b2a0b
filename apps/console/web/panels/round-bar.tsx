import type { VNode } from 'preact';
import type { RoundDetail } from '../../src/view/state.js';
import { ask, hasBots, sendCommand } from '../connection.js';
import { beginEdit, draft, endEdit } from '../edit/draft.js';
import { PlayButton } from '../play/join.js';
import { timeline, view } from '../store.js';
import { timerOf } from '../format.js';
import { StageBadge } from './rounds.js';

function EditActions({ round }: { readonly round: RoundDetail }): VNode {
  async function save(): Promise<void> {
    const layout = draft.value;
    if (!layout) return;
    const edit = { round: round.key, spawns: [...layout.spawns], bounds: layout.bounds };
    if (await sendCommand({ type: 'edit', ...edit }, `Saved ${round.name}.`)) endEdit();
  }
  return (
    <>
      <button onClick={endEdit}>Cancel</button>
      <button class="primary" onClick={() => void save()}>
        Save
      </button>
    </>
  );
}

function Actions({ round }: { readonly round: RoundDetail }): VNode {
  const { key, game, phase, players, editable } = round;
  const screen = view.screen.value;
  const idle = phase === 'resetting' || (phase === 'waiting' && players === 0);
  return (
    <>
      <button
        disabled={phase !== 'waiting'}
        onClick={() => void sendCommand({ type: 'start', round: key })}
      >
        Start
      </button>
      <button disabled={idle} onClick={() => void sendCommand({ type: 'end', round: key })}>
        End
      </button>
      {hasBots.value && (
        <button
          onClick={() =>
            void sendCommand(
              { type: 'bots', round: key, count: 1 },
              `A bot is on its way to ${game}.`,
            )
          }
        >
          Add bot
        </button>
      )}
      <button
        title={`Ends every round of ${game}, and sets it up anew`}
        onClick={() => void sendCommand({ type: 'reload', round: key }, `Reloaded ${game}.`)}
      >
        Reload
      </button>
      {editable && !screen && <button onClick={beginEdit}>Edit</button>}
      {screen && <button onClick={() => void ask({ type: 'quit' })}>Quit</button>}
      {!screen?.round && <PlayButton round={key} />}
    </>
  );
}

export function RoundBar({ round }: { readonly round: RoundDetail }): VNode {
  return (
    <header class="round-bar">
      <h2>
        <bdi>{round.name}</bdi> <small>{round.game}</small>
      </h2>
      <StageBadge row={round} />
      <span class="timer" role="timer">
        {timerOf(round)}
      </span>
      <div class="actions">
        {draft.value ? <EditActions round={round} /> : !timeline.value && <Actions round={round} />}
      </div>
    </header>
  );
}
