import { listVersions } from '@arenakit/game-data';

export const HOSTS = ['java', 'bedrock'] as const;

export interface Project {
  /** The plugin's name. It has only letters and digits, so it is safe in all the files below. */
  readonly game: string;
  readonly host: (typeof HOSTS)[number];
  readonly sdk: string;
  /** The SDK's own development dependencies. They name the versions that it was tested with. */
  readonly versions: Readonly<Record<string, string | undefined>>;
}

const json = (value: unknown): string => `${JSON.stringify(value, undefined, 2)}\n`;

function manifest({ game, host, sdk, versions }: Project): object {
  const pinned = (...names: string[]): object =>
    Object.fromEntries(names.map((name) => [name, versions[name] ?? 'latest']));
  const id = game.toLowerCase();
  return {
    name: id,
    version: '0.1.0',
    private: true,
    type: 'module',
    scripts: {
      start: 'arenakit serve src/game.ts --watch --bots 3',
      demo: 'arenakit demo src/game.ts',
      test: 'tsc && vitest run',
      ...(host === 'bedrock' && { pack: `arenakit pack src/game.ts --out ${id}.mcpack` }),
    },
    dependencies: { arenakit: sdk },
    devDependencies: pinned('typescript', 'vitest'),
  };
}

const TSCONFIG = {
  compilerOptions: {
    target: 'ES2022',
    module: 'NodeNext',
    resolveJsonModule: true,
    strict: true,
    skipLibCheck: true,
    noEmit: true,
  },
  include: ['src'],
};

const MESSAGES = {
  go: '<green>Fight!',
  won: '<gold>{{name}} is the last one standing!',
  draw: '<gray>Nobody won.',
};

const rules = ({ game }: Project): string => `import { definePlugin, Stage } from 'arenakit';
import en from '../locales/en.json' with { type: 'json' };

const at = (x: number, y: number, z: number) => ({ world: 'world', x, y, z });

export default definePlugin({
  name: '${game}',
  locales: { en },
  config: {
    minPlayers: 2,
    maxPlayers: 8,
    preparationTime: 5,
    playingTime: 120,
    minPlayingTime: 10,
    damageBeforePlay: false,
  },
  stages: { playing: { until: (round) => round.alivePlayers.length <= 1 } },

  setup(mg) {
    const world = mg.world('world');
    world.fill(at(-4, 64, -4), at(4, 64, 4), 'smooth_stone'); // The lobby.
    world.fill(at(42, 64, -8), at(58, 64, 8), 'sandstone'); // The ring.
    mg.defineArena('ring', at(46.5, 65, 0.5), at(42, 60, -8), at(58, 75, 8))
      .addSpawn(at(54.5, 65, 0.5))
      .addSpawn(at(50.5, 65, 4.5))
      .addSpawn(at(50.5, 65, -3.5));
    mg.lobby.addSign(at(0, 65, 3), { arena: 'ring' });

    // A player who dies leaves the round, and gets their own items back.
    mg.during(Stage.PLAYING, (round, stage) => {
      for (const player of round.alivePlayers) player.give('wooden_sword');
      round.broadcast('go');
      stage.on('round:end', (event) => {
        if (round.alivePlayers.length === 1) event.winners = round.alivePlayers;
      });
    });

    mg.on('round:ended', ({ round, winners: [winner] }) => {
      if (winner) round.broadcast('won', { name: winner.name });
      else round.broadcast('draw');
    });
  },
});
`;

const test = ({ game }: Project): string => `import { createTestServer } from 'arenakit/testing';
import { expect, test } from 'vitest';
import game from './game.js';

test('the last one standing wins, and gets their things back', async () => {
  const server = await createTestServer({ plugins: [game] });
  const round = server.minigame('${game}').createRound('ring');
  const ann = await server.connect('Ann');
  const bob = await server.connect('Bob');
  ann.give('diamond');
  await round.addPlayer(ann);
  await round.addPlayer(bob);

  await server.advance({ seconds: 5 }); // Virtual time: no waiting.
  expect(ann.heldItem?.type).toBe('minecraft:wooden_sword');
  while (round.alivePlayers.length > 1) {
    await ann.attack(bob);
    await server.advance({ seconds: 1 });
  }

  expect(ann.messages).toContain('Ann is the last one standing!');
  expect(ann.heldItem?.type).toBe('minecraft:diamond');
});
`;

const PLAYING = {
  java: `To play in Minecraft Java Edition ${listVersions()}, run \`npm start\` and connect to
\`localhost\`.`,
  bedrock: `To play in Minecraft Bedrock Edition, run \`npm run pack\`, open the \`.mcpack\` file, and add it to a
flat world as a behaviour pack.`,
};

const readme = ({ game, host }: Project): string => `# ${game}

A Minecraft minigame, made with arenakit. The last one standing wins.

\`\`\`sh
npm install
npm start      # bots play; open the console's address that it prints, to watch or to join them
npm run demo   # bots play one round in the terminal
npm test
\`\`\`

The rules are in \`src/game.ts\` and the messages in \`locales/en.json\`. While \`npm start\` runs, saving
either reloads the game. Try an \`iron_sword\`.

${PLAYING[host]}

The manual is in \`node_modules/arenakit/docs\`. Begin with \`tutorial.md\`.
`;

/** Returns the files of a new project, by path. */
export function filesOf(project: Project): Record<string, string> {
  return {
    'package.json': json(manifest(project)),
    'tsconfig.json': json(TSCONFIG),
    '.gitignore': 'node_modules/\narenakit-data/\n*.mcpack\n',
    'README.md': readme(project),
    'locales/en.json': json(MESSAGES),
    'src/game.ts': rules(project),
    'src/game.test.ts': test(project),
  };
}
