import { input } from '../connection.js';
import type { Point } from '../map/camera.js';
import { view } from '../store.js';

export type Control = 'north' | 'south' | 'west' | 'east' | 'jump' | 'sneak' | 'dig' | 'use';

/** By the key's place, so that other layouts have them under the same fingers. */
const KEYS = new Map<string, Control>([
  ['KeyW', 'north'],
  ['KeyS', 'south'],
  ['KeyA', 'west'],
  ['KeyD', 'east'],
  ['ArrowUp', 'north'],
  ['ArrowDown', 'south'],
  ['ArrowLeft', 'west'],
  ['ArrowRight', 'east'],
  ['Space', 'jump'],
  ['ShiftLeft', 'sneak'],
  ['ShiftRight', 'sneak'],
  ['KeyF', 'dig'],
  ['KeyE', 'use'],
]);
/** In blocks: where the keys dig and use, and how far they look for someone to hit. */
const AHEAD = 1.5;
const ARMS_LENGTH = 3;

const held = new Set<Control>();

/** Without a pointer, it is whoever is in front of them, or else the ground there. */
function aimAhead({ atPlayers }: { atPlayers: boolean }): Point | undefined {
  const figures = view.figures.value;
  const me = figures.find(({ id }) => id === view.screen.value?.id);
  if (!me) return undefined;
  const angle = (me.yaw * Math.PI) / 180;
  const facing = { x: -Math.sin(angle), z: Math.cos(angle) };
  const opponent = figures.find(({ x, z }) => {
    const distance = Math.hypot(x - me.x, z - me.z);
    const forward = (x - me.x) * facing.x + (z - me.z) * facing.z;
    return atPlayers && distance <= ARMS_LENGTH && forward > distance * 0.8;
  });
  const { x, z } = opponent ?? { x: me.x + facing.x * AHEAD, z: me.z + facing.z * AHEAD };
  return { x, z };
}

export function setControl(control: Control, { down }: { down: boolean }): void {
  if (held.has(control) === down) return;
  if (down) held.add(control);
  else held.delete(control);
  if (control === 'dig' || control === 'use') {
    const at = down ? aimAhead({ atPlayers: control === 'dig' }) : undefined;
    if (control === 'dig') input({ type: 'dig', at });
    else if (at) input({ type: 'use', at });
    return;
  }
  const along = (more: Control, less: Control): number =>
    Number(held.has(more)) - Number(held.has(less));
  const [x, z] = [along('east', 'west'), along('south', 'north')];
  input({ type: 'steer', x, z, jump: held.has('jump'), sneak: held.has('sneak') });
}

/** For when the keys' release would go unheard. */
export function releaseAll(): void {
  for (const control of held) setControl(control, { down: false });
}

/** False for a key that is not the game's. */
export function onKey({ code, type, repeat }: KeyboardEvent): boolean {
  const control = KEYS.get(code);
  const digit = /^Digit([1-9])$/.exec(code)?.[1];
  const pressed = type === 'keydown' && !repeat;
  if (control) setControl(control, { down: type === 'keydown' });
  else if (digit && pressed) input({ type: 'hold', slot: Number(digit) - 1 });
  else if (code === 'KeyQ' && pressed) input({ type: 'drop' });
  else return false;
  return true;
}
