import { SeededRandom } from '@arenakit/base';
import type { Minigame } from 'arenakit';
import { createTestServer, type TestPlayer, type TestServer } from 'arenakit/testing';
import { moderation } from 'arenakit/ui';
import { chooseSetting, gameFor } from './games.fixture.js';

export const NAMES = ['Ann', 'Bob', 'Cyd', 'Dee', 'Eve', 'Flo'];
/** The moderator is the only player who vanishes. She never chats, and joins no party. */
export const MODERATOR = 'Moira';

/** The number of sequences in `npm test`. After them, every fourth sequence plays a large game. */
export const QUICK_SEQUENCES = 12;

/** One server that plays one seeded sequence. Inputs change it, and checks watch it. */
export class Run {
  server: TestServer;
  admin: TestPlayer;
  /** The newest connection of each player, by name. */
  readonly players = new Map<string, TestPlayer>();
  /** The inputs so far, in words. */
  readonly steps: string[] = [];
  /** The first fault against each rule, by the rule's name. */
  readonly faults = new Map<string, string>();
  /** The rounds that an admin has stopped during this step. */
  readonly stopped = new Set();
  /** True when the inputs have stopped. */
  finished = false;
  readonly random;
  readonly setting;
  readonly #seen: Record<string, number>;

  constructor(seed: number, seen: Record<string, number>) {
    this.random = new SeededRandom(['matches', seed]).random;
    this.setting = chooseSetting(this.random, { large: seed >= QUICK_SEQUENCES && seed % 4 === 0 });
    this.#seen = seen;
  }

  async start(): Promise<void> {
    const staff = { name: 'Staff', setup: (mg) => void mg.use(moderation) };
    this.server = await createTestServer({
      plugins: [gameFor(this.setting), staff],
      log: ({ level, message }) => this.expect('nothing is logged', level === 'info', message),
    });
    this.admin = await this.server.connect('Admin', { permissions: ['*'] });
    for (const name of [...NAMES, MODERATOR]) await this.connect(name);
  }

  /** A reload replaces this object. */
  get mg(): Minigame {
    return this.server.minigame(this.setting.example.name);
  }

  get moderation() {
    return this.server.minigame('Staff').use(moderation);
  }

  get tick(): number {
    return this.server.engine.tick;
  }

  get online(): TestPlayer[] {
    return [...this.players.values()].filter(({ online }) => online);
  }

  /** Listens to an event of the game, also after a reload. */
  on(name, listener, priority?: number): void {
    this.server.engine.on(name, listener, priority);
  }

  async connect(name: string): Promise<void> {
    this.players.set(name, await this.server.connect(name));
  }

  async command(player: TestPlayer, words: string): Promise<void> {
    this.note(`${player.name}: ${words}`);
    await player.command(`/${this.mg.id} ${words}`);
  }

  note(step: string): void {
    this.steps.push(`${this.tick} ${step}`);
  }

  /** Counts a situation, so that the test can show that the sequences reach it. */
  count(situation: string): void {
    this.#seen[situation] = (this.#seen[situation] ?? 0) + 1;
  }

  /** Records a fault unless the rule holds. It does not throw, because listeners call it. */
  expect(rule: string, holds: boolean, fault: string): void {
    if (holds || this.faults.has(rule)) return;
    const { example, ...options } = this.setting;
    const story = [`${example.name} ${JSON.stringify(options)}`, ...this.steps].join('\n');
    this.faults.set(rule, `${fault} (tick ${this.tick})\n${story}`);
  }
}

/** A check listens to a run, and may return these functions. */
export interface Check {
  afterStep?(): void;
  /** Runs when the inputs have stopped, and everything has had time to finish. */
  whenQuiet?(): void;
  /** Runs last, when everybody is online and outside the rounds. */
  atEnd?(): Promise<void>;
}

export const namesOf = (players): string => `[${players.map(({ name }) => name).sort()}]`;
