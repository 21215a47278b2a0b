import { Command } from 'commander';
import { wholeNumber } from './arguments.js';
import { runDemo, type DemoOptions } from './demo/demo.js';
import { BUNDLED_GAMES, loadGame } from './games.js';

const MOST_BOTS = 1000;

export function createProgram(): Command {
  const program = new Command('arenakit').description('Runs minigames written with arenakit.');

  program
    .command('demo')
    .description('have bots play one round in virtual time')
    .argument('[game]', `${BUNDLED_GAMES.join(', ')}, or the path of a plugin`, 'spleef')
    .option('--seed <number>', 'the same seed plays the same round', wholeNumber(), 1)
    .option(
      '--bots <number>',
      'how many play (default: 4, if the game allows)',
      wholeNumber(1, MOST_BOTS),
    )
    .option('--json', 'print every event, one JSON object a line')
    .action(async (game: string, options: DemoOptions) => runDemo(await loadGame(game), options));

  return program;
}
