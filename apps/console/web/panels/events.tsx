import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { LogLine } from '../../src/view/state.js';
import { interest, view, watch } from '../store.js';
import { uptime } from '../format.js';
import { Panel, Toggle } from './panel.js';

/**
 * A line matches if it has every word of the filter, and no word that is marked with a minus sign.
 */
function matches({ event, round = '', details }: LogLine, filter: string): boolean {
  const text = `${event} ${round} ${details}`.toLowerCase();
  const words = filter.toLowerCase().split(/\s+/);
  return words.every((word) => {
    const unwanted = word.startsWith('-');
    return word === '-' || text.includes(word.slice(Number(unwanted))) !== unwanted;
  });
}

function Entry({ line }: { readonly line: LogLine }): VNode {
  return useMemo(
    () => (
      <li>
        <time>{uptime(line.tick)}</time>
        <b data-family={line.event.split(':')[0]}>{line.event}</b>
        <bdi>{line.details}</bdi>
        <small>{line.round}</small>
      </li>
    ),
    [line],
  );
}

export function Events(): VNode {
  const [filter, setFilter] = useState('');
  const [held, setHeld] = useState<readonly LogLine[]>();
  const all = held ?? view.log.value;
  const lines = all.filter((line) => matches(line, filter)).reverse();
  const tools = (
    <>
      <input
        type="search"
        aria-label="Filter events"
        placeholder="Filter: player -block"
        value={filter}
        onInput={(event) => setFilter(event.currentTarget.value)}
      />
      <Toggle on={interest.value.allEvents} onChange={(allEvents) => watch({ allEvents })}>
        All rounds
      </Toggle>
      <Toggle on={held !== undefined} onChange={(on) => setHeld(on ? all : undefined)}>
        Pause
      </Toggle>
    </>
  );
  return (
    <Panel title="Events" kind="events" tools={tools}>
      {lines.length === 0 ? (
        <p class="empty">
          {all.length === 0 ? 'Nothing has happened since this page opened.' : 'No event matches.'}
        </p>
      ) : (
        <ol
          class={interest.value.allEvents ? '' : 'one-round'}
          tabIndex={0}
          aria-label="Events, latest first"
        >
          {lines.map((line) => (
            <Entry key={line.id} line={line} />
          ))}
        </ol>
      )}
    </Panel>
  );
}
