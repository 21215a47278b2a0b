import type { VNode } from 'preact';
import { Panel } from '../panels/panel.js';
import { timeline } from '../store.js';
import { seek } from './seeking.js';

/** Shows whether the game, as it is now, emits the events that were recorded. */
export function Difference(): VNode | null {
  if (!timeline.value) return null;
  const { difference } = timeline.value;
  const tools = difference && (
    <button class="toggle" onClick={() => seek(difference.tick)}>
      Go to the difference
    </button>
  );
  return (
    <Panel title="Check" kind={difference ? 'check differs' : 'check'} tools={tools}>
      {(difference?.account ?? 'Every event is as it was recorded.').split('\n').map((line, i) => (
        <p key={i} class={line.startsWith(' ') ? 'detail' : ''}>
          {line.trim()}
        </p>
      ))}
    </Panel>
  );
}
