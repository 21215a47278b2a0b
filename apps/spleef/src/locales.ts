export const locales = {
  en: {
    joined_one: '<gray>{{name}} joined. One more player is needed.',
    joined_other: '<gray>{{name}} joined. That makes {{count}} players.',
    countdown_one: '<gold>Starting in <bold>{{count}}</bold> second',
    countdown_other: '<gold>Starting in <bold>{{count}}</bold> seconds',
    go: '<green><bold>Dig!',
    fell: '<red>{{name}} fell!',
    won: '<gold><bold>{{name}} wins!',
    draw: '<gold>It is a draw.',
  },
  de: {
    joined_one: '<gray>{{name}} ist dabei. Es fehlt noch jemand.',
    joined_other: '<gray>{{name}} ist dabei. Jetzt seid ihr {{count}}.',
    countdown_one: '<gold>Start in <bold>{{count}}</bold> Sekunde',
    countdown_other: '<gold>Start in <bold>{{count}}</bold> Sekunden',
    go: '<green><bold>Grabt los!',
    fell: '<red>{{name}} ist gefallen!',
    won: '<gold><bold>{{name}} gewinnt!',
    draw: '<gold>Unentschieden.',
  },
};
