import fc from 'fast-check';
import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { Disk } from './disk.fixture.js';
import { copiesOn, logIn, memberOf, move, MOVES, play, reward } from './moves.fixture.js';
import {
  assertCarries,
  audit,
  boot,
  carriedBy,
  found,
  KIT,
  NAMES,
  PLOT,
  RECOVERY,
} from './town.fixture.js';
import { watch } from './watch.fixture.js';

const SEQUENCES = import.meta.env.MODE === 'soak' ? 100_000 : 400;
const BATCH = Math.min(SEQUENCES, 5000);
const COLLECTIONS = [...RECOVERY, 'host-journal', 'host'];

const step = fc.record({
  action: fc.oneof(
    ...MOVES,
    move(2, 'build', { who: fc.constantFrom(...NAMES) }),
    move(2, 'fault', {
      how: fc.constantFrom('fail', 'lie'),
      collections: fc.subarray(COLLECTIONS),
    }),
    move(2, 'heal'),
    move(3, 'crash', { writesAgo: fc.nat(3) }),
    move(1, 'restart'),
  ),
  /** How far background work gets before the next step. Undefined lets it finish. */
  turns: fc.option(fc.nat(60), { nil: undefined, freq: 2 }),
});

/** A server, and beside it the little that the rules let us predict about it. */
class Town {
  /** What each player who is in a round, or has not been seen since, came with. */
  owed = new Map();
  /** What the plot may hold after a crash: the last saved building, or any since. */
  plot = ['minecraft:air'];
  /** The prizes that are known to be durable. */
  promised = [];
  /** The disk after each write, with what was expected at that moment. */
  moments = [];
  #background = [];
  #prizes = 0;
  #party;

  constructor(blocks, seen) {
    this.seen = seen;
    this.blocks = blocks;
  }

  async start(disk) {
    this.disk = disk;
    this.first = this.moments.length;
    disk.onWrite = () => disk === this.disk && this.#remember();
    this.#remember();
    const server = (this.server = await boot(disk));
    watch(server, { blocks: this.blocks, seen: this.seen, partyNow: () => this.#party });
    const bringing = new Map();
    server.engine.on('player:join', ({ player }) => bringing.set(player.name, carriedBy(player)));
    server.engine.on('player:joined', ({ player: { name } }) => {
      if (server === this.server) this.owed.set(name, bringing.get(name));
    });
  }

  async take({ action, turns }) {
    const { kind } = action;
    logIn(this.server, action);
    this.#check();
    this.#party = action.party;
    if (kind === 'fault') this.disk.fault = action;
    else if (kind === 'heal') this.disk.fault = undefined;
    else if (kind === 'crash') await this.#crash(action.writesAgo);
    else if (kind === 'restart') await this.#restart();
    else if (kind === 'build') await this.#build(action.who);
    else if (kind === 'reward') await this.#reward(action.who, turns);
    else await play(this.server, action, (work) => this.#background.push(work));
    if (kind === 'ticks') {
      const { server } = this;
      assert.equal(
        server.host.worlds.length,
        1 + copiesOn(server).length,
        'A world was left behind',
      );
    }
    if (turns === undefined) await setImmediate();
    for (let turn = 0; turn < turns; turn++) await undefined;
    this.#check();
  }

  async finish() {
    await Promise.all(this.#background);
    this.disk.fault = undefined;
    await this.server.stop();
  }

  #remember() {
    const { disk, blocks, plot, owed, promised } = this;
    this.moments.push({ disk: disk.copy(), blocks, plot, promised, owed: new Map(owed) });
  }

  async #reward(who, turns) {
    const prize = `prize ${++this.#prizes}`;
    if (!reward(this.server, who, prize) || turns !== undefined || this.disk.fault) return;
    await this.server.engine.settle();
    this.promised = [...this.promised, prize];
    this.seen.prizes++;
    this.#remember();
  }

  async #crash(writesAgo) {
    const moment = this.moments[Math.max(this.first, this.moments.length - 1 - writesAgo)];
    this.server = undefined;
    this.owed = new Map(moment.owed);
    this.plot = moment.plot;
    this.promised = moment.promised;
    await this.start(moment.disk.copy());
  }

  async #restart() {
    await this.server.stop().catch((error) => assert.ok(this.disk.fault, error));
    await this.#crash(0);
  }

  async #build(name) {
    const { server } = this;
    const player = server.host.getPlayer(name);
    if (memberOf(server, player)) return;
    const before = player.world.getBlock(PLOT).state;
    if (!player.client.breakBlock(PLOT) && !player.client.placeBlock(PLOT, 'bricks')) return;
    assert.ok(this.plot.includes(before), 'The pit was opened before it was restored');
    const built = player.world.getBlock(PLOT).state;
    this.plot = [...this.plot, built];
    await server.host.save().then(
      () => (this.plot = [built]),
      () => {},
    );
  }

  #check() {
    const { server } = this;
    const seated = server.engine.minigames.flatMap((mg) => mg.rounds).map((round) => round.players);
    const names = seated.flat().map(({ name }) => name);
    assert.equal(new Set(names).size, names.length, 'Someone is in two rounds');
    assert.ok(
      seated.every((players) => players.length <= 2),
      'A round is overfull',
    );
    assert.ok(
      seated.flat().every(({ name, away }) => away === !server.host.getPlayer(name)),
      'Someone is offline but not away, or away but online',
    );

    for (const player of server.host.players) {
      const carried = carriedBy(player);
      const member = memberOf(server, player);
      assert.ok(server.host.getWorld(player.location.world), `${player.name} is stranded`);
      if (member) {
        // A copy's chests show what people kept in them when it was made, and may have taken since.
        assert.ok(
          member.round.arena.template ||
            !carried.some((label) => this.owed.get(player.name).includes(label)),
          `${player.name} has their own things in a round`,
        );
      } else if (!player.dead) {
        assert.ok(!carried.includes(KIT), `${player.name} has a kit outside a round`);
        assertCarries(player, this.owed.get(player.name) ?? []);
        this.owed.delete(player.name);
      }
    }
    const bugs = server.logs.filter(({ error }) => error !== undefined);
    assert.deepEqual(bugs, []);
  }
}

it(
  `keeps the rules through ${SEQUENCES} random sequences, and a crash at every write in them`,
  { timeout: 0 },
  async () => {
    const founded = new Disk();
    const blocks = await found(founded);
    const seen = {
      crashes: 0,
      inRound: 0,
      dirty: 0,
      rejoins: 0,
      copies: 0,
      prizes: 0,
      partyJoins: 0,
    };

    const property = fc.asyncProperty(
      fc.array(step, { minLength: 1, maxLength: 40, size: 'max' }),
      async (steps) => {
        const town = new Town(blocks, seen);
        await town.start(founded.copy());
        for (const next of steps) await town.take(next);
        await town.finish();
        for (const { disk, ...expected } of town.moments) {
          seen.crashes++;
          if (expected.owed.size > 0) seen.inRound++;
          if ((await disk.keys('rollback')).length > 0) seen.dirty++;
          await audit(disk, expected);
        }
      },
    );
    for (let batch = 0; batch * BATCH < SEQUENCES; batch++) {
      await fc.assert(property, { seed: batch + 1, numRuns: BATCH });
      if (SEQUENCES > BATCH) console.log(`${(batch + 1) * BATCH} sequences`, seen);
    }

    // The sequences would prove little if they seldom got as far as a round.
    expect(seen.inRound).toBeGreaterThan(seen.crashes / 10);
    expect(seen.dirty).toBeGreaterThan(seen.crashes / 5);
    for (const what of ['rejoins', 'copies', 'prizes', 'partyJoins']) {
      expect(seen[what], what).toBeGreaterThan(SEQUENCES / 20);
    }
  },
);
