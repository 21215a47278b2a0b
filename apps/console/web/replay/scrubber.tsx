import type { VNode } from 'preact';
import type { Timeline } from '../../src/view/state.js';
import { ask } from '../connection.js';
import { timeline, view } from '../store.js';
import { uptime } from '../format.js';
import { seek, seekTarget } from './seeking.js';

const SPEEDS = [0.25, 0.5, 1, 2, 4, 16];

function Stages({ ticks, stages, difference }: Timeline): VNode {
  return (
    <div class="stages" aria-hidden="true">
      {stages.map(({ name, from }, index) => (
        <span
          key={from}
          data-stage={name}
          style={{ flexGrow: (stages[index + 1]?.from ?? ticks) - from }}
        >
          {name}
        </span>
      ))}
      {difference && <i style={{ left: `${(difference.tick / (ticks || 1)) * 100}%` }} />}
    </div>
  );
}

export function Scrubber(): VNode | null {
  const whole = timeline.value;
  const playback = view.playback.value;
  if (!whole || !playback) return null;
  const { playing, speed } = playback;
  const tick = seekTarget.value ?? playback.tick;
  return (
    <div class="scrubber" role="group" aria-label="Playback">
      <div class="track">
        <input
          type="range"
          aria-label="Position"
          aria-valuetext={`${uptime(tick)}, tick ${tick}`}
          max={whole.ticks}
          value={tick}
          onInput={(event) => seek(event.currentTarget.valueAsNumber)}
        />
        <Stages {...whole} />
      </div>
      <button class="primary" onClick={() => void ask({ type: 'scrub', playing: !playing })}>
        {playing ? 'Pause' : 'Play'}
      </button>
      <button aria-label="One tick back" onClick={() => seek(Math.max(0, tick - 1))}>
        −1
      </button>
      <button aria-label="One tick on" onClick={() => seek(Math.min(whole.ticks, tick + 1))}>
        +1
      </button>
      <select
        aria-label="Speed"
        value={speed}
        onChange={(event) => void ask({ type: 'scrub', speed: Number(event.currentTarget.value) })}
      >
        {SPEEDS.map((each) => (
          <option key={each} value={each}>
            {each}×
          </option>
        ))}
      </select>
      <span class="number">
        {uptime(tick)} / {uptime(whole.ticks)} <small>tick {tick}</small>
      </span>
    </div>
  );
}
