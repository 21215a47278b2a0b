import type { VNode } from 'preact';
import type { Layout } from '../../src/view/state.js';
import { playerColor } from '../colors.js';
import { view } from '../store.js';
import type { Camera } from './camera.js';

/** With more players than this, their names would hide the map. */
const MAX_NAME_LABELS = 24;

export function PlayerMarkers({ camera }: { readonly camera: Camera }): VNode {
  const figures = view.figures.value;
  const me = view.screen.value?.id;
  return (
    <>
      {view.mobs.value.map((position) => (
        <div class="mob" style={camera.place(position)} aria-hidden="true" />
      ))}
      {view.projectiles.value.map((position) => (
        <div class="projectile" style={camera.place(position)} aria-hidden="true" />
      ))}
      {figures.map((figure) => (
        <div
          key={figure.id}
          class={`figure${figure.spectating ? ' spectating' : ''}${figure.id === me ? ' me' : ''}`}
          style={{ ...camera.place(figure), '--color': playerColor(figure) }}
        >
          <svg viewBox="-10 -10 20 20" style={{ rotate: `${figure.yaw}deg` }} aria-hidden="true">
            <path d="M0 9.5 4.6 3.9A6 6 0 1 0-4.6 3.9Z" />
          </svg>
          {((figures.length <= MAX_NAME_LABELS && !figure.spectating) || figure.id === me) && (
            <bdi>{figure.name}</bdi>
          )}
        </div>
      ))}
    </>
  );
}

export function LayoutMarkers({
  camera,
  layout,
}: {
  readonly camera: Camera;
  readonly layout: Layout;
}): VNode {
  const { bounds, spawns } = layout;
  return (
    <>
      {bounds && <div class="bounds" style={camera.cover(bounds.min, bounds.max)} />}
      {spawns.map((spawn, index) => (
        <div class="spawn" style={camera.place(spawn)} aria-hidden="true">
          {index + 1}
        </div>
      ))}
    </>
  );
}
