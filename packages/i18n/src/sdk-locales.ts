import type { Locales } from '@arenakit/core';
import de from 'arenakit/locales/de.json' with { type: 'json' };
import en from 'arenakit/locales/en.json' with { type: 'json' };
import es from 'arenakit/locales/es.json' with { type: 'json' };
import fr from 'arenakit/locales/fr.json' with { type: 'json' };
import ko from 'arenakit/locales/ko.json' with { type: 'json' };
import pt from 'arenakit/locales/pt.json' with { type: 'json' };
import ru from 'arenakit/locales/ru.json' with { type: 'json' };
import zh from 'arenakit/locales/zh.json' with { type: 'json' };

export const SDK_LOCALES: Locales = { de, en, es, fr, ko, pt, ru, zh };
