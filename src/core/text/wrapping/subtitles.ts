import { blank, HEAD_LENGTH, hide, type Unwrapper } from './unwrapper';

const TIME = String.raw`(?:\d{1,2}:)?\d\d:\d\d[.,]\d{1,3}`;
const TIMING = String.raw`[ \t]*${TIME} *--> *${TIME}.*`;
const HAS_TIMING = new RegExp(`^${TIMING}`, 'm');
/** With the cue's number above it, or in WebVTT any name that opens the block. */
const CUE_HEAD = new RegExp(String.raw`^(?:(?:[ \t]*\d+[ \t]*|(?<=\n\r?\n).+)\r?\n)?${TIMING}`, 'gm');
const VTT_BLOCK = /^(?:WEBVTT|(?<=\n\r?\n)(?:NOTE|STYLE|REGION))\b.*(?:\r?\n(?!.*-->).+)*/gm;
const STYLE = /<\/?(?:[biucv]|font|lang|ruby|rt)\b[^<>\r\n]{0,200}>|<[\d:.]{8,12}>|\{\\[^{}\r\n]{0,200}\}/g;
/** A cue that ends in the middle of a sentence. */
const OPEN_END = /(?<=[\p{L}\d,;]\u200b{0,20})[ \t]{0,8}[\r\n]\s{1,200}(?=\u200b{0,60}[\p{L}\d])/gu;

/** SubRip and WebVTT. A sentence runs on from one cue into the next. */
export const subtitleTimings: Unwrapper = (content, file, { keepsLines }) => {
  const isNamedSo = /\.(srt|vtt)$/i.test(file) || /^\s*(WEBVTT|(\d+\s+)?\d[\d:.,]+ *-->)/.test(content.slice(0, 100));
  if (!isNamedSo || !HAS_TIMING.test(content.slice(0, 10 * HEAD_LENGTH))) return content;
  const bare = content.replace(VTT_BLOCK, blank).replace(CUE_HEAD, blank).replace(STYLE, hide);
  return keepsLines ? bare : bare.replace(OPEN_END, ({ length }) => ' '.repeat(length));
};
