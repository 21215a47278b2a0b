import { createLogger, oneLine } from '@arenakit/base';
import type { LogEntry, Logger, LogLevel } from '@arenakit/core';
import { multistream, pino, stdTimeFunctions, type DestinationStream } from 'pino';
import { RepeatFolder } from './repeat-folder.js';
import { createSecretHider, framesOf } from './safe-text.js';

export interface LogOptions {
  readonly logLevel: LogLevel;
  readonly logFormat: 'text' | 'json';
  /** The values of the secret settings. */
  readonly secrets: readonly string[];
}

/** More fields for a line of JSON. The text format shows only the message. */
export type LogFields = Readonly<Record<string, string | number | undefined>>;

type Streams = Readonly<Record<'stdout' | 'stderr', DestinationStream>>;

/** Turns pino's lines into `2026-01-31T12:00:00.000Z [Spleef] warn: message`. */
function asText(stream: DestinationStream): DestinationStream {
  return {
    write(json) {
      const { time, source, level, msg, stack } = JSON.parse(json) as LogFields;
      stream.write(`${time} [${source}] ${level}: ${msg}\n${stack ? `${stack}\n` : ''}`);
    },
  };
}

/** Writes everything that `serve` prints. Warnings and errors go to standard error. */
export class ServerLog {
  /** Writes entries whose source is `arenakit`. */
  readonly own: Logger = createLogger('arenakit', (entry) => this.write(entry));
  readonly isJson: boolean;
  readonly #pino: pino.Logger;
  readonly #streams: Streams;
  readonly #hideSecrets: (text: string) => string;
  /** Escapes control characters, and hides secrets. */
  readonly #clean = (text: string): string => this.#hideSecrets(oneLine(text));
  readonly #folder = new RepeatFolder(({ level, source, message }, repeats) => {
    const times = repeats === 1 ? '1 more time' : `${repeats} more times`;
    this.#emit({ level, source, message: `Repeated ${times}: ${message}` }, { repeats });
  });

  constructor({ logLevel, logFormat, secrets }: LogOptions, streams: Streams = process) {
    this.isJson = logFormat === 'json';
    this.#streams = streams;
    this.#hideSecrets = createSecretHider(secrets);
    const formatted = this.isJson ? (stream: DestinationStream) => stream : asText;
    const destinations = [
      { level: 'debug', stream: formatted(streams.stdout) },
      { level: 'warn', stream: formatted(streams.stderr) },
    ];
    this.#pino = pino(
      {
        level: logLevel,
        base: null,
        timestamp: stdTimeFunctions.isoTime,
        formatters: { level: (level) => ({ level }) },
      },
      multistream(destinations, { dedupe: true }),
    );
  }

  write(entry: LogEntry, fields: LogFields = {}): void {
    if (!this.#pino.isLevelEnabled(entry.level) || this.#folder.fold(entry)) return;
    this.#emit(entry, fields);
  }

  /**
   * Prints a line that a person or a program waits for, such as the answer to a command. It appears
   * at every log level. In the text format, it has no time, and keeps its colours.
   */
  print(message: string, fields: LogFields = {}): void {
    if (!this.isJson) return this.#streams.stdout.write(`${this.#hideSecrets(message)}\n`);
    const everyLevel = this.#pino.child({}, { level: 'info' });
    this.#emit({ level: 'info', source: 'arenakit', message }, fields, everyLevel);
  }

  /** Prints a reason why the process exits with 1, in the way that all commands do. */
  printFailure(message: string): void {
    if (this.isJson) return this.#emit({ level: 'error', source: 'arenakit', message }, {});
    this.#streams.stderr.write(`arenakit: ${message.split('\n').map(this.#clean).join('\n')}\n`);
  }

  /** Writes the counts of repeated messages. Call it before the process exits. */
  flush(): void {
    this.#folder.flush();
  }

  /** An error's own properties are not written, because a driver may keep its password there. */
  #emit({ level, source, message, error }: LogEntry, more: LogFields, to = this.#pino): void {
    const fields = Object.entries<LogFields[string]>({ source, ...more }).map(
      ([key, value]) => [key, typeof value === 'string' ? this.#clean(value) : value] as const,
    );
    const stack = framesOf(error).map(this.#clean).join('\n') || undefined;
    to[level]({ ...Object.fromEntries(fields), stack }, this.#clean(message));
  }
}
