import { arraysIn, deserializeView, EMBEDDED_VIEW_ID, unpack, type TypedArray, type View } from '../src/protocol';
import { Controls } from './controls/controls';
import { element } from './dom';
import { connect, type Host } from './host';
import { destroyPlotsIn } from './plot/chart';
import './styles.css';
import { button } from './toolkit';
import { renderView } from './views';

const content = element('main');

function showView(view: View | undefined, host?: Host): void {
  destroyPlotsIn(content);
  content.className = view?.type ?? '';
  const node = view && renderView(view, host);
  // To put it in again would take the focus from it.
  if (node !== content.firstChild) content.replaceChildren(...(node ? [node] : []));
}

function startPanel(): void {
  const messages = element('div', { class: 'messages', role: 'alert' });
  const status = element('div', { class: 'status', role: 'status' });
  const outdated = element('div', { class: 'messages', role: 'alert' });
  const runAgain = (): void => void host.request({ type: 'runAgain' });
  const say = (kind: 'warning' | 'problem', texts: string[], remedies: string[] = []): void =>
    messages.replaceChildren(
      ...texts.map((text) => element('p', { class: kind }, text)),
      ...remedies.map((label, index) => button(label, () => void host.request({ type: 'applyRemedy', index }))),
    );

  let known: TypedArray[] = [];
  const host: Host = connect(
    (message) => {
      if (message.type === 'outdated') {
        const { text } = message;
        return outdated.replaceChildren(
          ...(text ? [element('p', { class: 'warning' }, `${text} `, button('Run Again', runAgain))] : []),
        );
      }
      status.textContent = message.type === 'busy' ? `${message.step}...` : '';
      if (message.type === 'busy') return;
      controls.show(message.controls);
      if (message.type === 'show') say('warning', message.warnings, message.remedies);
      else say('problem', [message.message]);
      const view = message.type === 'show' ? unpack<View>(message.view, known) : undefined;
      if (view) known = arraysIn(view);
      showView(view, host);
    },
    (reason) => say('problem', [reason]),
  );
  const controls = new Controls(host);
  const viewer = element('div', { class: 'viewer' }, outdated, messages, content);
  document.body.append(controls.strip, status, element('div', { class: 'workspace' }, viewer, controls.pane));
  void host.request({ type: 'ready' });
}

const embedded = document.getElementById(EMBEDDED_VIEW_ID)?.textContent;
if (embedded) {
  document.body.append(content);
  showView(deserializeView(embedded));
} else startPanel();
