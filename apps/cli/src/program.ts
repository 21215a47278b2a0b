import { listVersions } from '@arenakit/game-data';
import { FILE_KINDS } from '@arenakit/files/internal';
import { Command, Option } from 'commander';
import { wholeNumber } from './arguments.js';
import { BUNDLED_GAMES } from './bundled.js';
import type { CheckOptions } from './check.js';
import type { CopyOptions } from './copy.js';
import type { DemoOptions } from './demo/demo.js';
import type { ImportOptions } from './import.js';
import type { MapOptions } from './map/map.js';
import type { NewOptions } from './new/new.js';
import { runningSdk } from './new/sdk.js';
import { HOSTS } from './new/template.js';
import type { PackOptions } from './pack/pack.js';
import type { ReplayOptions } from './replay/replay.js';
import { serveFlags } from './serve/flags.js';
import type { RestoreOptions } from './restore.js';
import type { ServeFlags } from './serve/serve.js';

const MAX_BOTS = 1000;
const DATA_FOLDER = 'arenakit-data';
const SETTINGS_HELP = `
Each flag is also a key in server.yml, in the data folder, and an environment variable:
--max-players is maxPlayers and $ARENAKIT_MAX_PLAYERS. Keep passwords in one of those.`;

/** A reader such as `head` may close the pipe early, which is not a failure. */
function exitWhenPipeCloses(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
    process.exit();
  });
}

/** Each command imports its code only when it runs, so that it does not pay for the others. */
export function createProgram(): Command {
  const program = new Command('arenakit')
    .description('Runs minigames written with arenakit.')
    .version(String(runningSdk().manifest.version));

  program
    .command('new')
    .description('make a project with a small game, its test and its scripts')
    .argument('<folder>', 'where to make it; the game is named after it')
    .addOption(
      new Option('--host <edition>', 'bedrock adds a script to pack it')
        .choices(HOSTS)
        .default('java'),
    )
    .option('--sdk <spec>', 'where npm gets arenakit (default: where this one came from)')
    .option('--deploy', 'also write a Dockerfile and a systemd unit, or add them to a project')
    .action(async (folder: string, options: NewOptions) => {
      const { createProject } = await import('./new/new.js');
      createProject(folder, options);
    });

  program
    .command('demo')
    .description('have bots play one round in virtual time')
    .argument(
      '[game]',
      `${BUNDLED_GAMES.join(', ')}, or the path of a plugin or blueprint`,
      'spleef',
    )
    .option('--seed <number>', 'the same seed plays the same round', wholeNumber(), 1)
    .option(
      '--bots <number>',
      'how many play (default: 4, if the game allows)',
      wholeNumber(1, MAX_BOTS),
    )
    .option('--json', 'print every event, one JSON object a line')
    .option('--record <file>', 'write the round to a file, for replay')
    .hook('preAction', exitWhenPipeCloses)
    .action(async (game: string, options: DemoOptions) => {
      const { runDemo } = await import('./demo/demo.js');
      const { loadGame } = await import('./games.js');
      await runDemo(await loadGame(game), options);
    });

  const serve = program
    .command('serve')
    .description(`run a server for Minecraft Java Edition ${listVersions()}`)
    .argument(
      '[game...]',
      `${BUNDLED_GAMES.join(', ')}, or paths of plugins, blueprints, rules or skill trees (default: all bundled)`,
    )
    .option(
      '--data <folder>',
      'Where worlds, players and server.yml are kept.',
      process.env.ARENAKIT_DATA?.trim() || DATA_FOLDER,
    )
    .addHelpText('after', SETTINGS_HELP)
    .action(async (games: string[], flags: ServeFlags) => {
      const { runServer } = await import('./serve/serve.js');
      await runServer(games, flags);
    });
  for (const flag of serveFlags()) serve.addOption(flag);

  program
    .command('replay')
    .description('play a recording again, and name the first event that differs')
    .argument('<file>', 'made by --record')
    .argument('[game]', 'the path of its game, unless that is bundled')
    .option('--with <game...>', 'other plugins that the game needs')
    .option('--console', 'watch it in the browser')
    .option('--console-port <number>', 'likewise, on this port', wholeNumber(0, 65_535))
    .action(async (file: string, game: string | undefined, options: ReplayOptions) => {
      const { runReplay } = await import('./replay/replay.js');
      if (!(await runReplay(file, game, options))) process.exitCode = 1;
    });

  program
    .command('check')
    .description(
      'validate server.yml, config, locales, blueprints, rules, skill trees, maps and MGLib files',
    )
    .argument('<path...>', 'files, or folders to search')
    .option('--json', 'print what was understood')
    .option('--plugin <game>', 'whose files they are, to check its settings and message keys')
    .addOption(
      new Option('--as <kind>', 'what they are, if their names do not say').choices(FILE_KINDS),
    )
    .option('--fix', 'convert & colour codes, and placeholders such as %player%, in the files')
    .option('--strict', 'fail on warnings too')
    .hook('preAction', exitWhenPipeCloses)
    .action(async (paths: string[], options: CheckOptions) => {
      const { runCheck } = await import('./check.js');
      if (!(await runCheck(paths, options))) process.exitCode = 1;
    });

  program
    .command('map')
    .description('print a summary of a map, and draw it from above')
    .argument('<file>', 'a world folder, a zip of one, or a schematic')
    .option('--png <file>', 'where to write the picture')
    .action(async (file: string, options: MapOptions) => {
      const { runMap } = await import('./map/map.js');
      await runMap(file, options);
    });

  program
    .command('import')
    .description("take over an MGLib plugin's arenas, lobby signs and locales")
    .argument('<folder>', "the MGLib plugin's folder, which is only read")
    .requiredOption('--plugin <name>', 'the name of the arenakit plugin that gets them')
    .option('--data <folder>', "the server's data folder", DATA_FOLDER)
    .action(async (folder: string, options: ImportOptions) => {
      const { runImport } = await import('./import.js');
      await runImport(folder, options);
    });

  program
    .command('copy')
    .description("copy plugins' data from one backend to another")
    .argument(
      '<from>',
      'a data folder, xml:FOLDER, a mysql:// URL, or mysql: for $ARENAKIT_MYSQL; only read',
    )
    .argument('<to>', 'likewise')
    .option('--all', "also arenas, worlds and the rest of a server's own data")
    .option('--overwrite', 'replace documents that differ')
    .action(async (from: string, to: string, options: CopyOptions) => {
      const { runCopy } = await import('./copy.js');
      if (!(await runCopy(from, to, options))) process.exitCode = 1;
    });

  program
    .command('restore')
    .description('unpack a backup into an empty data folder')
    .argument('<file>', "made by the server's command backup, or by its schedule")
    .option('--data <folder>', 'a folder that is new or empty', DATA_FOLDER)
    .action(async (file: string, options: RestoreOptions) => {
      const { runRestore } = await import('./restore.js');
      await runRestore(file, options);
    });

  program
    .command('pack')
    .description('build an add-on for Minecraft Bedrock Edition')
    .argument('<game>', `${BUNDLED_GAMES.join(', ')}, or the path of a plugin or blueprint`)
    .requiredOption('--out <file>', 'where to write it, such as spleef.mcpack')
    .action(async (game: string, options: PackOptions) => {
      const { runPack } = await import('./pack/pack.js');
      await runPack(game, options);
    });

  return program;
}
