import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Screen } from '../../src/view/state.js';
import { WorldMap } from '../map/map.js';
import { PlayerMarkers, LayoutMarkers } from '../map/markers.js';
import { view } from '../store.js';
import { Aim } from './aim.js';
import { focusGame, openChat } from './chat.js';
import { onKey, releaseAll, setControl, type Control } from './controls.js';
import { Hud } from './hud.js';
import { Menu } from './menu.js';

const HINTS = {
  WASD: 'move',
  Space: 'jump',
  'Click or F': 'dig, hit',
  'Right click or E': 'use',
  '1–9': 'hold',
  T: 'chat',
};
const TOUCH_LABELS: Record<Control, string> = {
  west: '←',
  north: '↑',
  south: '↓',
  east: '→',
  sneak: 'Sneak',
  jump: 'Jump',
  dig: 'Dig',
  use: 'Use',
};

function onKeyEvent(event: KeyboardEvent): void {
  const { type, key, code, target, currentTarget } = event;
  const down = type === 'keydown';
  const presses = target !== currentTarget && (code === 'Space' || key === 'Enter');
  if (down && (presses || event.ctrlKey || event.metaKey || event.altKey)) return;
  if (down && (key === '/' || key === 'Enter' || code === 'KeyT')) openChat(key === '/' ? '/' : '');
  else if (!onKey(event) || presses) return;
  event.preventDefault();
}

/** The buttons for a touch screen. */
function TouchControls(): VNode {
  return (
    <div class="pad" onContextMenu={(event) => event.preventDefault()}>
      {(Object.keys(TOUCH_LABELS) as Control[]).map((control) => (
        <button
          aria-label={control}
          onPointerDown={() => setControl(control, { down: true })}
          onPointerUp={() => setControl(control, { down: false })}
          onPointerLeave={() => setControl(control, { down: false })}
        >
          {TOUCH_LABELS[control]}
        </button>
      ))}
    </div>
  );
}

function PlayerMap({ screen }: { readonly screen: Screen }): VNode {
  const me = view.figures.value.find(({ id }) => id === screen.id);
  const round = view.round.value;
  const bounds = round?.key === screen.round && !round?.outdated ? round?.bounds : undefined;
  return (
    <WorldMap label="Around you" focus={me}>
      {(camera) => (
        <>
          <Aim camera={camera} />
          <LayoutMarkers camera={camera} layout={{ spawns: [], bounds }} />
          <PlayerMarkers camera={camera} />
        </>
      )}
    </WorldMap>
  );
}

/** Shows the world as one player sees it, and handles the keys while it has the focus. */
export function Game({ screen }: { readonly screen: Screen }): VNode {
  const inMenu = screen.menu !== undefined;
  useLayoutEffect(() => {
    if (!inMenu && !document.activeElement?.matches('input')) focusGame();
    return releaseAll;
  }, [inMenu, screen.round]);
  return (
    <>
      <div
        class="game"
        role="application"
        aria-label={`Playing as ${screen.name}`}
        tabIndex={0}
        onKeyDown={onKeyEvent}
        onKeyUp={onKeyEvent}
        onFocusOut={releaseAll}
        // After a click on the hotbar, Space must still jump instead of pressing that button.
        onMouseUp={focusGame}
      >
        <PlayerMap screen={screen} />
        <Hud screen={screen} />
      </div>
      {screen.menu && <Menu menu={screen.menu} />}
      <footer class="hints">
        {Object.entries(HINTS).map(([keys, action]) => (
          <span>
            <kbd>{keys}</kbd> {action}
          </span>
        ))}
      </footer>
      <TouchControls />
    </>
  );
}
