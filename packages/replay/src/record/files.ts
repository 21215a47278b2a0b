import { clauseOf, show } from '@arenakit/base';
import { InvalidArgumentError, type Round } from '@arenakit/core';
import type { HeadlessHost } from '@arenakit/headless';
import { accessSync, constants, mkdirSync, statSync } from 'node:fs';
import { randomUUID } from 'node:crypto';
import { dirname, join, resolve } from 'node:path';
import { RecordingError } from '../errors.js';
import type { RecordingEnd } from '../file/format.js';
import { LineWriter } from '../file/write.js';
import type { RecordingOutput } from './recording-writer.js';

/**
 * The destination of recordings. A file receives the first round that ends. A folder receives every round.
 */
export type RecordTo = { readonly file: string } | { readonly folder: string };

const CUT_SHORT = 'It stops early, since it reached its limit or the disk fell behind.';

const plain = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-');

/** Creates and names the files of recordings. */
export class RecordingFiles {
  /** The error messages of the latest 100 recordings that could not be written. */
  readonly faults: string[] = [];
  readonly #folder: string;
  readonly #file: string | undefined;
  readonly #pending = new Set<Promise<void>>();
  #taken = false;

  /** Throws at once if the place cannot be written to, rather than after a round is played. */
  constructor(to: RecordTo) {
    const { file, folder } = Object(to) as { file?: unknown; folder?: unknown };
    const path = file ?? folder;
    if (typeof path !== 'string' || path === '') {
      throw new InvalidArgumentError(`Record to { file } or { folder }, not ${show(to)}.`);
    }
    this.#file = file === undefined ? undefined : resolve(path);
    this.#folder = this.#file ? dirname(this.#file) : resolve(path);
    try {
      mkdirSync(this.#folder, { recursive: true });
      accessSync(this.#folder, constants.W_OK);
      const found = this.#file && statSync(this.#file, { throwIfNoEntry: false });
      if (found && !found.isFile()) throw new Error('it is not a file');
    } catch (cause) {
      throw new RecordingError(`Cannot record to ${path}: ${clauseOf(cause)}.`, { cause });
    }
  }

  /** Returns undefined when recording to a single file that already has its round. */
  outputFor(
    { plugin, id }: Round,
    host: HeadlessHost,
    closed: () => void,
  ): RecordingOutput | undefined {
    if (this.#taken) return undefined;
    const began = new Date().toISOString().slice(0, 19).replaceAll(':', '-');
    const name = `${began}-${plain(plugin)}-${plain(id)}-${randomUUID().slice(0, 6)}.replay`;
    const log = (level: 'info' | 'warn' | 'error', message: string): void =>
      host.log({ level, source: 'recorder', message });
    const keep = async (writer: LineWriter, trailer: { end: RecordingEnd }): Promise<void> => {
      const path = this.#file ?? join(this.#folder, name);
      if (writer.lines === 0) {
        await writer.discard();
        throw new Error('the arena is too large for a recording');
      }
      await writer.finish({ ...trailer, lines: writer.lines + 1 }, path);
      const done = `Recorded ${plugin} in ${show(id)} to ${path}.`;
      if (trailer.end === 'limit') log('warn', `${done} ${CUT_SHORT}`);
      else log('info', done);
    };
    return {
      open: () => new LineWriter(join(this.#folder, `${name}.part`)),
      close: (writer, trailer) => {
        closed();
        if (!writer) return;
        const wanted = trailer && !this.#taken;
        if (wanted && this.#file) this.#taken = true;
        const work = (wanted ? keep(writer, trailer) : writer.discard())
          .catch((error: unknown) => {
            const fault = `Could not record ${plugin} in ${show(id)}: ${clauseOf(error)}.`;
            if (this.faults.push(fault) > 100) this.faults.shift();
            log('error', fault);
          })
          .finally(() => this.#pending.delete(work));
        this.#pending.add(work);
      },
    };
  }

  async settle(): Promise<void> {
    await Promise.all(this.#pending);
  }
}
