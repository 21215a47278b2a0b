import { MINECRAFT_1_21_11 as previous } from './1.21.11.js';
import type { VersionAdapter } from './adapter.js';

export const MINECRAFT_26_1: VersionAdapter = {
  ...previous,
  chunks: { ...previous.chunks, countsFluids: true },

  stoppedTime: (timeOfDay, clockId) => ({
    age: 0n,
    clockUpdates: [{ id: clockId, totalTicks: timeOfDay, partialTick: 0, rate: 0 }],
  }),

  // A left click has its own packet, `attack`.
  readEntityClick: (packet) => ({
    entityId: packet.varint(),
    button: 'right',
    hand: packet.upTo(1, 'a hand'),
  }),
};
