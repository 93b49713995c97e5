/** Words that price lists use. They only add to the evidence of a table's numbers and layout, as no list has them all. */

const anyOf = (...lists: string[]): string => `(?:${lists.join(' ').replaceAll(' ', '|').replaceAll('_', ' ')})`;
const whole = (words: string): RegExp => new RegExp(`^${words}$`, 'iu');
/** Scripts without spaces have no edges to their words. */
const within = (words: string): RegExp => new RegExp(`(?<![\\p{Ll}\\p{Lu}])${words}(?![\\p{Ll}\\p{Lu}])`, 'iu');

/** A name without its unit, its punctuation and its capitals. */
function bare(cell: string): string {
  return cell
    .slice(0, 100)
    .normalize('NFKC')
    .replace(/[([].*[)\]]|[\p{Sc}:.*=#]/gu, ' ')
    .replace(/(?<=\p{Lo})\s+(?=\p{Lo}(\s|$))/gu, '')
    .replace(/[\s_]+/g, ' ')
    .trim();
}

const STAND_IN = whole(
  anyOf(
    '\\p{Sc}_*-+ -+_*\\p{Sc} [-–—―ー－?*/]+ n\\.?/?a\\.? k\\.?_?a\\.? nan null none tb[acd] [+-]?inf(?:inity)? #[A-Z/0]+[!?]?',
    'p\\.?o\\.?[ar]\\.? rfq (?:price_)?(?:up)?on_(?:request|application|demand) call(?:_us|_for.*)? ask(?:_us)? quote',
    'sold_out out_of_stock discontinued (?:preis_)?auf_anfrage a\\._?a\\. sur_(?:demande|devis) nous_consulter',
    'op_aanvraag (?:a_)?consultar su_richiesta sob_consulta na_zapytanie na_dotaz по_запросу договорная',
    '[電电]洽 面[議议] [時时][價价価] 另[議议計计] [詢询][價价] 要?(?:見積り?|相談|問い?合わ?せ) 応相談 (?:별도_?)?(?:문의|협의)',
  ),
);

/** What people and programs write where a value is missing, or is to be asked for. */
export const isStandIn = (cell: string): boolean => STAND_IN.test(cell);

const TOTALS = anyOf(
  '(?:grand_|sub[_-]?|sous[_-])?tota(?:ls?|al|le|lt|ux|les|is) total_g[ée]n[ée]ral total_geral totale_(?:generale|complessivo)',
  'sum summ[ae] som somme somma suma soma (?:zwischen|gesamt|end)summe (?:ins)?gesamt gesamt(?:betrag|ergebnis)',
  'eindtotaal delsumma i_alt yhteensä samtals kokku kopā iš_viso razem ogółem łącznie celkem celkom spolu',
  '(?:mezi)?součet (?:mind)?összesen ukupno skupaj (?:genel_|ara_)?toplam jumlah kabuuan jumla tổng(?:_cộng)? cộng',
  '(?:общий_|под)?итого? всего сумма разом всього усього общо укупно (?:γενικό_)?σύνολο ΣΥΝΟΛΟ סה["״]?כ סך_הכו?ל',
  '(?:ال)?مجموع (?:ال)?[إا]جمالي جمع(?:_کل)? कुल(?:_योग)? योग মোট (?:ยอด)?รวม(?:ทั้งหมด|ทั้งสิ้น)? ჯამი ընդամենը',
  '[合總总総小共累]?[計计] [總总総][和額额] 総合計 [합총소]계 총합계? 계',
);
const [ONLY_TOTAL, WITH_TOTAL] = [whole(TOTALS), within(TOTALS)];

export const isTotalWord = (cell: string): boolean => ONLY_TOTAL.test(bare(cell));
export const hasTotalWord = (cell: string): boolean =>
  WITH_TOTAL.test(bare(cell).replace(/(?<![合總总総小共累])[計计]|(?<![합총소])계/g, ''));

const SUMMARY = within(
  anyOf(
    'vat gst tax average mean discount rounding mwst ust durchschnitt rabatt tva moyenne btw iva moms ндс',
    '[營营][業业][稅税] 消費税 [稅税][金額额] 平均 부가세',
  ),
);

/** Whether a row below a total may go on with the sums. */
export const isSummaryWord = (cell: string): boolean => SUMMARY.test(bare(cell));

const AVERAGE = whole(
  anyOf('average avg mean durchschnitt mittelwert moyenne gemiddelde promedio среднее 平均値? 평균'),
);

export const isAverageWord = (cell: string): boolean => AVERAGE.test(bare(cell));

const PRICES = anyOf(
  '(?:unit_|list_|net_|gross_)?(?:prices?|costs?|fees?|rates?|amount) (?:einzel|stück)?preise? prix tarif prijs pris precio preço prezzo',
  'cena cijena hinta ár preț preţ fiyat harga giá цена ціна τιμή מחיר (?:ال)?سعر ราคา [單单単售定]?[價价価][格錢钱]? 金[額额] 料金 가격 단가',
);
const AMOUNTS = anyOf(
  'qty quantity quantities units copies pieces weight distance age from menge anzahl gewicht staffel quantité poids',
  'aantal cantidad quantidade quantità peso antal ilość количество вес [數数]量 重量 수량',
);
const TEXTS = anyOf(
  'items? products? articles? name code sku id ref description type kind category model material size format paper colou?r',
  'variant lead_time availability',
  'option plan tier band zone country region city state postcode zip notes? comments? remarks? unit pack key label',
  'artikel produkt bezeichnung größe land produit désignation taille pays naam maat producto',
  'artículo nombre talla tamaño prodotto produto nome nazwa název товар наименование название размер',
  '品名 品[項项目] [項项]目 名[稱称] [產产]品 商品名? [規规][格] 尺寸 サイズ 型[號号番] [備备][註注考] [單单単]位 품목 품명 상품명? 규격 비고',
);
const DATES = anyOf(
  '(?:\\p{L}+_)?(?:date|datum) (?:valid|effective)_?(?:from|to|until)? since until expires starts? gültig_(?:ab|bis) fecha data дата',
  '.{0,3}日[期付] 날짜',
);
const [TEXT, DATE] = [whole(TEXTS), whole(DATES)];
/** The further words may name a row too, so they are no headings. */
const PRICE = whole(
  anyOf(PRICES, '(?:retail|wholesale)(?:_price)? (?:trade|sales?|selling)_price netto brutto rrp msrp uvp vk ek'),
);
const AMOUNT = whole(
  `(?:(?:min|max|minimum|order|total|parcel) )?${anyOf(AMOUNTS, 'order_(?:size|value)')}(?: (?:range|breaks?|band|tier|from|k?g|lbs?))?`,
);
const HEADING = whole(anyOf(PRICES, AMOUNTS, TEXTS, 'width height length drop depth date year to value'));

export const namesPrice = (cell: string): boolean => PRICE.test(bare(cell).replace(/ (per .*|[A-Z]{3}|\d{4})$/, ''));
export const namesAmount = (cell: string): boolean => AMOUNT.test(bare(cell));
/** Whether a cell is a usual name for a column. */
export const isHeading = (cell: string): boolean => HEADING.test(bare(cell));
export const namesText = (cell: string): boolean => TEXT.test(bare(cell));
export const namesDate = (cell: string): boolean => DATE.test(bare(cell));
