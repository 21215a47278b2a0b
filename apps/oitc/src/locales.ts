/** The German messages are model-translated. */
export const locales = {
  en: {
    title: '<gold><bold>One in the Chamber',
    go: '<green>One arrow kills, and a kill earns an arrow. {{kills}} kills win.',
    shot: '<gray>{{killer}} shot {{name}}.',
    beaten: '<gray>{{killer}} beat {{name}}.',
    won: '<gold><bold>{{name}} wins!',
    draw: '<gold>It is a draw.',
    sidebar: {
      player: '<white>{{name}}: <gold>{{score}}',
      time: '<gray>Time: <white>{{time}}',
    },
  },
  de: {
    title: '<gold><bold>Ein Pfeil im Köcher',
    go: '<green>Ein Pfeil ist tödlich, und jeder Kill bringt einen Pfeil. {{kills}} Kills gewinnen.',
    shot: '<gray>{{killer}} hat {{name}} abgeschossen.',
    beaten: '<gray>{{killer}} hat {{name}} besiegt.',
    won: '<gold><bold>{{name}} gewinnt!',
    draw: '<gold>Unentschieden.',
    sidebar: {
      player: '<white>{{name}}: <gold>{{score}}',
      time: '<gray>Zeit: <white>{{time}}',
    },
  },
};
