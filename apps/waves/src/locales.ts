/** The German messages are model-translated. */
export const locales = {
  en: {
    title: '<dark_green><bold>Waves',
    coming: '<yellow>Wave {{wave}} comes in {{seconds}} seconds.',
    wave: '<red>Wave {{wave}}',
    down: '<gray>{{name}} is down. Clear the wave to bring them back.',
    boss: { name: '<red><bold>The Colossus', comes: '<red>The Colossus is here!' },
    won: '<gold><bold>You have beaten all {{wave}} waves!',
    lost: '<red>The fight is over. You reached wave {{wave}}.',
    kit: {
      knight: { name: '<white>Knight', about: '<gray>A sword and strong armour' },
      archer: { name: '<green>Archer', about: '<gray>A strong bow, and fast feet' },
      healer: { name: '<gold>Healer', about: '<gray>Potions that heal everyone near them' },
    },
    stat: { kills: 'Kills' },
    sidebar: {
      wave: '<gray>Wave: <white>{{wave}}/{{waves}}',
      monsters: '<gray>Monsters: <white>{{monstersLeft}}',
      time: '<gray>Time: <white>{{time}}',
      player: '<green>{{name}}: <gold>{{kills}}',
      down: '<dark_gray>{{name}}: {{kills}}',
    },
  },
  de: {
    title: '<dark_green><bold>Wellen',
    coming: '<yellow>Welle {{wave}} kommt in {{seconds}} Sekunden.',
    wave: '<red>Welle {{wave}}',
    down: '<gray>{{name}} ist gefallen und kehrt nach dieser Welle zurück.',
    boss: { name: '<red><bold>Der Koloss', comes: '<red>Der Koloss ist da!' },
    won: '<gold><bold>Ihr habt alle {{wave}} Wellen besiegt!',
    lost: '<red>Der Kampf ist vorbei. Ihr habt Welle {{wave}} erreicht.',
    kit: {
      knight: { name: '<white>Ritter', about: '<gray>Ein Schwert und eine starke Rüstung' },
      archer: { name: '<green>Schütze', about: '<gray>Ein starker Bogen und schnelle Füße' },
      healer: { name: '<gold>Heiler', about: '<gray>Tränke, die alle in der Nähe heilen' },
    },
    stat: { kills: 'Kills' },
    sidebar: {
      wave: '<gray>Welle: <white>{{wave}}/{{waves}}',
      monsters: '<gray>Monster: <white>{{monstersLeft}}',
      time: '<gray>Zeit: <white>{{time}}',
      player: '<green>{{name}}: <gold>{{kills}}',
      down: '<dark_gray>{{name}}: {{kills}}',
    },
  },
};
