import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import type { RoundDetail } from '../../src/view/state.js';
import { draft } from '../edit/draft.js';
import { Handles } from '../edit/handles.js';
import { blockOf, type Camera } from '../map/camera.js';
import { pointOf, WorldMap } from '../map/map.js';
import { PlayerMarkers, LayoutMarkers } from '../map/markers.js';
import { interest, view, watch } from '../store.js';

/** In an arena without bounds, the map's ceiling can be this far above or below the first spawn. */
const OPEN_HEIGHT = 32;

const pointedAt = signal('');

function describe(camera: Camera, event: MouseEvent): void {
  const { x, z } = blockOf(pointOf(camera, event));
  const cell = view.cells.value[camera.indexOf({ x, z }) ?? -1];
  pointedAt.value = cell ? `${cell[0]} at ${x}, ${cell[1]}, ${z}` : `nothing at ${x}, ${z}`;
}

function CeilingSlider({ round: { bounds, spawns } }: { readonly round: RoundDetail }): VNode {
  const ceiling = interest.value.ceiling ?? view.frame.value?.ceiling;
  const ground = Math.floor(spawns[0]?.y ?? 0);
  return (
    <label class="cut">
      Show up to y
      <input
        type="range"
        min={bounds?.min.y ?? ground - OPEN_HEIGHT}
        max={bounds?.max.y ?? ground + OPEN_HEIGHT}
        value={ceiling}
        onInput={(event) => watch({ ceiling: event.currentTarget.valueAsNumber })}
      />
      <span class="number">{ceiling}</span>
    </label>
  );
}

function Legend({ round }: { readonly round: RoundDetail }): VNode {
  if (draft.value) return <p>Drag a spawn or a corner, or click the ground to add a spawn.</p>;
  if (pointedAt.value) return <p class="number">{pointedAt}</p>;
  if (round.outdated) return <p>Your edit applies from the next play.</p>;
  return (
    <p class="legend">
      <span class="of-spawn">Spawn</span>
      <span class="of-bounds">Bounds</span>
      <span class="of-rollback">Rolled back</span>
    </p>
  );
}

/** Shows a whole arena, for watching or editing. */
export function Overview({ round }: { readonly round: RoundDetail }): VNode {
  const layout = draft.value;
  return (
    <>
      <WorldMap label={`Map of ${round.name}`}>
        {(camera) =>
          layout ? (
            <Handles camera={camera} layout={layout} />
          ) : (
            <>
              <div
                class="surface"
                onPointerMove={(event) => describe(camera, event)}
                onPointerLeave={() => (pointedAt.value = '')}
              />
              <LayoutMarkers camera={camera} layout={round} />
              <PlayerMarkers camera={camera} />
            </>
          )
        }
      </WorldMap>
      <footer>
        <Legend round={round} />
        <CeilingSlider round={round} />
      </footer>
    </>
  );
}
