import { usageOf, type Usage } from './usage.js';

// These types describe the parts of Colyseus that are used, so this file compiles without Colyseus.
interface Clock {
  time: number;
}

interface Core {
  Room: new () => {
    state: Clock;
    autoDispose: boolean;
    patchRate: number | null;
    setSimulationInterval(run: () => void, milliseconds: number): void;
  };
  matchMaker: {
    setup(): Promise<void>;
    accept(): Promise<void>;
    defineRoomType(name: string, room: unknown): void;
    createRoom(name: string, options: object): Promise<unknown>;
  };
}

interface Schemas {
  schema(fields: Record<keyof Clock, 'number'>): new (values: Clock) => Clock;
}

const importPeer = <T>(name: string): Promise<T> => import(name) as Promise<T>;

export default {
  async measure(size: number): Promise<Usage> {
    const { Room, matchMaker } = await importPeer<Core>('@colyseus/core');
    const State = (await importPeer<Schemas>('@colyseus/schema')).schema({ time: 'number' });
    await matchMaker.setup();
    await matchMaker.accept();
    return usageOf(size, async (onSecond) => {
      class Ticking extends Room {
        onCreate(): void {
          this.autoDispose = false;
          this.state = new State({ time: 0 });
          this.setSimulationInterval(() => {
            this.state.time++;
            onSecond();
          }, 1000);
          // This must come last. Without a simulation, turning patches off starts a 60 Hz timer.
          this.patchRate = null;
        }
      }
      matchMaker.defineRoomType('ticking', Ticking);
      for (let index = 0; index < size; index++) await matchMaker.createRoom('ticking', {});
    });
  },
};
