// What a column's name suggests, for cells that can be read in two ways. Values always have to bear it out.

const words = (list: string): RegExp => new RegExp(`(?:^| )(?:${list.replaceAll(' ', '|')})s?(?: |$)`);

const HINTS = {
  date: words(
    '\\S*date(?<!(candi|up|vali|man)date) \\S*datum datetime dt day dob born birthday fecha data dato dia jour tag päivä дата 日期 日付 y+m+d+ time timestamp',
  ),
  // Stricter, for numbers that might well be amounts: not time, "per day" or "to date".
  calendar:
    /(?:^| )(?:(?<!to )date|\S*datum|datetime|dob|birth(?:day|date)|fecha|дата|日期|日付|y+m+d+)(?: |$)|^day$|ed on$/,
  event: /(?:\S{3}[^e]ed|^(?:start|end|due|from|until|when|deadline))$/,
  month: words('month period yearmonth y+m+ monat mois mes mese maand periode periodo'),
  unix: words('\\S*timestamp\\S* epoch\\S* unix\\S* posix ts tstamp zeitstempel [cma]time'),
  // Beside another word, start and end are more often those of a balance or a range.
  moment: new RegExp(
    `${words('time date datetime created updated modified posted published utc expires seen login zeit fecha').source}| at$|^(start|end)$`,
  ),
  amount: words('amount balance revenue sale price cost value count sum byte view population'),
  clock: words(
    'clock start begin end arrival departure arrive depart open opening close closing opens closes sunrise sunset wake bedtime in out from to at hour uhrzeit beginn ende heure hora ora tijd',
  ),
  time: words('\\S*time \\S*zeit tid temps tiempo tempo czas время'),
  duration: words(
    'duration elapsed length runtime pace lap split chip gun net spent wait waiting delay total latency uptime cpu took \\S*dauer durée duree duración duracion durata duração duur hours hrs minute min worked overtime',
  ),
  hours: words('hours hrs h hh worked overtime sleep shift flight stunden heures horas'),
  minutes: words('minute min mm ss pace lap split song track call'),
  score: words('score result ratio aspect scale odds verse ergebnis halftime ft ht'),
  code: words(
    'id code key no nr num number ref reference serial sku part invoice account phone version release section model flat apt apartment seat room size order ticket receipt batch lot',
  ),
  version: words('\\S*version ver firmware'),
  address: words('address addr street adresse anschrift dirección indirizzo'),
  birth: words('born birth\\S* dob bday geb\\S* naissance nacimiento nascita nascimento founded built'),
  future: words(
    'due expir\\S* exp maturity matures deadline forecast planned until renewal target fällig\\S* ablauf\\S* échéance vencimiento scadenza',
  ),
  season: words('season saison temporada stagione seizoen year fy'),
  year: words('year yr fy season \\S*jahr année annee año ano anno jaar rok år vuosi год 年 年份'),
  physical: words('volt\\S* current amp\\S* watt\\S* power volume capacity force'),
  temperature: words('temp temperat\\S* températ\\S* kelvin'),
  assay: words(
    '[mµμunp]?g [mµμun]?mol ppm ppb ppt cfu kbe ufc mpn ntu iu bq titer titre mic lod loq conc\\S* konz\\S* copies',
  ),
  band: words(
    'age ages \\S*band \\S*group \\S*gruppe bracket class \\S*klasse alter âge edad età idade leeftijd ålder wiek věk возраст 年齢 年龄',
  ),
  coordinate: words('lat latitude lon long lng longitude'),
};

/** Things that are given numbers. In the plural they are counted. */
export const THINGS = `order invoice customer client account store shop branch patient subject participant case record
  sample serial ticket employee staff student member product item part article batch lot room flight route line bus
  train policy contract transaction receipt station site device sensor machine plot trial run household row subj
  respondent specimen animal house proband teilnehmer versuchsperson vp probe parzelle zimmer sujet échantillon
  parcelle sujeto participante paciente muestra parcela soggetto paziente campione amostra proefpersoon deelnemer
  пациент испытуемый образец`;
const NUMBERED_THING = new RegExp(
  `^(${THINGS.trim().split(/\s+/).join('|')})(id|e?n?(nr|nummer))?$|(^| )(id|no|nr|nº|n°|№|code|ref)( |$)|\\S (number|nummer|num)$`,
);

/** "Subject", "Probandennummer" or "Room no", but not "subjects" or "no of rooms". */
export function namesNumberedThing(name: string): boolean {
  return NUMBERED_THING.test(spaced(name)) && !/(^| )(of|de|per) /.test(spaced(name));
}

function spaced(name: string): string {
  return name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[\s!-@[-`]+/g, ' ')
    .trim();
}

export function nameSuggests(name: string, hint: keyof typeof HINTS): boolean {
  return HINTS[hint].test(spaced(name));
}

/** An "order time" is a time, and a "time id" an id. */
export function lastWordSuggests(name: string, hint: keyof typeof HINTS): boolean {
  return HINTS[hint].test(spaced(name).replace(/.* /, ''));
}
