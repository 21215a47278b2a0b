import { VERSION } from '../content/game-data.js';
import { registries, tags } from '../content/registries.js';
import type { Connection } from '../wire/connection.js';
import { compressedFrame, plainFrame } from '../wire/frames.js';
import { encode } from '../wire/packets.js';
import type { PacketReader } from '../wire/packet-reader.js';
import { readPreferences, DEFAULT_PREFERENCES, type ClientPreferences } from './preferences.js';

const VANILLA = { namespace: 'minecraft', id: 'core', version: VERSION };

const frame = (name: string, params: object): Buffer =>
  compressedFrame(encode('configuration', name, params));

const OPENING_FRAMES = Buffer.concat([
  frame('custom_payload', {
    channel: 'minecraft:brand',
    data: plainFrame(Buffer.from('arenakit')),
  }),
  frame('feature_flags', { features: ['minecraft:vanilla'] }),
  frame('select_known_packs', { packs: [VANILLA] }),
]);

const closingFrames = (options: { withData: boolean }): Buffer =>
  Buffer.concat([
    ...registries(options).map((registry) => frame('registry_data', registry)),
    frame('tags', { tags: tags() }),
    frame('finish_configuration', {}),
  ]);

const WITH_DATA = closingFrames({ withData: true });
const KEYS_ONLY = closingFrames({ withData: false });

function hasVanillaPack(packet: PacketReader): boolean {
  const part = (): string => packet.string(256, "a data pack's name");
  const packs = Array.from({ length: packet.upTo(64, 'a number of data packs') }, () =>
    [part(), part(), part()].join(),
  );
  return packs.includes(Object.values(VANILLA).join());
}

/** Runs the configuration phase for a client that has logged in. */
export function configure(
  connection: Connection,
  done: (preferences: ClientPreferences) => void,
): void {
  let preferences = DEFAULT_PREFERENCES;
  const settings = (packet: PacketReader): void => {
    preferences = readPreferences(packet);
  };
  connection.expect('configuration', {
    settings,
    select_known_packs(packet) {
      connection.send(hasVanillaPack(packet) ? KEYS_ONLY : WITH_DATA);
      connection.expect('configuration', {
        settings,
        finish_configuration() {
          connection.expect('play', {});
          done(preferences);
        },
      });
    },
  });
  connection.send(OPENING_FRAMES);
}
