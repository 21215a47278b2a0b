import { input } from '../connection.js';
import type { Point } from '../map/camera.js';
import { view } from '../store.js';

export type Control = 'north' | 'south' | 'west' | 'east' | 'jump' | 'sneak' | 'dig' | 'use';

/** Keys are matched by their physical position, so they are the same on every keyboard layout. */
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
/** How many blocks ahead the keys dig and use, and how far they look for a player to hit. */
const AHEAD = 1.5;
const ATTACK_REACH = 3;

const held = new Set<Control>();

/** Aims without a pointer: at a player in front, or else at the ground in front. */
function aimAhead({ atPlayers }: { atPlayers: boolean }): Point | undefined {
  const figures = view.figures.value;
  const me = figures.find(({ id }) => id === view.screen.value?.id);
  if (!me) return undefined;
  const angle = (me.yaw * Math.PI) / 180;
  const facing = { x: -Math.sin(angle), z: Math.cos(angle) };
  const opponent = figures.find(({ x, z }) => {
    const distance = Math.hypot(x - me.x, z - me.z);
    const forward = (x - me.x) * facing.x + (z - me.z) * facing.z;
    return atPlayers && distance <= ATTACK_REACH && forward > distance * 0.8;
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
  const x = along('east', 'west');
  const z = along('south', 'north');
  input({ type: 'steer', x, z, jump: held.has('jump'), sneak: held.has('sneak') });
}

/** Releases every control. Call this when the game would miss the release of the keys. */
export function releaseAll(): void {
  for (const control of held) setControl(control, { down: false });
}

/** Handles a key event. Returns false for a key that the game does not use. */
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
