import { Uri } from 'vscode';
import type { Values } from '../../core/base/option-values';
import type { ResultDocument } from '../../jobs/job';
import type { Outcome } from '../../operations/operation';
import type { StoredRequest } from '../request';

export const RESULT_SCHEME = 'quern-result';
/** The query of a result's text in UTF-8, for an encoding that VS Code cannot decode. */
export const TEXT_COPY = 'text';

export interface SourceState {
  /** A hash for each file. Unset for a result of format version 1. */
  contents?: string[];
  reading: Values;
}

/** What a result or a view was made from, and when. */
export interface MadeFrom {
  source: SourceState;
  time: number;
  /** The name that the source had then, if it has another now. */
  renamedFrom?: string;
}

/** What goes into a run. */
export interface Origin {
  source: SourceState;
  /** Runs with the same key give the same result. */
  key: string;
  /** The id of the result that it reads, which is its step before. */
  parent?: string;
}

/** What is remembered of a result. Its bytes and its details lie in files. */
export interface Result extends Pick<ResultDocument, 'name' | 'table' | 'encoding'>, MadeFrom {
  id: string;
  /** As in `Origin`. A result of release 0.2.0 has neither. */
  key?: string;
  parent?: string;
  /** It is the table after a step of some work, and has no tab of its own. */
  isStep?: boolean;
  /** For the pane of steps. */
  said?: { summary: string; warnings: string[] };
  request: StoredRequest;
  /** The reading options that were applied to its source, and what was ignored: a record, which no later run goes by. */
  readWith: Values;
  /** Its name without a number, if known. */
  usualName?: string;
  /** Where saving puts it; unset if its source has no folder. */
  home?: string;
  /** The options that read it as a table. */
  reading: Values;
  hasView: boolean;
  hasDiff: boolean;
  hasTextCopy: boolean;
  /** Then it reads the same whatever encoding VS Code assumes. */
  isAscii: boolean;
  /** The file, as it was when it was written. */
  saved?: { uri: string; size: number; mtime: number };
  size: number;
}

export interface Delivery {
  /** Nothing may be asked, so a large result stays in a temporary folder. */
  isScripted?: boolean;
  /** Save the result here, and open no editor. */
  output?: Uri;
  /** The new result takes this one's tab. */
  replacing?: Result;
  /** The user is at work in the source's table, which the result must not cover. */
  keepsFocus?: boolean;
  /** Keep the result as a step's table, whatever its size, and show nothing. */
  isStep?: boolean;
}

export interface ResultDetails {
  outcome: Outcome;
  warnings: string[];
  /** How the input was read, and what was chosen on the way. */
  notes?: string[];
  /** The text in which the annotations count their characters. */
  text?: string;
}

/** The result's own copy, which is read-only. */
export function unsavedUriOf({ id, name }: Result): Uri {
  return Uri.from({ scheme: RESULT_SCHEME, authority: id, path: `/${name}` });
}

export function uriOfResult(result: Result): Uri {
  return result.saved ? Uri.parse(result.saved.uri) : unsavedUriOf(result);
}

export function textUriOf(result: Result): Uri {
  return result.hasTextCopy && !result.saved ? unsavedUriOf(result).with({ query: TEXT_COPY }) : uriOfResult(result);
}

const EDITOR_ENCODINGS: Partial<Record<string, string>> = { big5: 'cp950', cp949: 'euckr', latin1: 'iso88591' };

/** An encoding by the name that VS Code has for it. */
export function editorEncoding(name: string): string {
  return EDITOR_ENCODINGS[name] ?? name.replace(/[^a-z\d]/g, '').replace(/^cp(?=125\d$)/, 'windows');
}

export const newResultId = (): string => crypto.randomUUID().slice(0, 8);
