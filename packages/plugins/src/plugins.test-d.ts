import {
  defineEvent,
  definePlugin,
  defineService,
  Manager,
  plugins,
  type GameTypes,
  type Listeners,
  type Plugins,
} from 'arenakit';
import { expectTypeOf, test } from 'vitest';

interface Bank {
  pay(name: string, amount: number): void;
  balance(name: string): number;
}

declare const { services }: Plugins;
const bank = defineService<Bank>('bank');

test('a service has the type of its token', () => {
  expectTypeOf(services.get(bank)).toEqualTypeOf<Bank>();
  // @ts-expect-error It lacks balance.
  services.provide(bank, { pay() {} });
});

test('a fallback must answer what cannot be left unanswered', () => {
  expectTypeOf(services.optional(bank, { balance: () => 0 })).toEqualTypeOf<Bank>();
  services.optional(defineService<Pick<Bank, 'pay'>>('bank'));
  // @ts-expect-error Doing nothing gives no balance.
  services.optional(bank);
});

test('an event has the payload of its token', () => {
  const paid = defineEvent<{ amount: number }>('bank:paid');
  services.subscribe(paid, ({ amount }) => expectTypeOf(amount).toBeNumber());
  // @ts-expect-error No such field.
  services.publish(paid, { sum: 1 });
});

test("a manager is fetched as its class, and may know its game's state", () => {
  type Game = GameTypes & { state: { laps: number } };
  class Laps extends Manager<Game> {
    best = 0;
    override readonly listeners: Listeners<Game> = {
      'round:ended': ({ round }) => (this.best = round.state.laps),
      // @ts-expect-error No such event.
      'round:endd': () => undefined,
    };
  }
  class Signs extends Manager {
    override onEnable(): void {
      expectTypeOf(this.manager(Laps).best).toBeNumber();
    }
  }
  definePlugin({
    name: 'Race',
    state: { laps: 0 },
    async setup(mg) {
      const { managers } = mg.use(plugins);
      await managers.enable(Laps, Signs);
      expectTypeOf(managers.get(Laps)).toEqualTypeOf<Laps>();
    },
  });
});
