import { counted, formatBriefly, formatCount, type ColorBar } from '../../src/protocol';
import { element } from '../dom';
import { colorAt } from '../plot/color-bar';
import { fittedApart } from '../plot/names';
import { currentTheme } from '../theme';
import type { RuleChart } from './chart';
import { layOut, type Body } from './force-layout';
import type { Rules } from './rules';

const MOST_RULES = 20;
const MOST_ITEMS = 30;
/** The share of the picture's width that a name may take, and its least room. */
const LABEL_ROOM = { share: 0.4, least: 130 };
const FONT_SIZE = 12;
const ARROW = { length: 7, halfWidth: 3 };

function shape(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): SVGElement {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
}

/** The first rules as dots, with lines from the items on their left and arrows to the items on their right. */
export function ruleNetwork(rules: Rules, shown: Int32Array, onChoose: (rule: number) => void): RuleChart {
  const { antecedents, consequents, names, measures } = rules.view;
  const items = new Map<number, Body & { name: string; label: string }>();
  const bodiesOf = (side: number): Body[] =>
    Array.from(rules.itemsOf(side), (item) => {
      const body = items.get(item) ?? { x: 0, y: 0, halfWidth: 0, halfHeight: 10, name: names[item], label: '' };
      items.set(item, body);
      return body;
    });
  const first = shown.subarray(0, MOST_RULES);
  const largest = Math.max(...Array.from(first, (rule) => measures.count[rule]));
  const dots: (Body & { rule: number; left: Body[]; right: Body[] })[] = [];
  for (const rule of first) {
    if (items.size >= MOST_ITEMS) break;
    const radius = 3 + 6 * Math.sqrt(measures.count[rule] / largest);
    const sides = { left: bodiesOf(antecedents[rule]), right: bodiesOf(consequents[rule]) };
    dots.push({ x: 0, y: 0, halfWidth: radius, halfHeight: radius, rule, ...sides });
  }

  // Among the best rules, the lifts of all would leave one colour.
  const lifts = dots.map(({ rule }) => measures.lift[rule]);
  const scale = { label: 'lift', min: Math.min(...lifts), max: Math.max(...lifts), colors: rules.liftScale.colors };

  const picture = shape('svg', { role: 'img', 'aria-label': `Network of ${counted(dots.length, 'rule')}.` });
  const groups = new Map<number, SVGElement>();
  let chosen = -1;
  const highlight = (rule: number): void => {
    chosen = rule;
    for (const [other, group] of groups) group.classList.toggle('chosen', other === rule);
  };
  const draw = (width: number, height: number): void => {
    fitLabels([...items.values()], Math.max(LABEL_ROOM.least, LABEL_ROOM.share * width));
    const links = dots.flatMap((dot) => [...dot.left, ...dot.right].map((item): [Body, Body] => [dot, item]));
    layOut([...items.values(), ...dots], links, width, height);
    for (const dot of dots) {
      const { rule, x, y, halfWidth } = dot;
      const fill = colorAt(scale, measures.lift[rule]);
      const circle = shape('circle', { cx: x, cy: y, r: halfWidth, fill }, shape('title', {}, rules.describe(rule)));
      circle.addEventListener('click', () => onChoose(rule));
      const lines = [...dot.left, ...dot.right].map((item) => shape('line', { x1: x, y1: y, x2: item.x, y2: item.y }));
      groups.set(
        rule,
        shape('g', { class: 'rule' }, ...lines, ...dot.right.map((item) => arrowHead(dot, item)), circle),
      );
    }
    const labels = [...items.values()].map(({ x, y, halfWidth, halfHeight, name, label }) =>
      shape(
        'g',
        { class: 'item' },
        shape('title', {}, name),
        shape('rect', { x: x - halfWidth, y: y - halfHeight, width: 2 * halfWidth, height: 2 * halfHeight, rx: 4 }),
        shape('text', { x, y }, label),
      ),
    );
    picture.replaceChildren(...groups.values(), ...labels);
    highlight(chosen);
  };

  const holder = element('div', { class: 'canvas network' }, picture);
  new ResizeObserver(([{ contentRect }]) => {
    if (contentRect.width > 0 && contentRect.height > 0) draw(contentRect.width, contentRect.height);
  }).observe(holder);
  const part =
    dots.length < shown.length ? `The first ${dots.length} of ${formatCount(shown.length)} rules in the table. ` : '';
  const caption = `${part}A dot is a rule, sized by support and coloured by lift; arrows point to its right side.`;
  return { root: element('figure', {}, holder, keyOf(scale), element('figcaption', {}, caption)), highlight };
}

function fitLabels(items: (Body & { name: string; label: string })[], room: number): void {
  const context = element('canvas').getContext('2d');
  if (!context) return;
  context.font = `${FONT_SIZE}px ${currentTheme().font}`;
  const names = items.map(({ name }) => name);
  fittedApart(context, names, room).forEach((label, i) =>
    Object.assign(items[i], { label, halfWidth: context.measureText(label).width / 2 + 7 }),
  );
}

function keyOf(scale: ColorBar): HTMLElement {
  const { min, max, colors } = scale;
  const ramp = element('span', { class: 'ramp' });
  ramp.style.background = min < max ? `linear-gradient(to right, ${colors.join()})` : colorAt(scale, min);
  return element('div', { class: 'key' }, `lift ${formatBriefly(min, 3)}`, ramp, min < max && formatBriefly(max, 3));
}

/** Its tip touches the edge of the box that it points to. */
function arrowHead(from: Body, to: Body): SVGElement {
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  const inset = Math.min(to.halfWidth / Math.abs(Math.cos(angle)), to.halfHeight / Math.abs(Math.sin(angle)));
  const base = -inset - ARROW.length;
  return shape('polygon', {
    points: `${-inset},0 ${base},${ARROW.halfWidth} ${base},${-ARROW.halfWidth}`,
    transform: `translate(${to.x} ${to.y}) rotate(${(angle * 180) / Math.PI})`,
  });
}
