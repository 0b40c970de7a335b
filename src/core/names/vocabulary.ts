// The one list of what words in a column's name stand for. Each pattern is for the lower-case words of a name.

const alternatives = (list: string): string => list.trim().split(/\s+/).join('|');
/** For one word. */
const oneOf = (list: string): RegExp => new RegExp(`^(${alternatives(list)})$`, 'u');
/** For words joined by spaces, of which one is in the list or is its plural. */
const among = (list: string): RegExp => new RegExp(`(?:^| )(?:${alternatives(list)})s?(?: |$)`);

const YEAR = 'year yr jahr année annee año ano anno jaar rok år vuosi год 年 年份';
const LATITUDE = 'lat latitude latitud latitudine breitengrad широта 纬度';
const LONGITUDE = 'lon lng longitude longitudine längengrad долгота 经度';
/** Things that are given numbers. In the plural they are counted. */
const THINGS = `order invoice customer client account store shop branch patient subject participant case record
  sample serial ticket employee staff student member product item part article batch lot room flight route line bus
  train policy contract transaction receipt station site device sensor machine plot trial run household row subj
  respondent specimen animal house proband teilnehmer versuchsperson vp probe parzelle zimmer sujet échantillon
  parcelle sujeto participante paciente muestra parcela soggetto paziente campione amostra proefpersoon deelnemer
  пациент испытуемый образец`;

/** For cells that can be read in two ways. */
export const HINTS = {
  date: among(
    '\\S*date(?<!(candi|up|vali|man)date) \\S*datum datetime dt day dob born birthday fecha data dato dia jour tag päivä дата 日期 日付 y+m+d+ time timestamp',
  ),
  // Stricter, for numbers that might well be amounts: not time, "per day" or "to date".
  calendar:
    /(?:^| )(?:(?<!to )date|\S*datum|datetime|dob|birth(?:day|date)|fecha|дата|日期|日付|y+m+d+)(?: |$)|^day$|ed on$/,
  event: /(?:\S{3}[^e]ed|^(?:start|end|due|from|until|when|deadline))$/,
  month: among('month period yearmonth y+m+ monat mois mes mese maand periode periodo'),
  unix: among('\\S*timestamp\\S* epoch\\S* unix\\S* posix ts tstamp zeitstempel [cma]time'),
  // Beside another word, start and end are more often those of a balance or a range.
  moment: new RegExp(
    `${among('time date datetime created updated modified posted published utc expires seen login zeit fecha').source}| at$|^(start|end)$`,
  ),
  amount: among('amount balance revenue sale price cost value count sum byte view population'),
  clock: among(
    'clock start begin end arrival departure arrive depart open opening close closing opens closes sunrise sunset wake bedtime in out from to at hour uhrzeit beginn ende heure hora ora tijd',
  ),
  time: among('\\S*time \\S*zeit tid temps tiempo tempo czas время'),
  duration: among(
    'duration elapsed length runtime pace lap split chip gun net spent wait waiting delay total latency uptime cpu took \\S*dauer durée duree duración duracion durata duração duur hours hrs minute min worked overtime',
  ),
  hours: among('hours hrs h hh worked overtime sleep shift flight stunden heures horas'),
  minutes: among('minute min mm ss pace lap split song track call'),
  score: among('score result ratio aspect scale odds verse ergebnis halftime ft ht'),
  code: among(
    'id code key no nr num number ref reference serial sku part invoice account phone version release section model flat apt apartment seat room size order ticket receipt batch lot',
  ),
  version: among('\\S*version ver firmware'),
  address: among('address addr street adresse anschrift dirección indirizzo'),
  birth: among('born birth\\S* dob bday geb\\S* naissance nacimiento nascita nascimento founded built'),
  future: among(
    'due expir\\S* exp maturity matures deadline forecast planned until renewal target fällig\\S* ablauf\\S* échéance vencimiento scadenza',
  ),
  season: among('season saison temporada stagione seizoen year fy'),
  year: among(`${YEAR} fy season \\S*jahr`),
  physical: among('volt\\S* current amp\\S* watt\\S* power volume capacity force'),
  temperature: among('temp temperat\\S* températ\\S* kelvin'),
  assay: among(
    '[mµμunp]?g [mµμun]?mol ppm ppb ppt cfu kbe ufc mpn ntu iu bq titer titre mic lod loq conc\\S* konz\\S* copies',
  ),
  band: among(
    'age ages \\S*band \\S*group \\S*gruppe bracket class \\S*klasse alter âge edad età idade leeftijd ålder wiek věk возраст 年齢 年龄',
  ),
  neverZero: among(
    'height weight bmi \\S*pressure bp systolic diastolic pulse heartrate glucose cholesterol chol year größe gewicht taille poids altura peso',
  ),
  mayBeZero: among('score mark grade point rating punkte note'),
  percent: among('percent percentage pct perc humidity prozent pourcentage porcentaje'),
  length: among(
    '\\S*height \\S*length \\S*width depth diameter girth waist stature size distance altitude elevation cm mm inch ft größe höhe länge taille altura',
  ),
  mass: among('\\S*weight mass wt kg lb g \\S*gewicht poids peso'),
  age: among('age alter âge edad tenure'),
  coordinate: among(`${LATITUDE} ${LONGITUDE} long`),
};

export const TIME_WORDS = {
  year: oneOf(`${YEAR} years yyyy`),
  quarter: oneOf('quarter qtr quartal trimestre квартал 季度'),
  month: oneOf('months? mon mo mm monat mois mes mês mese maand miesiąc månad месяц 月 月份'),
  week: oneOf('weeks? wk woche kw semaine semana settimana неделя 周'),
  day: oneOf('days? dd dy tag jour día dia giorno dag dzień день 日'),
  hour: oneOf('hours? hr hh stunde heure hora ora uur час 小时'),
  minute: oneOf('minutes?'),
  /** A place in a sequence, in no stated unit. */
  step: oneOf(`t time timestamp timepoint date step timestep epoch iteration period wave visit round seconds? elapsed
    zeit temps tiempo tempo tijd czas время 时间`),
};

export const COORDINATES = { latitude: oneOf(`${LATITUDE} breite`), longitude: oneOf(`${LONGITUDE} longitud`) };
export const COMPASS = { east: oneOf('east easting'), north: oneOf('north northing'), other: oneOf('west south') };
export const SIDE_DATE = oneOf(
  'birth born dob birthday birthdate built founded expiry expires due updated modified end geburtsdatum',
);
export const COUNT = oneOf('n num number count cnt qty quantity anzahl menge');
/** How many cases a row stands for. */
export const FREQUENCY = oneOf(
  'freq frequency frequencies counts cases häufigkeit fréquence effectif frecuencia частота 频数',
);
/** What a table tends to be about, and what tends to explain it. */
export const OUTCOME =
  oneOf(`outcome response result target effect score rating grade yield price fare sales revenue profit
  salary wage income survived survival churn mortality ertrag preis umsatz ergebnis rendement prix rendimiento precio ventas`);
export const CAUSE = oneOf(`age dose dosage distance size area experience temperature concentration treatment input
  alter dosis entfernung fläche âge edad distancia`);
export const RANK = oneOf('bib rank ranking place position pos startnummer startnr platz rang dossard dorsal puesto');
export const GRID_SIDE = oneOf('row col column range x y zeile reihe spalte ligne rang colonne fila columna');
export const NUMBERED = oneOf('no nr num number nummer numero número numéro #');
export const THING = oneOf(THINGS);
export const MEASURE =
  oneOf(`count total sum amount price cost value rate share mean avg average median percent pct salary
  income revenue sales budget profit wage pay population pop size area length weight volume distance lines per of gdp
  bytes balance`);
export const POSTCODE = oneOf(
  'zip zipcode zip5 postcode postal postalcode plz postleitzahl cp cep pincode postnummer psč индекс 邮编',
);
export const PHONE = oneOf(
  'phone telephone tel mobile cell fax msisdn telefon téléphone telefono teléfono handy телефон 电话',
);
export const STANDARD = oneOf(
  'sku ean upc gtin isbn issn fips geoid naics sic nace icd cpt mcc iban ssn barcode errno statuscode',
);
export const CODE = oneOf('code codigo código codice kod kode код 代码 port');
export const KIND = oneOf(
  'type category kind class group cluster species sex gender region race ethnicity typ kategorie',
);

export const NUMBERED_THING = new RegExp(
  `^(${alternatives(THINGS)})(id|e?n?(nr|nummer))?$|(^| )(id|no|nr|code|ref)( |$)|\\S (number|nummer|num)$`,
);

const ID = String.raw`( ?(id|no|nr|num|number|nummer|key|code|ref))?`;
export const BASKET = new RegExp(
  `^((sales? )?(order|invoice|transaction|basket|receipt|ticket|bill|cart|session|visit|purchase|sale)s?|t|txn?|trans|bon|beleg|bestell(ung)?|rechnungs?|commande|facture|pedido|factura|заказ|чек|订单号?)${ID}$`,
);
/** With words around them: "amazon-order-id", "Nº Ticket", "Numéro de commande". */
const ORDER = '(order|invoice|transaction|basket|receipt|ticket|commande|facture|pedido|factura|ordine|scontrino)';
export const NUMBERED_BASKET = new RegExp(
  `^\\S+ ${ORDER} (id|no|nr|number)$|^(no|id|nr|num|n[uú]m[eé]ro) (de |di |of )?${ORDER}$`,
);
export const OWNER = new RegExp(
  `^(customer|client|user|member|person|patient|student|kunden?)${ID}$|^(id|key|no|nr|index|row)$`,
);
export const ITEM =
  /^(item|product|article|artikel|produkt|produit|producto|sku|stock ?code|description|goods|movie|title|tag|genre|page|товар|商品)s? ?(name|description|desc|title|list|id|no|code)?$/;

export const ITEM_WORD =
  /item|product|produ[ck]?t|produit|prodotto|arti[ck]|artículo|bezeichnung|d[ée]signation|libellé|descri|sku|dish|товар|商品/;
export const NO_ITEM_WORD =
  /categor|kategor|type|group|class|status|tax|price|cost|total|quantity|qty|discount|count|weight/;

export const QUANTITY =
  /(^| )(quantity|qty|qnty|units|pcs|pieces|menge|anzahl|stück|quantit[éeà]|qt[ée]|cantidad|unidades|quantidade|qtde?|aantal|antal|ilość|количество|数量)( |$)/;
export const OTHER_QUANTITY =
  /return|refund|cancel|stock|ship|fulfil|invoiced|back|hand|left|remain|discount|free|per /;
