/** Small functions that say what Excel does, where the platform has no function for it. A file gets those that it uses. */

type Helper = readonly [comment: string, source: string];

/** Each uses only those above it. */
export const HELPERS: Readonly<Record<string, Helper>> = {
  blank: ['An empty cell.', 'INDEX([], 0)'],
  not_found: [
    "Excel's #N/A, for a lookup that finds nothing. Searching an empty list gives it.",
    'FUNCTION(FIND([], ISNUMBER))',
  ],
  if_error: [
    'The result of a calculation, or a fallback if it fails.',
    'FUNCTION(calculation, fallback: IF(ISERROR(calculation()), fallback, calculation()))',
  ],
  attempt: [
    'Keeps an error as text, so that one row does not spoil the others.',
    'FUNCTION(calculation: IF(ISERROR(calculation()), "#ERROR", calculation()))',
  ],
  attempt_lookup: [
    'Keeps an error as text, so that one row does not spoil the others.',
    'FUNCTION(calculation: IFS(ISNA(calculation()), "#N/A!", ISERROR(calculation()), "#ERROR", calculation()))',
  ],
  checked: [
    'Turns an error that was kept as text back into an error.',
    'FUNCTION(cell: SWITCH(cell, "#N/A!", not_found(), "#ERROR", NULL(), cell))',
  ],
  or_zero: ['An empty cell counts as 0.', 'FUNCTION(cell: IF(ISBLANK(cell), 0, cell))'],
  entry_or_zero: ['An empty entry counts as 0.', 'FUNCTION(cell: IF(cell = "", 0, cell))'],
  entry_or_blank: ['An empty entry is an empty cell.', 'FUNCTION(cell: IF(cell = "", blank, cell))'],
  as_entered: [
    'Text that spells a number is that number, as when it is typed into a cell.',
    'FUNCTION(cell: IF(AND(ISSTRING(cell), cell <> "", NOT(ISERROR(VALUE(cell)))), VALUE(cell), cell))',
  ],
  as_number: [
    'A value as Excel calculates with it: "" and words are errors.',
    'FUNCTION(cell: IFS(ISBLANK(cell), 0, ISBOOL(cell), IF(cell, 1, 0), cell = "", NULL(), VALUE(cell)))',
  ],
  as_condition: [
    'A value as Excel tests it: words are errors.',
    'FUNCTION(cell: IF(ISSTRING(cell), SWITCH(UPPER(cell), "TRUE", true, "FALSE", false, NULL()), IF(cell, true, false)))',
  ],
  is_number: [
    'To Excel, a date is a number too.',
    'FUNCTION(cell: NOT(OR(ISSTRING(cell), ISBOOL(cell), ISBLANK(cell))))',
  ],
  to_15_digits: [
    'Excel writes 15 digits at most.',
    'FUNCTION(amount: IF(amount = 0, 0, ROUND(amount, 14 - FLOOR(LOG10(ABS(amount))))))',
  ],
  as_text: [
    'A value as Excel writes it into text.',
    'FUNCTION(cell: CONCATENATE(IF(is_number(cell), to_15_digits(VALUE(cell)), cell)))',
  ],
  any_case: ['Excel ignores letter case.', 'FUNCTION(cell: IF(ISSTRING(cell), UPPER(cell), cell))'],
  sort_of: [
    'Excel puts numbers before text, and text before true and false.',
    'FUNCTION(cell: IFS(ISBLANK(cell), 0, ISSTRING(cell), 2, ISBOOL(cell), 3, 1))',
  ],
  compare: [
    'Below 0 if Excel puts the one value first, 0 if they are equal, and else above 0.',
    `FUNCTION(one, other: IFS(
      OR(ISBLANK(one), ISBLANK(other)) && OR(one = "", other = ""), 0,
      ISBLANK(one) && sort_of(other) > 1, IF(other = false, 0, -1),
      ISBLANK(other) && sort_of(one) > 1, IF(one = false, 0, 1),
      MAX(sort_of(one), 1) <> MAX(sort_of(other), 1), sort_of(one) - sort_of(other),
      NOT(ISSTRING(one)), as_number(one) - as_number(other),
      UPPER(one) = UPPER(other), 0,
      1 - 2 * COUNTIF(["x" & UPPER(one)], "<x" & UPPER(other))))`,
  ],
  wildcards: [
    'A text with * and ? as a regular expression. A ~ makes the next character plain.',
    String.raw`FUNCTION(pattern: REDUCE(SPLIT(pattern, ""), FUNCTION(letter, start: IFS(
      RIGHT(start, 1) = "~" && CONTAINS("*?~", letter), LEFT(start, LEN(start) - 1) & "[" & letter & "]",
      letter = "*", start & ".*",
      letter = "?", start & ".",
      CONTAINS("\^$.|+()[]{}", letter), start & "\" & letter,
      start & letter)), ""))`,
  ],
  fits: [
    'Whether a cell is this text, in any letter case and with * and ? as wildcards.',
    `FUNCTION(cell, pattern: AND(ISSTRING(cell), IF(REGEXMATCH(pattern, "[*?~]"),
      REGEXMATCH(cell, "^" & wildcards(pattern) & "$", "is"), UPPER(cell) = UPPER(pattern))))`,
  ],
  position_of: [
    'Where a key first stands in a list, counted from 0, as Excel finds it.',
    `FUNCTION(key, among: IFS(
      ISBLANK(key), not_found(),
      NOT(ISSTRING(key)), FINDINDEX(among, FUNCTION(cell: cell = key)),
      REGEXMATCH(key, "[*?~]"), FINDINDEX(among, FUNCTION(cell: fits(cell, key))),
      FINDINDEX(MAP(among, any_case), FUNCTION(cell: cell = UPPER(key)))))`,
  ],
  tier_of: [
    'The position of the last tier that an amount reaches, counted from 0.',
    'FUNCTION(amount, starts: IF(amount < FIRST(starts), not_found(), COUNTIF(starts, "<=" & amount) - 1))',
  ],
  positions: ['The positions of a list, counted from 0.', 'FUNCTION(list: RANGE(0, LEN(list) - 1))'],
  last_position: [
    'The last position of a list whose item passes a test, counted from 0.',
    'FUNCTION(list, test: LEN(list) - 1 - FINDINDEX(positions(list), FUNCTION(back: test(INDEX(list, LEN(list) - 1 - back)))))',
  ],
  band_of: [
    'The last position of a sorted list that is not past a key. Side is 1 for a rising list, and -1 for a falling one.',
    `FUNCTION(key, among, side: last_position(among, FUNCTION(cell: AND(
      sort_of(cell) = sort_of(key), cell <> "#ERROR", cell <> "#N/A!", side * compare(cell, key) <= 0))))`,
  ],
  nearest_to: [
    'The position of a number in a list, or else of the next one on a side: 1 is above, and -1 below.',
    `FUNCTION(key, among, side: FUNCTION(gap: FINDINDEX(among, FUNCTION(cell: AND(is_number(cell), side * (VALUE(cell) - key) = gap))))(
      if_error(FUNCTION(MIN([side * (VALUE(cell) - key) for cell in among where AND(is_number(cell), side * (VALUE(cell) - key) >= 0)])), "none")))`,
  ],
  within: [
    'A position as Excel counts it, from 1, turned into one from 0. Outside the range it is an error.',
    'FUNCTION(position, size: IF(AND(position >= 1, position < size + 1), FLOOR(position) - 1, NULL()))',
  ],
  equals_entry: [
    'Whether a cell is what a criterion names.',
    `FUNCTION(cell, wanted: IFS(
      ISNUMBER(as_entered(wanted)), as_entered(cell) = as_entered(wanted),
      REGEXMATCH(wanted, "^(true|false)$", "i"), cell = (UPPER(wanted) = "TRUE"),
      fits(cell, wanted)))`,
  ],
  meets_order: [
    'Whether a cell is on the side of a bound that a sign such as >= asks for.',
    `FUNCTION(cell, sign, bound: AND(sort_of(cell) = sort_of(bound),
      COUNTIF([compare(cell, bound)], sign & "0") = 1))`,
  ],
  meets: [
    'Whether a cell meets a criterion of Excel\'s, such as ">=10" or "tea*".',
    `FUNCTION(cell, criterion: IFS(
      NOT(ISSTRING(criterion)), as_entered(cell) = or_zero(criterion),
      criterion = "", OR(ISBLANK(cell), cell = ""),
      criterion = "=", ISBLANK(cell),
      criterion = "<>", NOT(ISBLANK(cell)),
      LEFT(criterion, 2) = "<>", NOT(equals_entry(cell, RIGHT(criterion, LEN(criterion) - 2))),
      REGEXMATCH(criterion, "^[<>]="), meets_order(cell, LEFT(criterion, 2), as_entered(RIGHT(criterion, LEN(criterion) - 2))),
      REGEXMATCH(criterion, "^[<>]"), meets_order(cell, LEFT(criterion, 1), as_entered(RIGHT(criterion, LEN(criterion) - 1))),
      LEFT(criterion, 1) = "=", equals_entry(cell, RIGHT(criterion, LEN(criterion) - 1)),
      equals_entry(cell, criterion)))`,
  ],
  largest: ['The largest number, or 0 if there is none.', 'FUNCTION(amounts: IF(LEN(amounts) = 0, 0, MAX(amounts)))'],
  smallest: ['The smallest number, or 0 if there is none.', 'FUNCTION(amounts: IF(LEN(amounts) = 0, 0, MIN(amounts)))'],
  multiplied: [
    'The numbers multiplied together, or 0 if there is none.',
    'FUNCTION(amounts: IF(LEN(amounts) = 0, 0, REDUCE(amounts, MULTIPLY, 1)))',
  ],
  sorted: [
    'Numbers in order: 1 is rising, and -1 falling.',
    'FUNCTION(amounts, order: COLUMN(TABLESORT([[amount] for amount in amounts], 0, order), 0))',
  ],
  running_totals: [
    'For each item, the sum of the numbers up to it. PUSH copies its list, so this goes in batches.',
    `FUNCTION(amounts: SLICE(REDUCE(RANGE(0, LEN(amounts) - 1, 100), FUNCTION(start, done: EXTEND(done, SLICE(
      REDUCE(SLICE(amounts, start, start + 99), FUNCTION(cell, sums: PUSH(sums, LAST(sums) + IF(is_number(cell), VALUE(cell), 0))), [LAST(done)]), 1))), [0]), 1))`,
  ],
  modulo: [
    "What is left after dividing, with the divisor's sign as in Excel.",
    'FUNCTION(amount, divisor: amount - divisor * FLOOR(amount / divisor))',
  ],
  round_down_to: [
    'Rounds down to a multiple of a step.',
    'FUNCTION(amount, step: IFS(amount = 0, 0, AND(amount > 0, step < 0), NULL(), FLOOR(amount / step) * step))',
  ],
  sign_of: ['1, 0 or -1.', 'FUNCTION(amount: IFS(amount > 0, 1, amount < 0, -1, 0))'],
  text_from: [
    'A text from a position on, counted from 1.',
    'FUNCTION(words, start: IF(start < 1, NULL(), RIGHT(words, MAX(0, LEN(words) - FLOOR(start) + 1))))',
  ],
  find_text: [
    'Where a part first stands in a text, counted from 1.',
    `FUNCTION(part, words, start: IFS(
      OR(start > LEN(words) + 1, NOT(CONTAINS(text_from(words, start), part))), NULL(),
      part = "", FLOOR(start),
      FLOOR(start) + LEN(FIRST(SPLIT(text_from(words, start), part)))))`,
  ],
  single_spaced: [
    'A text with one space between words, and none around them.',
    'FUNCTION(words: JOIN(FILTER(SPLIT(words, " "), FUNCTION(word: word <> "")), " "))',
  ],
  time_of_day: [
    'A time as a fraction of a day.',
    `FUNCTION(hours, minutes, seconds: FUNCTION(total: IF(total < 0, NULL(), MOD(total, 86400) / 86400))(
      TRUNC(hours) * 3600 + TRUNC(minutes) * 60 + TRUNC(seconds)))`,
  ],
  end_of_month: [
    'The last day of the month, some months later.',
    'FUNCTION(start, later: DATE(YEAR(start), MONTH(start) + TRUNC(later) + 1, 0))',
  ],
  is_workday: [
    'Whether a day number is neither in the weekend, where Monday is 1, nor a holiday.',
    'FUNCTION(day_no, weekend, days_off: COUNTIF(weekend, MOD(day_no + 5, 7) + 1) + COUNTIF(days_off, day_no) = 0)',
  ],
  count_workdays: [
    'How many working days there are from one day to another, with both.',
    `FUNCTION(one, other, weekend, days_off: IF(one > other, -1, 1) *
      LEN(FILTER(RANGE(MIN(one, other), MAX(one, other)), FUNCTION(day_no: is_workday(day_no, weekend, days_off)))))`,
  ],
  add_workdays: [
    'The day that is some working days later, or earlier.',
    `FUNCTION(start, later, weekend, days_off: IF(later = 0, start, INDEX(FILTER(
      MAP(RANGE(1, 7 * (ABS(later) + LEN(days_off))), FUNCTION(away: start + sign_of(later) * away)),
      FUNCTION(day_no: is_workday(day_no, weekend, days_off))), ABS(later) - 1)))`,
  ],
};

/** Names that translated formulas give to the parameters of their own functions. */
export const PARAMETERS = ['cell', 'row_no', 'item', 'previous', 'earlier', 'line', 'start', 'done'];
