import { Stage, type MGPlayer, type Minigame, type Round } from '@arenakit/core';
import { scores, type Side } from '@arenakit/match';
import { concat, literal } from '@arenakit/text';
import { bossBars, messagesOf, sidebars, titles, type Message } from '@arenakit/ui';
import { matchPartsOf } from '../standard/match-parts.js';

export const DISPLAYS = ['countdown', 'timer', 'scores', 'result'] as const;
export type Display = (typeof DISPLAYS)[number];

const MOST_LINES = 15;

const isShown = ({ vanished }: MGPlayer): boolean => !vanished;

/** Returns the team's name if the players are one whole team, and otherwise the players' names. */
function nameOf(mg: Minigame, players: readonly MGPlayer[]): Message {
  const [first] = players;
  const team = first && matchPartsOf(mg).teams?.of(first);
  const whole =
    team && first.round.players.every((one) => (one.team === team.id) === players.includes(one));
  const names = players.filter(isShown).map(({ name }) => name);
  return whole ? team.name : () => literal(names.join(', '));
}

function scoreLines(mg: Minigame, round: Round): Message[] {
  const line =
    ({ players, score }: Side): Message =>
    (locale) =>
      concat(nameOf(mg, players)(locale), `: ${Math.round(score * 100) / 100}`);
  const sides = mg.use(scores).sides(round);
  return sides
    .filter(({ players }) => players.some(isShown))
    .slice(0, MOST_LINES)
    .map(line);
}

/** Sets up the displays that need no rule: the countdown, the timer, the scores and the result. */
export function showDisplays(mg: Minigame, shown: readonly Display[]): void {
  const t = messagesOf(mg);
  mg.during(Stage.PREPARING, (round, scope) => {
    if (shown.includes('countdown')) mg.use(titles).countdown(round, { scope });
    if (shown.includes('timer')) mg.use(bossBars).timer(round, { scope });
  });
  mg.during(Stage.PLAYING, (round, scope) => {
    if (shown.includes('timer')) mg.use(bossBars).timer(round, { scope });
    if (!shown.includes('scores')) return;
    const title = literal(mg.name, { color: 'gold' });
    mg.use(sidebars).show(round, () => ({ title, lines: scoreLines(mg, round) }), { scope });
  });
  mg.on('round:ended', ({ round, winners, reason }) => {
    if (!shown.includes('result') || (reason !== 'request' && reason !== 'time')) return;
    if (winners.length > 0 && !winners.some(isShown)) return;
    const result =
      winners.length > 0
        ? t('arenakit.blueprint.won', { name: nameOf(mg, winners) })
        : t('arenakit.blueprint.draw');
    for (const { body } of round.players) if (body.online) body.sendMessage(result(body.locale));
  });
}
