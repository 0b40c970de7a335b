const normalized = (name: string): string =>
  name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/[\s_.#-]+/g, ' ')
    .trim()
    .toLowerCase();
const ID = String.raw`( ?(id|no|nr|num|number|nummer|key|code|ref))?`;
const BASKET = new RegExp(
  `^((sales? )?(order|invoice|transaction|basket|receipt|ticket|bill|cart|session|visit|purchase|sale)s?|t|txn?|trans|bon|beleg|bestell(ung)?|rechnungs?|commande|facture|pedido|factura|заказ|чек|订单号?)${ID}$`,
);
/** With words around them: "amazon-order-id", "Nº Ticket", "Numéro de commande". */
const ORDER = '(order|invoice|transaction|basket|receipt|ticket|commande|facture|pedido|factura|ordine|scontrino)';
const NUMBERED_BASKET = new RegExp(
  `^\\S+ ${ORDER} (id|no|nr|number)$|^(n[º°o]|id|nr|num|n[uú]m[eé]ro) (de |di |of )?${ORDER}$`,
);
const OWNER = new RegExp(
  `^(customer|client|user|member|person|patient|student|kunden?)${ID}$|^(id|key|no|nr|index|row)$`,
);
const ITEM =
  /^(item|product|article|artikel|produkt|produit|producto|sku|stock ?code|description|goods|movie|title|tag|genre|page|товар|商品)s? ?(name|description|desc|title|list|id|no|code)?$/;

/** 2 for a name such as "Order ID", 1 for one such as "Customer" that may stand for a basket, else 0. */
export function basketNameScore(name: string): number {
  const plain = normalized(name);
  return BASKET.test(plain) || NUMBERED_BASKET.test(plain) ? 2 : OWNER.test(plain) ? 1 : 0;
}

export function isItemName(name: string): boolean {
  return ITEM.test(normalized(name));
}

const ITEM_WORD =
  /item|product|produ[ck]?t|produit|prodotto|arti[ck]|artículo|bezeichnung|d[ée]signation|libellé|descri|sku|dish|товар|商品/;
const NO_ITEM_WORD = /categor|kategor|type|group|class|status|tax|price|cost|total|quantity|qty|discount|count|weight/;

/** For names that only hold such a word: "Lineitem name", "Artikelbezeichnung". */
export function hintsAtItem(name: string): boolean {
  return ITEM_WORD.test(normalized(name)) && !NO_ITEM_WORD.test(normalized(name));
}

const QUANTITY =
  /(^| )(quantity|qty|qnty|units|pcs|pieces|menge|anzahl|stück|quantit[éeà]|qt[ée]|cantidad|unidades|quantidade|qtde?|aantal|antal|ilość|количество|数量)( |$)/;
const OTHER_QUANTITY = /return|refund|cancel|stock|ship|fulfil|invoiced|back|hand|left|remain|discount|free|per /;

/** 2 for "Quantity", 1 for "Lineitem quantity", 0 for "Qty returned" and other names. */
export function quantityNameScore(name: string): number {
  const plain = normalized(name);
  return QUANTITY.test(plain) && !OTHER_QUANTITY.test(plain) ? (plain.includes(' ') ? 1 : 2) : 0;
}

/** "17", "T100" or "INV-2024-001". */
export function isIdentifier(text: string): boolean {
  return /^\D{0,12}\d[\d-]*$/.test(text);
}

/** Whether these name places and not things: "Item 1, Item 2", "V1, V2", "id, items". */
export function namesPlaces(cells: readonly string[]): boolean {
  const isPlace = (cell: string): boolean =>
    /^(item|product|article|artikel|col(umn)?|field|var|unnamed:)[\s_.]*\d+$/i.test(cell) || /^[VX]\d+$/.test(cell);
  const isRole = (cell: string): boolean =>
    /^(items?|item\(s\)|products?|id|tid|(transaction|basket|order)(s|[\s_]?(id|no))?)$/i.test(cell);
  const names = cells.filter((cell) => cell !== '');
  return names.length > 0 && names.every((cell) => isPlace(cell) || isRole(cell));
}

const YES = /^(true|t|yes|y|x|✓|✔|ja|oui|wahr|vrai|да|1([.,]0+)?)$/i;
const NO = /^(false|f|no|n|nein|non|falsch|faux|нет|0([.,]0+)?)$/i;

/** What a cell of a one-hot table says; undefined if it is neither yes nor no. */
export function flagOf(text: string): boolean | undefined {
  return YES.test(text) ? true : NO.test(text) ? false : undefined;
}
