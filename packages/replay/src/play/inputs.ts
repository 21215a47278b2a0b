import { messageOf } from '@arenakit/base';
import type { BlockInput } from '@arenakit/core';
import type { RoundReplayAccess } from '@arenakit/core/internal';
import { decode, type Find } from '../file/calls.js';
import type { Input, InputOf } from '../file/format.js';
import type { Cues } from './cues.js';
import { Players } from './players.js';
import type { ReplaySet } from './set.js';
import type { ReplayStorage } from './storage.js';

/** Does to a round what its recording says was done to it. */
export class Inputs {
  readonly cues: Cues;
  readonly players: Players;
  readonly #set: ReplaySet;
  readonly #access: RoundReplayAccess;
  readonly #storage: ReplayStorage;
  /** Hears of what will not be as it was. */
  readonly #remark: (text: string) => void;

  constructor(set: ReplaySet, storage: ReplayStorage, cues: Cues, remark: (text: string) => void) {
    this.cues = cues;
    this.players = new Players(set.host);
    this.#set = set;
    this.#access = set.engine.replayAccess(set.round);
    this.#storage = storage;
    this.#remark = remark;
    set.engine.minigame(set.round.plugin).extensions.replayHooks(set.round).register(cues);
    set.engine.on('player:join', ({ round, cancel }) => round !== set.round && cancel(), Infinity);
  }

  apply(input: Input): void {
    try {
      this.#apply(input);
    } catch (error) {
      this.#failed(input, error);
    }
  }

  #failed(input: Input, error: unknown): void {
    const what = input.input === 'call' ? `${input.on}.${input.method}` : input.input;
    this.#remark(`a recorded ${what} failed: ${messageOf(error)}`);
  }

  #apply(input: Input): unknown {
    const { host, round } = this.#set;
    const body = 'player' in input ? this.players.clientOf(input.player ?? '')?.player : undefined;
    switch (input.input) {
      case 'join':
        return this.#join(input);
      case 'saved':
        return this.cues.finishSave(input.player, input.fault);
      case 'restored':
        return this.cues.finishRestore();
      case 'destroy':
        return this.#access.destroy(input.reason);
      case 'connect':
        return this.players.connect(input.profile);
      case 'disconnect':
        return body && host.disconnect(body);
      case 'profile': {
        const { locale: clientLocale, permissions } = input.profile;
        return body && Object.assign(body, { clientLocale, permissions });
      }
      case 'call':
        return this.#call(input);
      case 'block':
        return host
          .requireWorld(round.arena.world)
          .setBlock(input.position, input.block as unknown as BlockInput);
      case 'stored':
        return this.#storage.end(input);
      case 'note':
        return this.#remark(input.text);
      case 'brought':
        return undefined;
    }
  }

  #join(input: InputOf<'join'>): void {
    const { host, engine, round } = this.#set;
    const bodies = this.players.arrive(input.players, engine.minigame(round.plugin));
    host.reorder(input.order);
    this.cues.join(() => {
      round.addPlayers(bodies, { spawn: input.spawn, spectate: input.spectate }).then(
        (result) => {
          const names = bodies.map(({ name }) => name).join(', ');
          if (!result.ok) this.#remark(`${names} could not join: ${result.reason}`);
        },
        (error: unknown) => this.#failed(input, error),
      );
    });
  }

  #call({ on, player = '', method, args }: InputOf<'call'>): void {
    const { engine, round } = this.#set;
    const find: Find = (as, id) => {
      if (as === 'round') return id === round.id ? round : undefined;
      if (as === 'member') return round.players.find((member) => member.id === id);
      return this.players.clientOf(id)?.player;
    };
    const client = this.players.clientOf(player);
    const target = {
      client: () => client,
      display: () => client?.player.display,
      body: () => client?.player,
      member: () => find('member', player),
      round: () => round,
      config: () => round.config,
    }[on]() as Record<string, (...values: unknown[]) => unknown> | undefined;
    const values = decode(args, find) as unknown[];
    // A blow at someone who never joined, and so is not here.
    if (method === 'attack' && values[0] === undefined) return;
    if (client && method === 'command') {
      const [word = ''] = String(values[0]).trim().replace(/^\//, '').split(/\s/);
      if (!engine.commands.names(client.player).includes(word.toLowerCase())) {
        this.#remark(`${client.player.name} typed /${word}, which may be another plugin's command`);
      }
    }
    target?.[method]?.(...values);
  }
}
