/** What an option can hold on its way between a prompt, a flag, a panel and a worker. */
export type Value = string | number | boolean | readonly string[] | readonly number[];

export type Values = Record<string, Value | undefined>;
