/** A language's letters beyond a to z, in lower case, and the places in a word where it does not put them. */
export interface Alphabet {
  letters: string;
  misplaced?: RegExp;
}

const VOWEL = '[aeiouyáàâäéèêěíîóôöúůüý]';
const alphabet = (letters: string, misplaced?: string): Alphabet => ({
  letters,
  misplaced: misplaced === undefined ? undefined : new RegExp(misplaced.replaceAll('V', VOWEL), 'g'),
});

const GERMAN = alphabet('äöüßé');

export const WESTERN = Object.values({
  french: alphabet('àâçéèêëîïôœùûü', '[èê](?=V|$)|^è(?!re|ve)|[àù](?!$)|ç(?![aouâôû])|œ(?![uidn])|(?<!V)[ëï]'),
  german: GERMAN,
  spanish: alphabet('áéíóúüñ', 'ñ(?!V)'),
  portuguese: alphabet('àáâãçéêíóôõúü', 'ã(?![oesz]|$)|õ(?!e)|(?<!^)à|ç(?![aouãõáúô])'),
  italian: alphabet('àèéìòù', '[àèéìòù](?!$)'),
  catalan: alphabet('àçèéíïòóúü', '[èò](?=[aeoáéíý])|(?<!V)ï'),
  dutch: alphabet('éèëïöü', 'è(?=V)|(?<!V)[ëï]'),
  danish: alphabet('åæøéü', '(?<=i)[æø]|æ(?=[aiou])|ø(?=[aou])'),
  swedish: alphabet('åäöéü'),
  icelandic: alphabet('áæðéíóöúýþ', '^ð|(?<=V)þ|þ$|(?<=i)æ|ý$'),
  estonian: alphabet('äöõüšž', 'õ$'),
});

export const CENTRAL_EUROPEAN = Object.values({
  czech: alphabet('áčďéěíňóřšťúůýž', '(?<![bdfmnptv])ě|(?<!V)ř(?!V)|(?<!V|[lr]|^)č(?!V|[lnrt])|^ů'),
  slovak: alphabet('áäčďéíĺľňóôŕšťúýž', '(?<=V|^)[ĺŕ]|[ĺŕ](?=V|$)|(?<![bmpv])ä'),
  polish: alphabet('ąćęłńóśźż', '^[ąęń]|[ćńśź](?=V)|(?<!V)ń'),
  hungarian: alphabet('áéíóöőúüű'),
  romanian: alphabet('ăâîşţ', 'ă(?=[aeo])'),
  croatian: alphabet('čćđšž', '(?<!V|[lr]|^)č(?!V|[lnrt])'),
  german: GERMAN,
});

export const TURKISH = [alphabet('âçğıîöşûüi̇', '(?<!V|ı)ğ')];
