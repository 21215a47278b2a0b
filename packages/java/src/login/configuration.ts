import { VERSION } from '../content/game-data.js';
import { registries, tags } from '../content/registries.js';
import type { Connection } from '../wire/connection.js';
import { compressedFrame, plainFrame } from '../wire/frames.js';
import { encode } from '../wire/packets.js';
import type { Reader } from '../wire/reader.js';
import { readPreferences, USUAL_PREFERENCES, type Preferences } from './preferences.js';

const VANILLA = { namespace: 'minecraft', id: 'core', version: VERSION };

const frame = (name: string, params: object): Buffer =>
  compressedFrame(encode('configuration', name, params));

const OPENING = Buffer.concat([
  frame('custom_payload', {
    channel: 'minecraft:brand',
    data: plainFrame(Buffer.from('arenakit')),
  }),
  frame('feature_flags', { features: ['minecraft:vanilla'] }),
  frame('select_known_packs', { packs: [VANILLA] }),
]);

const closing = (options: { withData: boolean }): Buffer =>
  Buffer.concat([
    ...registries(options).map((registry) => frame('registry_data', registry)),
    frame('tags', { tags: tags() }),
    frame('finish_configuration', {}),
  ]);

const WITH_DATA = closing({ withData: true });
const KEYS_ONLY = closing({ withData: false });

function hasVanillaPack(packet: Reader): boolean {
  const part = (): string => packet.string(256, "a data pack's name");
  const packs = Array.from({ length: packet.upTo(64, 'a number of data packs') }, () =>
    [part(), part(), part()].join(),
  );
  return packs.includes(Object.values(VANILLA).join());
}

/** Takes a client that has logged in through the configuration phase. */
export function configure(connection: Connection, done: (preferences: Preferences) => void): void {
  let preferences = USUAL_PREFERENCES;
  const settings = (packet: Reader): void => {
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
  connection.send(OPENING);
}
