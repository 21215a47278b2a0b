export const locales = {
  en: {
    joined_one: '<gray>{{name}} joined. One more player is needed.',
    joined_other: '<gray>{{name}} joined. That makes {{count}} players.',
    watching: '<gray>{{name}} is watching.',
    countdown_one: '<gold>Starting in <bold>{{count}}</bold> second',
    countdown_other: '<gold>Starting in <bold>{{count}}</bold> seconds',
    go: '<green><bold>Dig!',
    fell: '<red>{{name}} fell!',
    won: '<gold><bold>{{name}} wins!',
    draw: '<gold>It is a draw.',
    sidebar: {
      arena: '<gray>Arena: <white>{{name}}',
      players: '<gray>Players: <white>{{number}}',
      time: '<gray>Time: <white>{{time}}',
    },
    shovel: {
      name: '<aqua>Leaping shovel',
      lore: '<gray>Right-click to leap, every {{seconds}} seconds',
      ready: '<green>You can leap again.',
    },
  },
  de: {
    joined_one: '<gray>{{name}} ist dabei. Es fehlt noch jemand.',
    joined_other: '<gray>{{name}} ist dabei. Jetzt seid ihr {{count}}.',
    watching: '<gray>{{name}} schaut zu.',
    countdown_one: '<gold>Start in <bold>{{count}}</bold> Sekunde',
    countdown_other: '<gold>Start in <bold>{{count}}</bold> Sekunden',
    go: '<green><bold>Grabt los!',
    fell: '<red>{{name}} ist gefallen!',
    won: '<gold><bold>{{name}} gewinnt!',
    draw: '<gold>Unentschieden.',
    sidebar: {
      arena: '<gray>Arena: <white>{{name}}',
      players: '<gray>Spieler: <white>{{number}}',
      time: '<gray>Zeit: <white>{{time}}',
    },
    shovel: {
      name: '<aqua>Sprungschaufel',
      lore: '<gray>Rechtsklick zum Springen, alle {{seconds}} Sekunden',
      ready: '<green>Du kannst wieder springen.',
    },
  },
};
