// Two made-up tables with blatant errors, each with what it should have said.
import { Random } from '../../src/core/math/random';
import { csvOf } from './table';

const normalFrom = (random) => (mean, spread) => mean + spread * random.normal();

export function dirtySurvey() {
  const random = new Random(5);
  const normal = normalFrom(random);
  const truth = Array.from({ length: 240 }, (_, row) => {
    const sex = random.next() < 0.5 ? 'female' : 'male';
    const height = normal(sex === 'male' ? 1.8 : 1.66, 0.06);
    const weight = Math.round(normal(23.5, 1.5) * height ** 2);
    return [`${501 + row}`, sex, `${20 + random.below(45)}`, height.toFixed(2), `${weight}`];
  });
  const rows = truth.flatMap(([id, sex, age, height, weight], row) => {
    const dirty = [
      id,
      row % 16 === 1 ? { male: 'M', female: 'femal' }[sex] : sex,
      row % 20 === 2 ? '-1' : row % 20 === 12 ? '99' : age,
      row % 40 === 3 ? `${Math.round(100 * height)}` : height,
      row % 30 === 4 ? '' : weight,
    ];
    return row % 24 === 5 ? [dirty, dirty] : [dirty];
  });
  return { text: csvOf(rows, ['id', 'sex', 'age', 'height', 'weight']), truth };
}

/** Three weeks by the hour. `lost` are the hours whose temperature is wrong or has no row. */
export function dirtySensorLog() {
  const normal = normalFrom(new Random(6));
  const truth = Array.from({ length: 504 }, (_, hour) => {
    const temperature = 18 + 5 * Math.sin((2 * Math.PI * hour) / 24) + Math.sin(hour / 50) + normal(0, 0.2);
    const time = new Date(Date.UTC(2024, 4, 1, hour)).toISOString().slice(0, 16).replace('T', ' ');
    return [time, temperature.toFixed(1), (95 - 2 * temperature + normal(0, 0.6)).toFixed(1)];
  });
  const within = (first, count) => Array.from({ length: count }, (_, step) => first + step);
  const [stuck, zeros, spikes, absent] = [within(101, 30), within(250, 12), [20, 190, 333, 470], within(400, 5)];
  const rows = truth.flatMap(([time, temperature, humidity], hour) => {
    const read = stuck.includes(hour) ? truth[100][1] : zeros.includes(hour) ? '0.0' : temperature;
    return absent.includes(hour) ? [] : [[time, spikes.includes(hour) ? (+read + 40).toFixed(1) : read, humidity]];
  });
  const lost = [...stuck, ...zeros, ...spikes, ...absent];
  return { text: csvOf(rows, ['time', 'temperature', 'humidity']), truth, lost };
}
