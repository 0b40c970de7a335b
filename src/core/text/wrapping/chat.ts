import { blank, HEAD_LENGTH, type Unwrapper } from './unwrapper';

const DATE = String.raw`\d{1,4}[./-]\d{1,2}[./-]\d{1,4}\.?`;
const CLOCK = String.raw`\d{1,2}[:.]\d\d(?:[:.]\d\d)?(?:[^\S\r\n]?[ap]\.?[^\S\r\n]?m\.?)?`;
/** WhatsApp on Android, then on iOS, and IRC's logs. */
const STAMP = String.raw`^\u200e?(?:${DATE},? (?:à |um )?${CLOCK} [-–] |\[(?:${DATE},? ${CLOCK}|${CLOCK}(?:, ${DATE})?)\] )`;
const SENDER = String.raw`[^:\r\n<]{1,40}:(?: |$)|<[^<>\r\n]{1,40}> `;
const MESSAGE = new RegExp(`(${STAMP})(${SENDER})?(.*)`, 'gim');
/** What the app writes in place of a message. iOS marks it with U+200E. */
const NOTICE =
  /^(?:<[^<>]*>|\u200e.*|(?:This message was deleted|You deleted this message)\.?|null|.* \(file attached\))$/;
const EDITED = /\u200e?<This message was edited>$/;
/** The "senders" of a program's log, whose lines are its text. */
const LOG_LEVEL = /\b(?:TRACE|DEBUG|INFO|WARN(?:ING)?|ERROR|FATAL)\b/;
const PARAGRAPH_END = '\u2029';

/** An exported chat. Each message becomes a paragraph, since few end in a full stop. */
export const chatStamps: Unwrapper = (content) => {
  const head = content.slice(0, HEAD_LENGTH);
  const stamped = [...head.matchAll(MESSAGE)];
  const sent = stamped.filter(([, , sender]) => sender && !LOG_LEVEL.test(sender));
  const isChat = sent.length >= Math.max(2, stamped.length / 2) && head.slice(0, stamped[0].index).trim().length < 200;
  if (!isChat) return content;
  return content.replace(MESSAGE, (line, stamp: string, sender: string | undefined, message: string) => {
    // Without a sender, a line of WhatsApp's is a notice. In other logs it may be what was said.
    const isNotice = sender === undefined ? !stamp.includes('[') : NOTICE.test(message);
    const kept = isNotice ? '' : message.replace(EDITED, blank);
    return PARAGRAPH_END.padEnd(line.length - kept.length) + kept;
  });
};
