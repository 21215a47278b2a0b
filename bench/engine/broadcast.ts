import { parse, toPlain, type Text } from 'arenakit/text';
import { createInstance } from 'i18next';
import type { Benchmark } from '../benchmark.js';
import { expectCount, timeInterleaved } from '../instruments.js';
import { gridRound, startServer } from '../server.js';

const BROADCASTS = 300;
const locales = {
  en: { fell: '<gray>[<gold>Spleef</gold>] <red>{{name}} fell!</red> <b>{{left}}</b> remain.' },
  de: { fell: '<gray>[<gold>Spleef</gold>] <red>{{name}} fiel!</red> <b>{{left}}</b> übrig.' },
  fr: { fell: '<gray>[<gold>Spleef</gold>] <red>{{name}} tombe !</red> Reste <b>{{left}}</b>.' },
};

export default {
  title: 'A broadcast in three languages, beside translating and parsing for each player',
  size: 100,
  of: 'players',
  async measure(size) {
    const server = await startServer({ locales, config: { maxPlayers: 0 } });
    const round = gridRound(server.mg, 0);
    const codes = Object.keys(locales);
    const players = Array.from({ length: size }, (_, i) => server.connect(`P${i}`, codes[i % 3]));
    await round.addPlayers(players);

    const resources = Object.entries(locales).map(([code, translation]) => [code, { translation }]);
    const i18next = createInstance();
    await i18next.init({ resources: Object.fromEntries(resources) });

    // Each broadcast has new values. Both sides use the parser's cache, which only helps when the
    // same message is parsed again.
    const valuesOf = (serial: number) => ({ name: `Player${serial}`, left: serial % 100 });
    const ours = (serial: number): void => round.broadcast('fell', valuesOf(serial));
    const plain = (serial: number): void => {
      for (const player of players) {
        player.sendMessage(parse(i18next.t('fell', { ...valuesOf(serial), lng: player.locale })));
      }
    };

    const received: string[] = [];
    const record = (_: unknown, text: Text): unknown => received.push(toPlain(text));
    server.host.changes.on('message', record);
    for (const send of [ours, plain]) send(0);
    server.host.changes.off('message', record);
    expectCount(
      'equal messages',
      received.filter((text, i) => text === received[i + size]).length,
      size,
    );

    let serial = 0;
    const repeatedly = (send: typeof ours) => (): void => {
      for (let count = 0; count < BROADCASTS; count++) send(++serial);
    };
    const times = timeInterleaved({ ours: repeatedly(ours), plain: repeatedly(plain) });
    return {
      cost: { label: 'A broadcast', value: (times.ours * 1000) / BROADCASTS, unit: 'µs' },
      figures: [
        { label: 'Once per player', value: (times.plain * 1000) / BROADCASTS, unit: 'µs' },
        { label: 'Over that', value: times.ours / times.plain, unit: '×', atMost: 1 / 10 },
      ],
    };
  },
} satisfies Benchmark;
