import type { ProtocolState } from '@arenakit/game-data';
import { PROTOCOLS, type Protocol } from './protocol.js';

export const [OLDEST] = PROTOCOLS as [Protocol];

export const packetId = (name: string): number => OLDEST.packetId(name);

export const encode = (state: ProtocolState, name: string, params: object): Buffer =>
  OLDEST.encode(state, name, params);

export const packet = (name: string, params: object = {}): Buffer => OLDEST.packet(name, params);
