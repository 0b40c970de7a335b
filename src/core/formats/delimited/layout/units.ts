const SYMBOL =
  /[°%µ²³$€£]|^\w{1,4}\/\w{1,4}\d?$|^([kmcn]?[mgl]|m?s|sec|min|h|hrs?|[khM]?(Pa|Hz|W|Wh)|m?[VA]|K|pp[mb]|m?bar|deg[CFT]?|ft|lbs?|years?|days?|hours?|USD|EUR)$/;
/** What DuckDB, Polars, tibbles and USGS files write below the names. */
const TYPE_NAME =
  /^(<\w{3,4}>|[uif](8|16|32|64)|u?int(eger|\d+)?|(big|small|tiny)int|float\d*|double|decimal(\(.*\))?|numeric|varchar|str(ing)?|bool(ean)?|date(time.*)?|timestamp|\d+[sdn])$/;
/** Statistics offices put such a code in place of a value: (D), [x], (NA). */
const CODE = /^[([]([A-Za-z]{1,2}|\d|\W{1,3})[)\]]$/;

const inBrackets = (text: string): string | undefined => /^[([](.*)[)\]]$/.exec(text)?.[1];

/** Such as "kg", "m/s" or "(in euros)". */
export function isUnit(text: string): boolean {
  return text.length < 100 && (SYMBOL.test(text) || (inBrackets(text) !== undefined && !standsForValue(text)));
}

export function isTypeName(text: string): boolean {
  return TYPE_NAME.test(text);
}

/** Text that data have where a number would be: a code for a withheld value, or a limit such as <0.5. */
export function standsForValue(text: string): boolean {
  return (
    /^[<>≤≥~]=?\s?[\d.]/.test(text) ||
    (CODE.test(text) && !SYMBOL.test(inBrackets(text) ?? '') && !/^.[CF-].$/.test(text))
  );
}
