import type { MenuClick } from '@arenakit/core';
import { OFF_HAND, SLOTS } from '@arenakit/core/internal';
import type { SlotClick } from '@arenakit/headless';
import { ProtocolViolation, within, type PacketReader } from '../../wire/packet-reader.js';
import type { Layout } from './layout.js';

const MODES = ['pick', 'shift', 'swap', 'clone', 'throw', 'drag', 'gather'] as const;
const OUTSIDE = -999;
const BORDER = -1;

export interface WindowClick {
  readonly mode: (typeof MODES)[number] | undefined;
  readonly button: number;
  /** The host's number for the slot. It is undefined outside the slots and on the crafting grid. */
  readonly slot: number | undefined;
  readonly outside: boolean;
}

/** Reads a click. The rest of the packet is the result that the client predicts, and is ignored. */
export function readClick(packet: PacketReader, layout: Layout): WindowClick {
  packet.varint(); // The state id.
  const index = packet.i16();
  const button = packet.u8();
  const mode = MODES[packet.upTo(MODES.length - 1, 'a kind of click')];
  if (index !== OUTSIDE) within(index, BORDER, layout.length - 1, 'a slot');
  if (mode === 'swap' && button > 8 && button !== OFF_HAND) {
    throw new ProtocolViolation('Sent a slot that is out of range');
  }
  return { mode, button, slot: layout[index], outside: index === OUTSIDE };
}

/** Returns undefined for a drag, for the second half of a double click, and outside the slots. */
export function toMenuClick({ mode, button, slot }: WindowClick): MenuClick | undefined {
  if (slot === undefined || mode === 'drag' || mode === 'gather') return undefined;
  const mouse = mode === 'pick' || mode === 'shift';
  const other = mode === 'clone' ? 'middle' : 'other';
  return {
    ...(slot < SLOTS ? { area: 'own', slot } : { area: 'menu', slot: slot - SLOTS }),
    button: mouse ? (button === 0 ? 'left' : 'right') : other,
    shift: mode === 'shift',
  };
}

/** Converts one window's clicks to the host's clicks. A drag arrives as several packets. */
export class ClickDecoder {
  #dragged: Set<number> | undefined;

  decode({ mode, button, slot, outside }: WindowClick): SlotClick | undefined {
    if (mode === 'drag') return this.#drag(button, slot);
    this.#dragged = undefined;
    if (mode === 'pick' && outside) return { kind: 'throw', amount: button === 0 ? 'all' : 'one' };
    if (slot === undefined) return undefined;
    switch (mode) {
      case 'pick':
        return { kind: 'pick', slot, button: button === 0 ? 'left' : 'right' };
      case 'shift':
        return { kind: 'shift', slot };
      case 'swap':
        return { kind: 'swap', slot, other: button };
      case 'throw':
        return { kind: 'throw', slot, amount: button === 0 ? 'one' : 'all' };
      case 'gather':
        return { kind: 'gather' };
      default:
        return undefined;
    }
  }

  /**
   * The low two bits of `button` mean start, slot or end. The next two mean left, right or middle.
   */
  #drag(button: number, slot: number | undefined): SlotClick | undefined {
    const stage = button & 3;
    const mouse = button >> 2;
    const dragged = this.#dragged;
    if (stage === 1) {
      if (slot !== undefined) dragged?.add(slot);
      return undefined;
    }
    this.#dragged = stage === 0 ? new Set() : undefined;
    if (stage !== 2 || !dragged || mouse > 1) return undefined;
    return { kind: 'spread', slots: [...dragged], each: mouse === 0 ? 'share' : 'one' };
  }
}
