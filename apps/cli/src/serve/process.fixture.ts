import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import nbt from 'prismarine-nbt';
import { expect, onTestFinished, vi } from 'vitest';
import { temporaryFolder, type AtEnd } from '@arenakit/test-support/temporary-folder';
import { COMMAND, installSdkIn } from '../command.fixture.js';

const GOLD_BLOCK = nbt.comp({
  Version: nbt.int(2),
  ...Object.fromEntries(['Width', 'Height', 'Length'].map((side) => [side, nbt.short(1)])),
  Palette: nbt.comp({ 'minecraft:gold_block': nbt.int(0) }),
  BlockData: nbt.byteArray([0]),
});

/** Retries until the assertions pass. The limit only matters when they never do. */
export const eventually = <T>(
  check: () => T | Promise<T>,
  { timeout = 30_000, interval = 25 } = {},
): Promise<T> => vi.waitFor(check, { timeout, interval });

export function writeFile(name: string, source: string, atEnd?: AtEnd): string {
  const path = join(installSdkIn(temporaryFolder(atEnd)), name);
  writeFileSync(path, source);
  return path;
}

interface LaunchOptions {
  readonly atEnd?: AtEnd;
  readonly data?: string;
  readonly stdin?: 'pipe' | 'ignore';
  /** A module that Node loads first. */
  readonly preload?: string;
  /** Environment variables to add. */
  readonly env?: Record<string, string>;
}

/** Runs `arenakit serve` on a free port of the loopback address. */
export class ServerProcess {
  readonly data: string;
  readonly child: ChildProcess;
  /** Resolves with the exit code, after all output has been read. */
  readonly exited: Promise<number | null>;
  /** Standard output and standard error together. */
  output = '';

  constructor(
    args: readonly string[],
    {
      atEnd = onTestFinished,
      data = temporaryFolder(atEnd),
      stdin = 'pipe',
      preload,
      env,
    }: LaunchOptions = {},
  ) {
    const node = preload ? ['--import', preload] : [];
    const serve = [...COMMAND.args, 'serve', '--port', '0', '--data', data, ...args];
    this.data = data;
    this.child = spawn(process.execPath, [...node, ...serve], {
      cwd: COMMAND.cwd,
      env: { ...process.env, ...env },
      stdio: [stdin, 'pipe', 'pipe'],
    });
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text) => (this.output += text));
    }
    this.exited = once(this.child, 'close').then(([code]) => code);
    atEnd(async () => void (await this.kill('SIGKILL')));
  }

  get port(): number {
    return Number(/ready.*127\.0\.0\.1:(\d+)/.exec(this.output)?.[1]);
  }

  get running(): boolean {
    return this.child.exitCode === null && this.child.signalCode === null;
  }

  async ready(): Promise<this> {
    const settled = () => expect(/is ready/.test(this.output) || !this.running).toBe(true);
    await eventually(settled, { timeout: 150_000 });
    expect(this.output).toContain('is ready');
    return this;
  }

  prints(text: string, from = 0): Promise<void> {
    return eventually(() => expect(this.output.slice(from)).toContain(text));
  }

  /** Types a line in the terminal, waits for the expected text, and returns the new output. */
  async type(line: string, expected: string): Promise<string> {
    const from = this.output.length;
    this.child.stdin?.write(`${line}\n`);
    // The log repeats the line, and the expected text may be part of it.
    const answer = (): string => this.output.slice(from).replace(/.*Console typed .*\n/, '');
    await eventually(() => expect(answer()).toContain(expected));
    return answer();
  }

  /** Pastes one block, which also waits until all worlds and players are saved. */
  pasteGold(at: string): Promise<string> {
    const game = /ready: (\w+)/.exec(this.output)?.[1];
    writeFileSync(
      join(this.data, 'schematics/gold.schem'),
      gzipSync(nbt.writeUncompressed(GOLD_BLOCK)),
    );
    return this.type(`/${game} arena paste gold ${at}`, `Pasted from ${at} to ${at}.`);
  }

  kill(signal: NodeJS.Signals): Promise<number | null> {
    this.child.kill(signal);
    return this.exited;
  }
}

export const serve = (
  args: readonly string[] = [],
  launch?: LaunchOptions,
): Promise<ServerProcess> => new ServerProcess(args, launch).ready();
