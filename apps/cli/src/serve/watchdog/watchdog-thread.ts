// This module runs in a thread of its own, so it keeps running while the main thread is blocked.
import { writeSync } from 'node:fs';
import { Session } from 'node:inspector';
import { parentPort, workerData } from 'node:worker_threads';
import type { LogOptions, ServerLog } from '../log/server-log.js';
import { CHECK_MS, StallMonitor } from './stall-monitor.js';

export interface WatchdogData {
  /** The first number counts the main thread's signs of life. */
  readonly beats: Int32Array;
  readonly logOptions: LogOptions;
}

export type WatchdogMessage = Partial<Pick<StallMonitor, 'limits' | 'places'>>;

/** A stack from an `Error` has the lines of the TypeScript source, unlike the inspector's own. */
const READ_STACK = `{
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 50;
  try { String(new Error().stack) } finally { Error.stackTraceLimit = limit }
}`;

const { beats, logOptions } = workerData as WatchdogData;

/** Interrupts the main thread to run code there. The inspector opens no port for this. */
function runInMainThread(expression: string): Promise<unknown> {
  const session = new Session();
  session.connectToMainThread();
  return new Promise((resolve) => {
    session.post('Runtime.evaluate', { expression }, (error, answer) => {
      resolve(error ? '' : answer.result.value);
    });
  }).finally(() => session.disconnect());
}

/** A thread's `process.stderr` goes through the main thread, so this writes to the file itself. */
const stderr = {
  write(text: string): void {
    try {
      writeSync(2, text);
    } catch {
      // Nobody reads the log, and the watchdog must go on.
    }
  },
};

/** The log is loaded at the first stall, so that an ordinary start does not pay for it twice. */
async function openLog(): Promise<ServerLog> {
  const { ServerLog } = await import('../log/server-log.js');
  return new ServerLog(logOptions, { stdout: stderr, stderr });
}

let log: Promise<ServerLog> | undefined;
let written: Promise<unknown> = Promise.resolve();

const monitor = new StallMonitor({
  // The first two lines are the error's name and the frame of READ_STACK itself.
  readStack: async () =>
    String(await runInMainThread(READ_STACK))
      .split('\n')
      .slice(2),
  log(entry) {
    log ??= openLog();
    written = log
      .then((opened) => opened.write(entry))
      .catch(() => stderr.write(`${entry.message}\n`));
  },
  kill() {
    clearInterval(checking);
    void written.then(() => {
      process.kill(process.pid, 'SIGKILL');
      // Linux ignores that signal if this is the first process of a container.
      if (process.pid === 1) void runInMainThread('process.exit(1)');
    });
  },
});

const checking = setInterval(() => monitor.check(Atomics.load(beats, 0)), CHECK_MS);
parentPort?.on('message', ({ limits, places }: WatchdogMessage) => {
  monitor.limits = limits ?? monitor.limits;
  monitor.places = places ?? monitor.places;
});
