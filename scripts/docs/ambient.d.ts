// The names that a sample in the manual may use without declaring them, unless it is a whole plugin.
declare const engine: import('arenakit').Engine;
declare const mg: import('arenakit').Minigame;
declare const round: import('arenakit').Round;
/** What `mg.during` hands to its function. */
declare const stage: import('arenakit').Scope;
declare const player: import('arenakit').MGPlayer;
/** Someone on the server, in a round or not. */
declare const visitor: import('arenakit').Player;
declare const plugin: import('arenakit').Plugin;
declare const server: import('arenakit/testing').TestServer;
