import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import { serverName, status } from './connection.js';
import { draft } from './edit/draft.js';
import { LayoutForm } from './edit/form.js';
import { Notices } from './notices.js';
import { Events } from './panels/events.js';
import { Leaderboards } from './panels/leaderboards.js';
import { Overview } from './panels/overview.js';
import { Players } from './panels/players.js';
import { RoundBar } from './panels/round-bar.js';
import { Rounds } from './panels/rounds.js';
import { Signs } from './panels/signs.js';
import { TickPlot } from './panels/tick-plot.js';
import { Chat } from './play/chat.js';
import { Game } from './play/game.js';
import { Difference } from './replay/difference.js';
import { Scrubber } from './replay/scrubber.js';
import { timeline, view } from './store.js';
import { uptime } from './format.js';

const STATUS = {
  connecting: 'Connecting…',
  live: 'Live',
  lost: 'Reconnecting…',
  refused: 'The server has a new token. Open the URL that it printed.',
};

const age = computed(() => uptime(view.tick.value));
const playing = computed(() => view.screen.value !== null);

function TopBar(): VNode {
  return (
    <header class="top-bar">
      <h1>
        arenakit <small>console{serverName.value && ` of ${serverName.value}`}</small>
      </h1>
      {!timeline.value && <span class="number">{view.online} online</span>}
      {!timeline.value && <span class="number">up {age}</span>}
      <span class={`status ${status.value}`} role="status">
        {timeline.value && status.value === 'live' ? 'Replay' : STATUS[status.value]}
      </span>
    </header>
  );
}

function RoundPanel(): VNode {
  const round = view.round.value;
  const screen = view.screen.value;
  return (
    <section class="panel stage-panel" aria-label="Round">
      {round && <RoundBar round={round} />}
      {screen ? <Game screen={screen} /> : round && <Overview round={round} />}
      <Scrubber />
      {!round && !screen && status.value !== 'connecting' && (
        <div class="empty">
          <h2>No arena to show</h2>
          <p>
            Define one with <code>mg.defineArena</code>, or type{' '}
            <code>/&lt;game&gt; arena create</code> in Minecraft.
          </p>
        </div>
      )}
    </section>
  );
}

function Details(): VNode {
  if (draft.value) return <LayoutForm layout={draft.value} />;
  return (
    <>
      <Difference />
      {playing.value && <Chat />}
      <Players />
      {!playing.value && <Leaderboards />}
      {!playing.value && <Signs />}
    </>
  );
}

export function App(): VNode {
  const mode = timeline.value ? 'recorded' : playing.value ? 'playing' : '';
  return (
    <>
      <TopBar />
      <main class={`${mode} ${status.value === 'live' ? '' : 'stale'}`}>
        {!timeline.value && <Rounds />}
        <RoundPanel />
        <div class="details">
          <Details />
        </div>
        <Events />
        {!timeline.value && <TickPlot />}
      </main>
      <Notices />
    </>
  );
}
