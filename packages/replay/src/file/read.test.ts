import { Client } from '@arenakit/headless';
import { readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '@arenakit/test-support/temporary-folder';
import { readRecording, RecordingError, verifyReplay } from '@arenakit/testing';
import { duel, record } from '@arenakit/test-support/recorded-game';
import { decode, encode, METHODS } from './calls.js';

async function sample(act?: (say: (message: string) => unknown) => unknown) {
  const file = join(temporaryFolder(), 'round.replay');
  const { server, ann, begin } = await record({ plugins: [duel()], record: { file }, log() {} });
  await begin();
  await (act ? act((message) => ann.chat(message)) : ann.chat('hello'));
  await server.advance({ seconds: 3 });
  await server.stop();
  const packed = readFileSync(file);
  return { file, packed, text: gunzipSync(packed).toString(), logs: server.logs };
}

type Sample = Awaited<ReturnType<typeof sample>>;

describe('a file', () => {
  it('reads the same unpacked, with a byte order mark and Windows line ends', async () => {
    const { file, text } = await sample();
    const packed = await readRecording(file);
    if (process.platform !== 'win32') expect(statSync(file).mode & 0o077).toBe(0);
    writeFileSync(file, `\uFEFF${text.replaceAll('\n', '\r\n')}\r\n`);
    expect(await verifyReplay(file, duel())).toEqual(packed);
  });

  it.each<[string, (sample: Sample) => string | Buffer, string | RegExp]>([
    ['empty', () => '', 'it is empty.'],
    ['something else', () => '{"name":"x"}', 'it is not an arenakit recording.'],
    ['binary', () => Buffer.from([0, 255, 10, 3]), 'it is not an arenakit recording.'],
    ['newer', ({ text }) => text.replace('"version":2', '"version":3'), 'version 3, from a newer'],
    ['cut off', ({ packed }) => packed.subarray(0, -30), 'it is cut off.'],
    ['cut off in its header', ({ text }) => text.slice(0, 200), 'it is cut off.'],
    ['cut off in a line', ({ text }) => text.slice(0, -70), 'it is cut off.'],
    ['flipped', ({ packed }) => packed.fill(7, 300, 310), /it is (damaged|cut off)/],
    ['garbled', ({ text }) => text.replace('"saved"', 'saved'), /line 4 is damaged \(it is not/],
    ['short of a line', ({ text }) => text.replace(/\n.*"saved".*/, ''), /lines, and should have/],
    ['doubled', ({ text }) => text + text, 'it goes on after its end'],
    ['out of order', ({ text }) => text.replace('"tick":0', '"tick":9'), 'goes back to tick 0'],
    ['endless', ({ text }) => text.replace(/("over","tick"):\d+/, '$1:1e12'), 'damaged (tick: '],
    [
      'naming any method',
      ({ text }) => text.replace('"method":"chat"', '"method":"constructor"'),
      'expected a method that can be replayed',
    ],
    [
      'a vast arena in a few bytes',
      ({ text }) => text.replace('"sections":[', `"sections":[${'[],'.repeat(20_000)}`),
      'expected up to 16384 sections',
    ],
    ['a bomb', () => gzipSync(Buffer.alloc(65 * 2 ** 20), { level: 1 }), 'it holds over 64 MiB'],
  ])('that is %s is refused', async (_, damage, message) => {
    const made = await sample();
    writeFileSync(made.file, damage(made));
    const reading = readRecording(made.file);
    await expect(reading).rejects.toThrow(RecordingError);
    await expect(reading).rejects.toThrow(`Cannot replay ${made.file}: `);
    await expect(reading).rejects.toThrow(message);
  });

  it('that is huge, missing or a folder is refused unread', async () => {
    const folder = temporaryFolder();
    const file = join(folder, 'huge');
    await expect(readRecording(file)).rejects.toThrow('there is no such file.');
    await expect(readRecording(folder)).rejects.toThrow('it is not a file.');
    writeFileSync(file, '');
    truncateSync(file, 2 ** 32);
    await expect(readRecording(file)).rejects.toThrow('it holds over 64 MiB');
  });

  it('cannot steer the terminal', async () => {
    const { file, text } = await sample();
    writeFileSync(file, text.replace('"event":"player:chat"', '"event":"\\u001b[2J"'));
    await expect(verifyReplay(file, duel())).rejects.toThrow('recorded: tick 0 \uFFFD[2J');
  });

  it('stops early when the disk cannot keep up, and what it has replays', async () => {
    const { file, logs } = await sample((say) =>
      Promise.all(Array.from({ length: 7 }, () => say('x'.repeat(2 ** 20)))),
    );
    expect(logs.at(-1)?.message).toContain('It stops early');
    expect((await verifyReplay(file, duel())).complete).toBe(false);
  });
});

it('keeps the arguments that JSON would change', () => {
  const args = [undefined, null, Infinity, { $: 'undefined', slot: undefined }];
  expect(decode(JSON.parse(JSON.stringify(encode(args))), () => undefined)).toStrictEqual(args);
});

it('can name everything that a client does', () => {
  const harmless = ['constructor', 'containerParts', 'readContainer'];
  const throughOthers = ['wear', 'placeItem'];
  expect(Object.getOwnPropertyNames(Client.prototype).sort()).toEqual(
    [...METHODS.client, ...harmless, ...throughOthers].sort(),
  );
});
