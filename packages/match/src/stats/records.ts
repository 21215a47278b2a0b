import { ExtensionList, guard, guarded } from '@arenakit/base';
import {
  InvalidArgumentError,
  type Cancel,
  type Feature,
  type KnownPlayer,
  type Minigame,
  type Values,
} from '@arenakit/core';
import { data, type DataCollection } from '@arenakit/data';
import * as z from 'zod/mini';
import { results } from '../play/results.js';

export const INITIAL_RATING = 1000;

/** One player's stats in one game. */
export interface PlayerRecord {
  /** The name that the player had when they last played. */
  name: string;
  wins: number;
  losses: number;
  draws: number;
  /** The rating is not rounded. It changes only in a game that defines its stats. */
  rating: number;
  counters: Record<string, number>;
}

/** A message key and its values. */
export type ReportLine = readonly [key: string, values: Values];

type LineSource = (record: PlayerRecord, locale: string) => ReportLine[];

/** A recipe only adds to the numbers of a record, so a listener can apply it to any record. */
type UpdateListener = (player: KnownPlayer, recipe: (draft: PlayerRecord) => unknown) => void;

const FIELD_BY_OUTCOME = { win: 'wins', loss: 'losses', draw: 'draws' } as const;

/** Counts each player's wins, losses and draws. The stored collection is opened on first use. */
export class Records {
  readonly #lineSources = new ExtensionList<LineSource>();
  readonly #updateListeners = new ExtensionList<UpdateListener>();
  readonly #mg: Minigame;
  #collection: DataCollection<PlayerRecord> | undefined;

  /** @internal */
  constructor(mg: Minigame) {
    this.#mg = mg;
    mg.use(results);
    mg.on('match:decided', (event) => {
      for (const { player, outcome } of event.results) {
        this.update(player, (draft) => draft[FIELD_BY_OUTCOME[outcome]]++);
      }
    });
  }

  /**
   * Reads the player's record from storage, including the changes of other servers. Resolves with
   * undefined if the player has never played.
   */
  async fetch({ id }: KnownPlayer): Promise<Readonly<PlayerRecord> | undefined> {
    return this.#open('on-demand').fetch(id);
  }

  /** @internal Returns the lines that `/<game> stats` shows. */
  async report(player: KnownPlayer, locale: string): Promise<ReportLine[]> {
    const record = await this.fetch(player);
    if (!record) return [['arenakit.stats.none', { name: player.name }]];
    const { wins, losses, draws } = record;
    return [
      ['arenakit.stats.record', { name: player.name, wins, losses, draws }],
      ...this.#lineSources.all.flatMap((source) => source(record, locale)),
    ];
  }

  /** @internal Adds lines to the end of every report. */
  addReportLines(source: LineSource): Cancel {
    return this.#lineSources.register(source);
  }

  /**
   * @internal Changes a record. An error is only logged, so that one player's damaged record does
   * not stop the updates for the other players.
   */
  update({ id, name }: KnownPlayer, recipe: (draft: PlayerRecord) => unknown): void {
    const change = (draft: PlayerRecord): void => {
      draft.name = name;
      recipe(draft);
    };
    const write = (): void => void this.#open('on-demand').update(id, change);
    guard(this.#mg.log, `Counting for ${name}`, write, undefined);
    for (const listener of this.#updateListeners.all) listener({ id, name }, recipe);
  }

  /** @internal Listens to each change that this server makes to a record. */
  onUpdate(listener: UpdateListener): Cancel {
    return this.#updateListeners.register(guarded(this.#mg.log, 'A stats listener', listener));
  }

  /** @internal The collection. It loads every record, unless it was already opened on demand. */
  get collection(): DataCollection<PlayerRecord> {
    return this.#open('at-start');
  }

  /**
   * @internal Returns the collection with every record in memory, as rankings need. Throws if it
   * was already opened on demand.
   */
  openAll(): DataCollection<PlayerRecord> {
    const { collection } = this;
    if (!collection.onDemand) return collection;
    throw new InvalidArgumentError(`${this.#mg.name} must define its stats in its setup.`);
  }

  #open(load: 'at-start' | 'on-demand'): DataCollection<PlayerRecord> {
    if (this.#collection) return this.#collection;
    const count = z._default(z.int(), 0);
    const schema = z.object({
      name: z._default(z.string(), ''),
      wins: count,
      losses: count,
      draws: count,
      rating: z._default(z.number(), INITIAL_RATING),
      counters: z._default(z.record(z.string(), z.number()), () => ({})),
    });
    // Without rankings, every read goes to storage, so there is no cache to refresh.
    const refreshEvery = load === 'on-demand' ? false : undefined;
    const options = { schema, load, refreshEvery, mayLoadLate: true } as const;
    this.#collection = this.#mg.use(data).collection('arenakit.stats', options);
    return this.#collection;
  }
}

/**
 * Reads the wins, losses and draws that every game with commands counts.
 *
 * @example
 * ```ts
 * import { records } from 'arenakit/match';
 *
 * const record = await mg.use(records).fetch(visitor);
 * mg.log.info(`${visitor.name} has won ${record?.wins ?? 0} rounds.`);
 * ```
 */
export const records: Feature<Records> = {
  name: 'records',
  shared: true,
  install: () => (mg) => new Records(mg),
};
