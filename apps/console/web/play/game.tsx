import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Screen } from '../../src/view/state.js';
import { WorldMap } from '../map/map.js';
import { Figures, Plan } from '../map/markers.js';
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
const PAD: Record<Control, string> = {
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

/** For fingers. */
function Pad(): VNode {
  return (
    <div class="pad" onContextMenu={(event) => event.preventDefault()}>
      {(Object.keys(PAD) as Control[]).map((control) => (
        <button
          aria-label={control}
          onPointerDown={() => setControl(control, { down: true })}
          onPointerUp={() => setControl(control, { down: false })}
          onPointerLeave={() => setControl(control, { down: false })}
        >
          {PAD[control]}
        </button>
      ))}
    </div>
  );
}

function Field({ screen }: { readonly screen: Screen }): VNode {
  const me = view.figures.value.find(({ id }) => id === screen.id);
  const round = view.round.value;
  const bounds = round?.key === screen.round && !round?.outdated ? round?.bounds : undefined;
  return (
    <WorldMap label="Around you" focus={me}>
      {(camera) => (
        <>
          <Aim camera={camera} />
          <Plan camera={camera} layout={{ spawns: [], bounds }} />
          <Figures camera={camera} />
        </>
      )}
    </WorldMap>
  );
}

/** The world as one player sees it, and takes their keys while it has the focus. */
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
        // A click on the hotbar must leave Space to the jump.
        onMouseUp={focusGame}
      >
        <Field screen={screen} />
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
      <Pad />
    </>
  );
}
