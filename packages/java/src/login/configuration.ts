import { isDeepStrictEqual } from 'node:util';
import type { MinecraftVersion } from '@arenakit/game-data';
import { registries, tags, vanillaPacks } from '../content/registries.js';
import type { Connection } from '../wire/connection.js';
import { compressedFrame, plainFrame } from '../wire/frames.js';
import type { PacketReader } from '../wire/packet-reader.js';
import { perVersion, type Protocol } from '../wire/protocol.js';
import { readPreferences, DEFAULT_PREFERENCES, type ClientPreferences } from './preferences.js';

/** Everything that a client is sent in this phase. It is the same for all clients of a version. */
interface ConfigurationFrames {
  readonly opening: Buffer;
  readonly closingWithKeys: Buffer;
  readonly closingWithValues: Buffer;
}

const framesOf = perVersion(encodeFrames);

function encodeFrames(protocol: Protocol): ConfigurationFrames {
  const { version } = protocol;
  const frame = (name: string, params: object): Buffer =>
    compressedFrame(protocol.encode('configuration', name, params));
  const opening = Buffer.concat([
    frame('custom_payload', {
      channel: 'minecraft:brand',
      data: plainFrame(Buffer.from('arenakit')),
    }),
    frame('feature_flags', { features: ['minecraft:vanilla'] }),
    frame('select_known_packs', { packs: vanillaPacks(version) }),
  ]);
  const ending = [frame('tags', { tags: tags(version) }), frame('finish_configuration', {})];
  const closing = (options: { hasVanillaPack: boolean }): Buffer =>
    Buffer.concat([
      ...registries(version, options).map((registry) => frame('registry_data', registry)),
      ...ending,
    ]);
  return {
    opening,
    closingWithKeys: closing({ hasVanillaPack: true }),
    closingWithValues: closing({ hasVanillaPack: false }),
  };
}

function hasVanillaPack(packet: PacketReader, version: MinecraftVersion): boolean {
  const part = (): string => packet.string(256, "a data pack's name");
  const packs = Array.from({ length: packet.upTo(64, 'a number of data packs') }, () => ({
    namespace: part(),
    id: part(),
    version: part(),
  }));
  return packs.some((pack) =>
    vanillaPacks(version).some((known) => isDeepStrictEqual(pack, known)),
  );
}

/** Runs the configuration phase for a client that has logged in. */
export function configure(
  connection: Connection,
  done: (preferences: ClientPreferences) => void,
): void {
  const { version } = connection.protocol;
  const frames = framesOf(connection.protocol);
  let preferences = DEFAULT_PREFERENCES;
  const settings = (packet: PacketReader): void => {
    preferences = readPreferences(packet);
  };
  connection.expect('configuration', {
    settings,
    select_known_packs(packet) {
      const needsOnlyKeys = hasVanillaPack(packet, version);
      connection.send(needsOnlyKeys ? frames.closingWithKeys : frames.closingWithValues);
      connection.expect('configuration', {
        settings,
        finish_configuration() {
          connection.expect('play', {});
          done(preferences);
        },
      });
    },
  });
  connection.send(frames.opening);
}
