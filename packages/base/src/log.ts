export type LogLevel = 'debug' | 'info' | 'warn' | 'error';

/** One message in the log. */
export interface LogEntry {
  readonly level: LogLevel;
  /** The name of the plugin or feature that wrote the entry, or `arenakit`. */
  readonly source: string;
  /** The message is always a single line. */
  readonly message: string;
  readonly error?: unknown;
}

/** Writes to the log. It has one method for each level. */
export type Logger = Readonly<Record<LogLevel, (message: string, error?: unknown) => void>>;

/**
 * Escapes control characters, so that a player's text cannot fake a log line or control a terminal.
 */
export function oneLine(message: string): string {
  return message.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function createLogger(source: string, write: (entry: LogEntry) => void): Logger {
  const at =
    (level: LogLevel): Logger[LogLevel] =>
    (message, error) => {
      const entry = { level, source, message: oneLine(String(message)) };
      write(error === undefined ? entry : { ...entry, error });
    };
  return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
}

/** Formats an entry as `[Spleef] warn: message`, followed by the error's stack if there is one. */
export function formatLogEntry({ level, source, message, error }: LogEntry): string {
  const stack = error instanceof Error ? (error.stack ?? '').split('\n') : [];
  const frames = stack.filter((line) => /^\s+at /.test(line)).map(oneLine);
  return [`[${source}] ${level}: ${message}`, ...frames].join('\n');
}
