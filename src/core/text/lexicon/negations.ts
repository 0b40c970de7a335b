/** By language, the words that turn a phrase's meaning round. */
const NEGATIONS: Partial<Record<string, string>> = {
  english: `not no never cannot without nor isn't aren't wasn't weren't hasn't haven't hadn't don't doesn't didn't can't
    couldn't won't wouldn't shan't shouldn't mustn't ain't`,
  arabic: 'لا لم لن ليس ليست غير بدون',
  bengali: 'না নয় নেই',
  bulgarian: 'не без никога няма',
  catalan: 'no mai sense',
  chinese: '不 没 没有 不是 无 未',
  croatian: 'ne nije nisu nikad bez',
  czech: 'ne není nejsou nikdy bez',
  danish: 'ikke ingen intet aldrig uden',
  dutch: 'niet geen nooit zonder',
  finnish: 'ei en emme eivät ilman',
  french: "ne n' pas jamais sans aucun aucune non",
  german: 'nicht kein keine keinen keinem keiner keines nie niemals ohne',
  greek: 'δεν δε μην μη όχι χωρίς ποτέ',
  hebrew: 'לא אין בלי ללא',
  hindi: 'नहीं न बिना',
  hungarian: 'nem ne sem soha nincs',
  indonesian: 'tidak bukan tak belum tanpa',
  italian: 'non mai senza nessun nessuna',
  japanese: 'ない なく ず ません',
  korean: '안 못 않다 없다',
  norwegian: 'ikke ingen aldri uten',
  persian: 'نه نیست بدون هرگز',
  polish: 'nie nigdy bez',
  portuguese: 'não nunca sem nem nenhum nenhuma',
  romanian: 'nu niciodată fără',
  russian: 'не нет никогда без ни',
  spanish: 'no nunca sin ni ningún ninguna',
  swedish: 'inte ej ingen inget inga aldrig utan',
  thai: 'ไม่',
  turkish: 'değil yok hiç',
  ukrainian: 'не ні немає ніколи без',
  vietnamese: 'không chưa chẳng',
};

/** Here a negation may follow what it negates: "funktioniert nicht", "marche pas". */
const NEGATING_AFTER =
  'bengali danish dutch french german hindi hungarian japanese korean norwegian persian swedish turkish';

/** The stop words that may start a phrase all the same, and those that may end one. */
export interface Negations {
  leading: ReadonlySet<string>;
  trailing: ReadonlySet<string>;
}

/** Those of these languages, but for the words that the user named as stop words. */
export function negationsOf(languages: readonly string[], except: ReadonlySet<string>): Negations {
  const wordsOf = (names: readonly string[]): Set<string> =>
    new Set(names.flatMap((name) => NEGATIONS[name]?.split(/\s+/) ?? []).filter((word) => !except.has(word)));
  return { leading: wordsOf(languages), trailing: wordsOf(languages.filter((name) => NEGATING_AFTER.includes(name))) };
}
