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
  /** A dropdown with no default of its own has an entry that leaves the choice to Quern. */
  hasAutomatic: boolean;
  /** A dropdown that also takes a typed value. */
  takesOther: boolean;
  isProminent: boolean;
  /** It says how to read the file. */
  isReading: boolean;
}

export interface Choice {
  value: string;
  /** Shown in place of the value. */
  title?: string;
  description?: string;
  /** The input rules it out, and `description` says why. */
  isUnsuitable?: boolean;
}
