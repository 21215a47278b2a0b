export { lobby } from './feature.js';
export type { Lobby, SignOptions } from './lobby.js';
export type { LobbySign } from './sign.js';
export type { LobbyNpc, NpcOptions } from './npc.js';
