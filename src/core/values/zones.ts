import { DAY, MINUTE } from './calendar';

/** Hours ahead of UTC. */
const ABBREVIATIONS: [hours: number, names: string][] = [
  [-10, 'HST'],
  [-9, 'AKST'],
  [-8, 'PST AKDT'],
  [-7, 'MST PDT'],
  [-6, 'CST MDT'],
  [-5, 'EST CDT'],
  [-4, 'EDT AST'],
  [-3.5, 'NST'],
  [-3, 'ADT BRT ART'],
  [-2.5, 'NDT'],
  [0, 'Z UT UTC GMT WET'],
  [1, 'CET MEZ BST WEST WAT'],
  [2, 'CEST MESZ EET SAST CAT'],
  [3, 'EEST MSK EAT TRT'],
  [5, 'PKT'],
  [5.5, 'IST'],
  [7, 'WIB ICT'],
  [8, 'SGT HKT AWST PHT MYT'],
  [9, 'JST KST'],
  [9.5, 'ACST'],
  [10, 'AEST'],
  [10.5, 'ACDT'],
  [11, 'AEDT'],
  [12, 'NZST'],
  [13, 'NZDT'],
];
const FIXED = new Map(ABBREVIATIONS.flatMap(([hours, names]) => names.split(' ').map((name) => [name, 60 * hours])));
/** These follow daylight saving. */
const PLACES = new Map([
  ['ET', 'America/New_York'],
  ['CT', 'America/Chicago'],
  ['MT', 'America/Denver'],
  ['PT', 'America/Los_Angeles'],
]);
const OFFSET = /^(?:UTC|GMT)? ?([-+−])(\d\d?)(?::?(\d\d))?(?!\d)/i;

/** Abbreviations that name several zones, and the one that they are read as. */
export const AMBIGUOUS_ZONES = new Map([
  ['IST', 'India Standard Time'],
  ['CST', 'US Central Standard Time'],
  ['AST', 'Atlantic Standard Time'],
]);

/** Minutes ahead of UTC, at an instant. */
type Zone = (milliseconds: number) => number;

const zones = new Map<string, Zone>();

/** For Z, CET, +01:00, UTC+2 or Europe/Paris: minutes ahead of UTC at an instant. NaN if it is no zone. */
export function offsetAt(name: string, milliseconds: number): number {
  let zone = zones.get(name);
  if (!zone) {
    if (zones.size > 1000) zones.clear();
    zones.set(name, (zone = zoneNamed(name)));
  }
  return zone(milliseconds);
}

/** The instant at which the zone's clocks show this time. */
export function instantOf(name: string, wallTime: number): number {
  return wallTime - MINUTE * offsetAt(name, wallTime - MINUTE * offsetAt(name, wallTime));
}

function zoneNamed(name: string): Zone {
  const place = name.includes('/') && !OFFSET.test(name) ? name : PLACES.get(name);
  if (place) return zoneOfPlace(place);
  const [, sign, hours, minutes = '0'] = OFFSET.exec(name) ?? [];
  const size = Number(hours) <= 14 && Number(minutes) < 60 ? 60 * Number(hours) + Number(minutes) : NaN;
  const offset = FIXED.get(name.toUpperCase()) ?? (sign === '+' ? size : 0 - size);
  return () => offset;
}

function zoneOfPlace(timeZone: string): Zone {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    return () => NaN;
  }
  const ask = (instant: number): number => offsetAt(format.format(instant).replace(/^.*GMT/, 'GMT'), 0);
  // Intl is slow, so it is asked for each cell only on the days when the clocks change.
  const byDay = new Map<number, number>();
  const atStartOf = (day: number): number => byDay.get(day) ?? (byDay.set(day, ask(day * DAY)).get(day) as number);
  return (instant) => {
    if (Number.isNaN(instant)) return NaN;
    const day = Math.floor(instant / DAY);
    return atStartOf(day) === atStartOf(day + 1) ? atStartOf(day) : ask(instant);
  };
}
