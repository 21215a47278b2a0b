// Runs flying-squid on a flat world, with no plugins and no log.
import { once, type EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import type { Position } from 'arenakit';
import { INSET, spawnsOn } from './field.js';
import { ServerMeter, readSetup } from './meter.js';
import { VERSION } from './protocol.js';

interface Squid extends EventEmitter {
  readonly listeningPort: number;
  readonly players: readonly { readonly sendingChunks?: boolean }[];
  getSpawnPoint(): Promise<Position>;
}

/** The height of the ground in flying-squid's flat world. */
const GROUND = 4;

// These are loaded with `require`, so this file compiles without flying-squid.
const require = createRequire(import.meta.url);
const { createMCServer } = require('flying-squid') as { createMCServer(options: object): Squid };
const { Vec3 } = require('vec3') as { Vec3: new (x: number, y: number, z: number) => Position };

// flying-squid adds two listeners to the process for each player.
process.setMaxListeners(0);

const { folder, players, viewDistance } = readSetup();
const squid = createMCServer({
  ...(require('flying-squid/config/default-settings.json') as object),
  version: VERSION,
  host: '127.0.0.1',
  port: 0,
  'online-mode': false,
  'max-players': players,
  'view-distance': viewDistance,
  gameMode: 0,
  worldFolder: folder,
  generation: { name: 'superflat', options: {} },
  logging: false,
  noConsoleOutput: true,
  kickTimeout: 120_000,
});
await once(squid, 'ready');

const corner = { x: INSET, y: GROUND, z: INSET };
const spawns = spawnsOn(corner, players);
squid.getSpawnPoint = () => {
  const { x, y, z } = spawns.shift() ?? corner;
  return Promise.resolve(new Vec3(x, y, z));
};

// `sendingChunks` changes to false when a player has been sent all of their chunks. It starts as
// undefined.
new ServerMeter().serve(squid.listeningPort, () =>
  squid.players.every(({ sendingChunks }) => sendingChunks === false),
);
