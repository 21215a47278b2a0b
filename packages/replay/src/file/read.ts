import { readFile, stat } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { check, clauseOf, codeOf, isPlainObject } from '@arenakit/base';
import type * as z from 'zod/mini';
import type { EventRecord } from '../events.js';
import { printable, RecordingError } from '../errors.js';
import {
  eventSchema,
  FORMAT,
  headerSchema,
  inputSchema,
  LARGEST_BYTES,
  trailerSchema,
  VERSION,
  type Recording,
} from './format.js';

const TOO_LARGE = `it holds over ${LARGEST_BYTES / 2 ** 20} MiB, which no recording does`;
const CUT_OFF = 'it is cut off. Was it copied while it was being written, or did the server crash?';
const NOT_A_RECORDING = 'it is not an arenakit recording';

async function readText(path: string): Promise<string> {
  const found = await stat(path).catch((error: unknown) => {
    throw codeOf(error) === 'ENOENT' ? new Error('there is no such file') : error;
  });
  if (!found.isFile()) throw new Error('it is not a file');
  if (found.size > LARGEST_BYTES) throw new Error(TOO_LARGE);
  const bytes = await readFile(path);
  const packed = bytes[0] === 0x1f && bytes[1] === 0x8b;
  try {
    const unpacked = packed ? gunzipSync(bytes, { maxOutputLength: LARGEST_BYTES }) : bytes;
    return new TextDecoder().decode(unpacked);
  } catch (cause) {
    if (codeOf(cause) === 'ERR_BUFFER_TOO_LARGE') throw new Error(TOO_LARGE, { cause });
    const cut = codeOf(cause) === 'Z_BUF_ERROR';
    throw new Error(cut ? CUT_OFF : `it is damaged (${clauseOf(cause)})`, { cause });
  }
}

/** Parses one line at a time, so that a large file of another kind is refused at its first line. */
function* linesOf(text: string): Generator<{ number: number; value: unknown; last: boolean }> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = (text.indexOf('\n', start) + 1 || text.length + 1) - 1;
    let value: unknown;
    try {
      value = JSON.parse(text.slice(start, end));
    } catch {
      value = undefined;
    }
    start = end + 1;
    yield { number, value, last: start >= text.length };
  }
}

function readLine<T>(schema: z.ZodMiniType<T>, number: number, value: unknown): T {
  const fail = (fault: string): Error => new Error(`line ${number} is damaged (${fault})`);
  if (value === undefined) throw fail('it is not JSON');
  return check(schema, value, fail);
}

function readHeader(value: unknown): Recording['start'] {
  if (!isPlainObject(value) || value.format !== FORMAT) throw new Error(NOT_A_RECORDING);
  if (typeof value.version === 'number' && value.version > VERSION) {
    throw new Error(
      `it has version ${value.version}, from a newer release; this one reads ${VERSION}`,
    );
  }
  return readLine(headerSchema, 1, value);
}

function parse(text: string): Recording {
  const events: EventRecord[] = [];
  const inputs: Recording['inputs'][number][] = [];
  let start: Recording['start'] | undefined;
  let now = 0;
  const reach = (tick: number, number: number): void => {
    if (tick < now) throw new Error(`line ${number} is damaged (it goes back to tick ${tick})`);
    now = tick;
  };
  for (const { number, value, last } of linesOf(text)) {
    const has = (key: string): boolean => isPlainObject(value) && key in value;
    if (!start) {
      if (value === undefined && last && text.includes(FORMAT)) break;
      start = readHeader(value);
    } else if (has('event')) {
      reach(readLine(eventSchema, number, value).tick, number);
      events.push(value as EventRecord);
    } else if (has('end')) {
      const { end, tick: ticks, lines } = readLine(trailerSchema, number, value);
      if (!last) throw new Error(`it goes on after its end, in line ${number}`);
      if (lines !== number) throw new Error(`it has ${number} lines, and should have ${lines}`);
      reach(ticks, number);
      const { game, play } = start;
      return { game, arena: play.arena, ticks, complete: end === 'over', events, start, inputs };
    } else if (!last) {
      const input = readLine(inputSchema, number, value);
      reach(input.tick, number);
      inputs.push(Object.assign(input, { after: events.length }));
    }
  }
  throw new Error(text === '' ? 'it is empty' : CUT_OFF);
}

/**
 * Reads a recording, whether it is packed with gzip or not. A recording is only data, so reading it
 * runs no code.
 *
 * @example
 * ```ts
 * import { readRecording } from 'arenakit/testing';
 *
 * const { game, ticks, events } = await readRecording('final.replay');
 * console.log(`${game}: ${events.length} events in ${ticks} ticks`);
 * ```
 */
export async function readRecording(file: string | URL): Promise<Recording> {
  const path = file instanceof URL ? fileURLToPath(file) : file;
  try {
    return parse((await readText(path)).trimEnd());
  } catch (cause) {
    const message = `Cannot replay ${path}: ${clauseOf(cause)}`;
    throw new RecordingError(printable(message.replace(/(?<!\?)$/, '.')), { cause });
  }
}
