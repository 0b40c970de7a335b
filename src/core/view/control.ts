import type { Value } from '../base/option-values';

/** An option that can be changed in the panel. */
export interface Control {
  name: string;
  label: string;
  help: string;
  widget: 'dropdown' | 'multiple' | 'checkbox' | 'field' | 'file';
  /** As the user set it: text, or true or false for a checkbox, or a list for `multiple`. */
  value?: Value;
  /** What applies while the user has set nothing. */
  placeholder: string;
  choices: Choice[];
  /** What it means to set nothing: that Quern chooses, that there is none, or that `placeholder` holds. */
  unset: 'automatic' | 'none' | 'default';
  /** The user has set nothing, and what is in force is Quern's choice. */
  isGuessed: boolean;
  /** A dropdown that also takes a typed value. */
  takesOther: boolean;
  /** Its text may be long. */
  isWide: boolean;
  /** The title of its part of the side pane. Without one it stands above the view. */
  group?: string;
}

export interface Choice {
  value: string;
  /** Shown in place of the value. */
  title?: string;
  description?: string;
  /** The input rules it out, and `description` says why. */
  isUnsuitable?: boolean;
}

/** The part of the side pane for the options that say how to read the file. */
export const READING_GROUP = 'Reading the file';
