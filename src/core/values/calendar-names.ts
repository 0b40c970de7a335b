// Written out, since asking Intl for twenty languages takes longer than reading most files.

/** For each language: the full names, then other forms. A bare number stands for that many first letters. */
const MONTH_FORMS = [
  [
    'january february march april may june july august september october november december',
    3,
    'jan feb mar apr may june july aug sept oct nov dec',
  ],
  [
    'januar februar märz april mai juni juli august september oktober november dezember',
    3,
    'jan feb mrz apr mai jun jul aug sep okt nov dez',
    'jan feb märz apr mai juni juli aug sept okt nov dez',
    'jänner feber maerz april mai juni juli august september oktober november dezember',
    'jän feb mär apr mai jun jul aug sep okt nov dez',
  ],
  [
    'janvier février mars avril mai juin juillet août septembre octobre novembre décembre',
    'janv févr mars avr mai juin juil août sept oct nov déc',
    'jan fév mar avr mai juin juill aoû sep oct nov déc',
  ],
  [
    'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre',
    3,
    'ene feb mar abr may jun jul ago sept oct nov dic',
  ],
  ['gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre', 3],
  ['janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro', 3],
  [
    'januari februari maart april mei juni juli augustus september oktober november december',
    'jan feb mrt apr mei jun jul aug sep okt nov dec',
  ],
  ['januari februari mars april maj juni juli augusti september oktober november december', 3],
  ['januar februar marts april maj juni juli august september oktober november december', 3],
  ['januar februar mars april mai juni juli august september oktober november desember', 3],
  [
    'tammikuu helmikuu maaliskuu huhtikuu toukokuu kesäkuu heinäkuu elokuu syyskuu lokakuu marraskuu joulukuu',
    'tammikuuta helmikuuta maaliskuuta huhtikuuta toukokuuta kesäkuuta heinäkuuta elokuuta syyskuuta lokakuuta marraskuuta joulukuuta',
    'tammi helmi maalis huhti touko kesä heinä elo syys loka marras joulu',
  ],
  [
    'styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik listopad grudzień',
    3,
    'stycznia lutego marca kwietnia maja czerwca lipca sierpnia września października listopada grudnia',
  ],
  [
    'leden únor březen duben květen červen červenec srpen září říjen listopad prosinec',
    'ledna února března dubna května června července srpna září října listopadu prosince',
    'led úno bře dub kvě čvn čvc srp zář říj lis pro',
  ],
  [
    'január február március április május június július augusztus szeptember október november december',
    'jan febr márc ápr máj jún júl aug szept okt nov dec',
  ],
  [
    'ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie decembrie',
    'ian feb mar apr mai iun iul aug sept oct nov dec',
  ],
  ['ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık', 3],
  [
    'январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь',
    3,
    'января февраля марта апреля мая июня июля августа сентября октября ноября декабря',
    'янв февр мар апр мая июн июл авг сент окт нояб дек',
  ],
  [
    'січень лютий березень квітень травень червень липень серпень вересень жовтень листопад грудень',
    3,
    'січня лютого березня квітня травня червня липня серпня вересня жовтня листопада грудня',
  ],
  [
    'ιανουάριος φεβρουάριος μάρτιος απρίλιος μάιος ιούνιος ιούλιος αύγουστος σεπτέμβριος οκτώβριος νοέμβριος δεκέμβριος',
    'ιανουαρίου φεβρουαρίου μαρτίου απριλίου μαΐου ιουνίου ιουλίου αυγούστου σεπτεμβρίου οκτωβρίου νοεμβρίου δεκεμβρίου',
    'ιαν φεβ μαρ απρ μαΐ ιουν ιουλ αυγ σεπ οκτ νοε δεκ',
  ],
];

const WEEKDAY_FORMS = [
  [
    'monday tuesday wednesday thursday friday saturday sunday',
    3,
    'mon tues wed thur fri sat sun',
    'mon tues weds thurs fri sat sun',
  ],
  ['montag dienstag mittwoch donnerstag freitag samstag sonntag', 2],
  ['lundi mardi mercredi jeudi vendredi samedi dimanche', 3],
  ['lunes martes miércoles jueves viernes sábado domingo', 3],
  ['lunedì martedì mercoledì giovedì venerdì sabato domenica', 3],
  ['segunda-feira terça-feira quarta-feira quinta-feira sexta-feira sábado domingo', 3],
  ['maandag dinsdag woensdag donderdag vrijdag zaterdag zondag', 2],
];

/** Without case, accents or a closing point. */
function fold(name: string): string {
  return name
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f.]/g, '')
    .replaceAll('ı', 'i');
}

/** The names of the months, or of the weekdays, in several languages. */
class Names {
  private sets?: { names: string[]; full: string[]; folded: string[] }[];
  private readonly indexes = new Map<string, number>();

  constructor(private readonly languages: (string | number)[][]) {}

  /** From 0; -1 if it is no name. */
  indexOf(name: string): number {
    let index = this.indexes.get(name);
    if (index === undefined) {
      const key = fold(name);
      index =
        this.allSets()
          .find(({ folded }) => folded.includes(key))
          ?.folded.indexOf(key) ?? -1;
      if (index >= 0) this.indexes.set(name, index);
    }
    return index;
  }

  /** Every name: as `seen` has it, or else in the language, length and letter case of those. */
  complete(seen: readonly string[]): string[] {
    const keys = [...new Set(seen.map(fold))];
    const lower = new Set(seen.map((name) => name.toLowerCase().replace('.', '')));
    // Accents tell German Mär from English Mar.
    const fits = this.allSets().map(
      ({ names, folded }) =>
        2 * keys.filter((key) => folded.includes(key)).length + names.filter((name) => lower.has(name)).length,
    );
    const { names, full } = this.allSets()[fits.indexOf(Math.max(...fits))];
    const point = seen.some((name) => name.endsWith('.')) ? '.' : '';
    const isUpper = seen.every((name) => name === name.toUpperCase());
    const isLower = seen.every((name) => name === name.toLowerCase());
    return names.map((name, index) => {
      const cased = isUpper ? name.toUpperCase() : isLower ? name : name[0].toUpperCase() + name.slice(1);
      return seen.find((own) => this.indexOf(own) === index) ?? cased + (name === full[index] ? '' : point);
    });
  }

  private allSets(): NonNullable<Names['sets']> {
    return (this.sets ??= this.languages.flatMap((forms) => {
      const full = String(forms[0]).split(' ');
      return forms.map((form) => {
        const names = typeof form === 'number' ? full.map((name) => name.slice(0, form)) : form.split(' ');
        return { names, full, folded: names.map(fold) };
      });
    }));
  }
}

export const MONTHS = new Names(MONTH_FORMS);
export const WEEKDAYS = new Names(WEEKDAY_FORMS);
