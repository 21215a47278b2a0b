import { gridRound, startServer } from '../../server.js';
import { usageOf, type Usage } from './usage.js';

export default {
  async measure(size: number): Promise<Usage> {
    const server = await startServer({ keepIn: 'files' });
    return usageOf(size, async (onSecond) => {
      for (let index = 0; index < size; index++) {
        const round = gridRound(server.mg, index);
        round.on('round:tick', () => onSecond());
        round.start();
        // Spread the rounds' starts over all twenty ticks of a second, as on a real server.
        if ((index + 1) % (size / 20) === 0) await server.tick();
      }
      setInterval(() => server.host.tick(), 50);
    });
  },
};
