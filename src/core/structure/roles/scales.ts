// Labels that have a customary order. Words that mean about the same are joined by a slash, the weakest first.

const ORDINALS = 'first/1st, second/2nd, third/3rd, fourth/4th, fifth/5th, sixth/6th, seventh/7th, eighth/8th';

const SCALES = [
  'lowest/very low, lower/low, medium low, medium/moderate/middle/mid/med/average/normal, medium high, high/higher/upper, very high/highest, urgent/critical/extreme',
  'none/absent/no, trace/minimal, slight/light/minor/mild, moderate/medium, serious/major/heavy/severe, very severe/critical/extreme, fatal',
  'terrible/awful/very bad/very poor, bad/poor, below average, fair, neutral/ok/okay/average/satisfactory, above average, good, very good/great, excellent, outstanding',
  'never/non, almost never/very rarely, rarely/seldom, occasionally/occasional, sometimes/some, regularly/regular/often/frequently/frequent, very often/usually/most of the time/almost always, always',
  'never, yearly/annually, quarterly, monthly, fortnightly, weekly, daily, hourly',
  'not at all, slightly/a little, somewhat, moderately, quite/quite a bit, very/very much/a lot, extremely',
  'xxs, xs/extra small/tiny, s/small, m/medium, l/large/big, xl/extra large/huge, xxl/2xl, xxxl/3xl',
  'much worse, worse, same/about the same/no change/unchanged, better, much better',
  'very negative, negative, neutral, positive, very positive',
  'very easy, easy, medium/moderate, hard/difficult, very hard/very difficult',
  'beginner/novice/basic, intermediate, advanced, expert',
  'none, primary/elementary, middle school, secondary/high school, some college, associate, bachelor/bachelors/college/tertiary, master/masters, doctorate/phd',
  'infant/baby, child, teen/teenager/adolescent, young/young adult, adult/middle aged, senior/elderly/old',
  'freshman, sophomore, junior, senior',
  'bronze, silver, gold, platinum, diamond',
  'freezing, cold, cool, mild, warm, hot',
  'morning, noon/midday, afternoon, evening, night',
  'spring/frühling/printemps/primavera, summer/sommer/été/verano/estate, autumn/fall/herbst/automne/otoño/autunno, winter/hiver/invierno/inverno',
  'i, ii, iii, iv, v, vi, vii, viii, ix, x',
  ORDINALS,
  'sehr niedrig, niedrig/gering, mittel, hoch, sehr hoch',
  'nie, selten, manchmal/gelegentlich, oft/häufig, immer',
  'sehr schlecht, schlecht, mittel/mittelmäßig, gut, sehr gut',
  'stimme überhaupt nicht zu/stimme gar nicht zu, stimme nicht zu, stimme eher nicht zu, neutral/weder noch/teils teils, stimme eher zu, stimme zu, stimme voll zu/stimme voll und ganz zu',
  'ungenügend, mangelhaft, ausreichend, befriedigend, gut, sehr gut',
  'très mauvais, mauvais, médiocre, passable, moyen, assez bon/assez bien, bon/bien, très bon/très bien, excellent',
  'muy malo, malo, regular, bueno, muy bueno, excelente',
  'très faible, faible/bas, moyen/moyenne, élevé/fort/haut, très élevé',
  'jamais, rarement, parfois, souvent, toujours',
  "pas du tout d'accord, pas d'accord, plutôt pas d'accord, neutre, plutôt d'accord, d'accord, tout à fait d'accord",
  'muy bajo, bajo/baja/baixo/basso, medio/media/médio, alto/alta, muy alto',
  'nunca, rara vez/raramente, a veces, a menudo/frecuentemente, siempre',
  'totalmente en desacuerdo/muy en desacuerdo, en desacuerdo, neutral, de acuerdo, totalmente de acuerdo/muy de acuerdo',
].map((scale) => scale.split(', ').map((rank) => rank.split('/')));

const POLES = [
  ['disagree', 'agree'],
  ['dissatisfied|unsatisfied', 'satisfied'],
  ['unlikely', 'likely'],
  ['unimportant|not important', 'important'],
  ['unhappy', 'happy'],
  ['oppose|disapprove', 'support|favou?r|approve'],
  ['uncomfortable', 'comfortable'],
  ['dislike', 'like'],
];
const MIDDLE = /^(neutral|undecided|neither .+ nor .+|neither|no opinion)$/;
const STRENGTHS: [RegExp, number][] = [
  [/^(extremely|completely|totally)$/, 5],
  [/^(strongly|very)$/, 4],
  [/^(|mostly)$/, 3],
  [/^(somewhat|moderately|tend to|rather|fairly)$/, 2],
  [/^slightly$/, 1],
];

export type Ranker = (label: string) => number | undefined;

/** From "strongly disagree" to "strongly agree", and their like. */
function betweenPoles([against, inFavour]: string[]): Ranker {
  const pattern = new RegExp(`^(.*?) ?\\b(?:(${against})|${inFavour})\\b ?(.*)$`);
  return (label) => {
    if (MIDDLE.test(label)) return 0;
    const match = pattern.exec(label);
    const strength = match && STRENGTHS.find(([words]) => words.test(match[1] + match[3]))?.[1];
    return strength ? strength * (match[2] ? -1 : 1) : undefined;
  };
}

/** Each gives the rank of a label in lower case on one scale. Words of one meaning alone are no scale of `labels`. */
export function scaleRankers(labels: string[]): Ranker[] {
  const scales = SCALES.filter((scale) => !scale.some((words) => labels.every((label) => words.includes(label))));
  const listed = scales.map((scale): Ranker => {
    const words = scale.flat();
    return (label) => (words.includes(label) ? words.indexOf(label) : undefined);
  });
  return [...listed, ...POLES.map(betweenPoles)];
}
