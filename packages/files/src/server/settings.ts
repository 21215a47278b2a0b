import { isPlayerName } from '@arenakit/base';
import * as z from 'zod/mini';
import { cronPattern } from './cron.js';

/**
 * One setting of `arenakit serve`. The key `maxPlayers` is that key in `server.yml`, the flag
 * `--max-players` and the environment variable `ARENAKIT_MAX_PLAYERS`.
 */
export interface ServerSetting {
  readonly schema: z.ZodMiniType;
  /** Whole sentences, for `--help` and for the comment in `server.yml`. */
  readonly about: string;
  readonly default?: string | number | boolean;
  /** The word for the flag's value in `--help`. A setting that is true or false needs none. */
  readonly argument?: string;
  /** True if the value must never be printed. */
  readonly secret?: true;
  /** False if the setting has no flag. */
  readonly flag?: false;
}

function wholeNumber(min: number, max: number): z.ZodMiniInt {
  const error = `expected a whole number from ${min} to ${max}`;
  return z.int({ error }).check(z.gte(min, { error }), z.lte(max, { error }));
}

const text = z.string().check(z.minLength(1, 'expected some text'));
/** Between double quotes, YAML reads the `\b` in `D:\backups` as a control character. */
const path = text.check(
  z.regex(/^\P{Cc}*$/u, 'expected a path (put one with backslashes in single quotes)'),
);
const playerName = z
  .string()
  .check(
    z.refine(
      isPlayerName,
      "a player's name has 1 to 16 letters, digits or symbols from ASCII, and no spaces",
    ),
  );

/** Every setting of `arenakit serve`, in the order of `server.yml` and of `--help`. */
export const SERVER_SETTINGS = {
  games: {
    schema: z.array(text),
    about:
      'Names of bundled games, or paths of plugins, blueprints, rules or skill trees. By default, all bundled games run.',
    flag: false,
  },
  port: {
    schema: wholeNumber(0, 65_535),
    about: 'The port for Minecraft clients. 0 picks a free one.',
    default: 25_565,
    argument: 'number',
  },
  address: {
    schema: text,
    about: 'Where to listen. 127.0.0.1 lets in only this machine, and 0.0.0.0 lets in everyone.',
    default: '127.0.0.1',
    argument: 'address',
  },
  motd: {
    schema: z.string().check(z.maxLength(512, 'expected at most 512 characters')),
    about: "The text in a client's server list. It can have tags such as <gold>.",
    default: 'An arenakit server',
    argument: 'text',
  },
  maxPlayers: {
    schema: wholeNumber(1, 10_000),
    about: 'How many clients can be connected at once.',
    default: 100,
    argument: 'number',
  },
  viewDistance: {
    schema: wholeNumber(2, 32),
    about: 'How far players can see, in chunks.',
    default: 6,
    argument: 'chunks',
  },
  onlineMode: {
    schema: z.boolean(),
    about:
      "Mojang checks each player's name. By default, this is on for every address but loopback. Turn it on behind a tunnel.",
  },
  sessionServer: {
    schema: text,
    about: "The URL of the server that checks names in online mode. The default is Mojang's.",
    argument: 'url',
  },
  enforceWhitelist: {
    schema: z.boolean(),
    about: 'While the whitelist is on, it also disconnects online players who are not on it.',
    default: false,
  },
  connectionsPerAddress: {
    schema: wholeNumber(0, 10_000),
    about: 'How many players can be connected from one IP address. 0 is no limit.',
    default: 16,
    argument: 'number',
  },
  loginsPerMinute: {
    schema: wholeNumber(0, 10_000),
    about: 'How often one IP address can log in. 0 is no limit.',
    default: 60,
    argument: 'number',
  },
  proxy: {
    schema: z.enum(['velocity', 'bungeecord']),
    about: 'Takes players from a proxy, whose secret or token is in $ARENAKIT_PROXY_SECRET.',
    argument: 'kind',
  },
  proxySecret: {
    schema: z.string(),
    about: "Velocity's forwarding secret, or BungeeGuard's token.",
    secret: true,
    flag: false,
  },
  op: {
    schema: z.array(playerName),
    about: 'Players who get every permission at each start.',
    argument: 'name',
  },
  bots: {
    schema: wholeNumber(0, 1000),
    about: 'How many server-side players join and play.',
    default: 0,
    argument: 'number',
  },
  consolePort: {
    schema: wholeNumber(0, 65_535),
    about: 'The port of the console in the browser. The default is 25580, or else a free one.',
    argument: 'number',
  },
  consoleToken: {
    schema: z.string(),
    about: "The console's password. By default, it is random at each start.",
    secret: true,
    flag: false,
  },
  printConsoleToken: {
    schema: z.boolean(),
    about: "Prints the console's random token at the start. Turn it off if the output is stored.",
    default: true,
  },
  logLevel: {
    schema: z.enum(['debug', 'info', 'warn', 'error']),
    about: 'The least important messages that are logged.',
    default: 'info',
    argument: 'level',
  },
  logFormat: {
    schema: z.enum(['text', 'json']),
    about: 'With json, each line of the log is a JSON object.',
    default: 'text',
    argument: 'format',
  },
  healthPort: {
    schema: wholeNumber(0, 65_535),
    about: 'A port for /health, /ready and /metrics, apart from the console. 0 picks a free one.',
    argument: 'number',
  },
  healthAddress: {
    schema: text,
    about: 'Where the health port listens. Use 0.0.0.0 for probes from other machines.',
    default: '127.0.0.1',
    argument: 'address',
  },
  maxStallSeconds: {
    schema: wholeNumber(0, 3600),
    about: 'The process ends if code blocks it for this long. With 0, it never does.',
    default: 20,
    argument: 'seconds',
  },
  mysql: {
    schema: z.string(),
    about: "A mysql:// URL. Plugins' data is then kept in MySQL or MariaDB.",
    argument: 'url',
    secret: true,
  },
  redis: {
    schema: z.string(),
    about: 'A redis:// or rediss:// URL. The server then joins a network of servers.',
    argument: 'url',
    secret: true,
  },
  name: { schema: text, about: "This server's name on the network.", argument: 'id' },
  lobby: {
    schema: z.boolean(),
    about: 'Runs no rounds, and sends players to the servers of the network that do.',
    default: false,
  },
  publicAddress: {
    schema: text,
    about: 'Where other servers send clients. By default, it is where this server listens.',
    argument: 'host[:port]',
  },
  drainSeconds: {
    schema: wholeNumber(0, 86_400),
    about: 'How long a draining server lets its rounds go on before it ends them.',
    default: 900,
    argument: 'seconds',
  },
  backupSchedule: {
    schema: cronPattern,
    about:
      "When to take backups, as a cron pattern in this machine's time. '0 4 * * *' means each day at 4:00. By default, none are taken.",
    argument: 'cron',
  },
  backupKeep: {
    schema: wholeNumber(1, 10_000),
    about: 'How many scheduled backups are kept. Older ones are deleted.',
    default: 7,
    argument: 'number',
  },
  backupFolder: {
    schema: path,
    about: 'Where backups go. The default is the folder backups in the data folder.',
    argument: 'folder',
  },
  watch: {
    schema: z.boolean(),
    about: 'Reloads a game, its locales or its config when it is saved.',
    default: false,
  },
  record: {
    schema: path,
    about: 'Records every round into a folder, or the first round into a file.',
    argument: 'path',
  },
} as const satisfies Record<string, ServerSetting>;

type Table = typeof SERVER_SETTINGS;
type WithDefault = { [K in keyof Table]: Table[K] extends { default: unknown } ? K : never };

/** The settings that one source gives: the flags, the environment or the file. */
export type GivenSettings = { readonly [K in keyof Table]?: z.infer<Table[K]['schema']> };

/** The settings of a server, with the defaults filled in. */
export type ServerSettings = GivenSettings &
  Required<Pick<GivenSettings, WithDefault[keyof Table]>>;

export const SETTING_ENTRIES: readonly (readonly [key: string, setting: ServerSetting])[] =
  Object.entries(SERVER_SETTINGS);

/** Returns `max-players` for `maxPlayers`. */
export const flagNameOf = (key: string): string =>
  key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** Returns `ARENAKIT_MAX_PLAYERS` for `maxPlayers`. */
export const variableOf = (key: string): string =>
  `ARENAKIT_${key.replace(/[A-Z]/g, '_$&').toUpperCase()}`;

export const isList = ({ schema }: ServerSetting): boolean => schema.def.type === 'array';
