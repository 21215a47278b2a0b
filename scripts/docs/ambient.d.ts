// A sample in the manual or an `@example` may use these names without declaring them, unless it is
// a whole plugin.
declare const engine: import('arenakit').Engine;
declare const mg: import('arenakit').Minigame;
declare const round: import('arenakit').Round;
/** The scope that `mg.during` passes to its function. */
declare const stage: import('arenakit').Scope;
declare const player: import('arenakit').MGPlayer;
/** A player on the server, who may or may not be in a round. */
declare const visitor: import('arenakit').Player;
declare const plugin: import('arenakit').Plugin;
declare const server: import('arenakit/testing').TestServer;
