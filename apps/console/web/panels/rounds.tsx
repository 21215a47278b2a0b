import type { VNode } from 'preact';
import type { RoundRow } from '../../src/view/state.js';
import { interest, view, watch } from '../store.js';
import { playerCountOf, timerOf } from '../format.js';
import { Panel, Toggle } from './panel.js';

export function StageBadge({ row }: { readonly row: RoundRow }): VNode {
  return <span class={`stage ${row.phase}`}>{row.stage}</span>;
}

function Row({ row }: { readonly row: RoundRow }): VNode {
  const current = view.round.value?.key === row.key;
  return (
    <li>
      <button
        class={row.remote ? 'round remote' : 'round'}
        aria-current={current}
        disabled={row.remote ?? (!current && view.screen.value?.round !== undefined)}
        title={row.remote && "Watch it on that server's console"}
        onClick={() => watch({ round: row.key, ceiling: undefined })}
      >
        <span class="name">
          <bdi>{row.name}</bdi> <small>{row.game}</small>
        </span>
        <span class="number">{playerCountOf(row)}</span>
        <StageBadge row={row} />
        <span class="number">{timerOf(row)}</span>
      </button>
    </li>
  );
}

export function Rounds(): VNode {
  const { rows, matches, page, pages } = view.list.value;
  const { search = '', inUse } = interest.value;
  const tools = (
    <Toggle on={inUse} onChange={(on) => watch({ inUse: on, page: 0 })}>
      In use
    </Toggle>
  );
  return (
    <Panel title="Rounds" kind="rounds" tools={tools}>
      <input
        type="search"
        aria-label="Find a round"
        placeholder="Find a game or arena"
        maxLength={100}
        value={search}
        onInput={(event) => watch({ search: event.currentTarget.value, page: 0 })}
      />
      <ul>
        {rows.map((row) => (
          <Row key={row.key} row={row} />
        ))}
      </ul>
      {matches === 0 && <p class="empty">{search || inUse ? 'No round matches.' : 'None yet.'}</p>}
      {pages > 1 && (
        <footer>
          <button
            aria-label="Previous page"
            disabled={page === 0}
            onClick={() => watch({ page: page - 1 })}
          >
            ‹
          </button>
          <span class="number">
            {page + 1} of {pages}
          </span>
          <button
            aria-label="Next page"
            disabled={page + 1 === pages}
            onClick={() => watch({ page: page + 1 })}
          >
            ›
          </button>
        </footer>
      )}
    </Panel>
  );
}
