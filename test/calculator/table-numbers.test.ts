import { catches, spares } from './table-checks.js';

describe('table-gap', () => {
  const WHOLE = 'From,To,Price|1,9,9|10,49,8|50,99,7|100,999,6';
  const TOUCHING = 'Above,Up to,Price|0,10,9|10,50,8|50,250,7|250,5000,6';
  const BETWEEN = 'FINDIFS(t_C, t_A, "<=" & qty, t_B, ">=" & qty)';
  const GRADUATED = 'SUM(MAP(t, FUNCTION(r: MAX(MIN(qty, INDEX(r, 1)) - INDEX(r, 0), 0) * INDEX(r, 2))))';

  for (const formula of [
    BETWEEN,
    'SUMIFS(t_C, t_A, "<=" & qty, t_B, ">=" & qty)',
    'INDEX(FIND(t, FUNCTION(r: qty >= INDEX(r, 0) && qty <= INDEX(r, 1))), 2)',
    'INDEX(TABLEFILTER(t, 0, "<=" & qty, 1, ">=" & qty), 0, 2)',
    'VLOOKUP(qty, t, 2, true)',
  ])
    catches(
      formula,
      WHOLE,
      ['50,99', '55,99', 'table-gap 55'],
      ['10,49', '10,50', 'table-gap 50'],
      ['1,9,', '1,8,', 'table-gap 10'],
    );

  catches(
    BETWEEN,
    WHOLE,
    ['10,49,8|50,99,7', '50,99,7|10,49,8'],
    ['50,99', '500,99', 'table-gap 500'],
    ['50,99,7|', '', 'table-gap 100'],
    ['999', '', 'unreachable-row '],
  );
  catches(BETWEEN, 'From,To,Price|1,9,9|10,49,8', ['10,49', '12,49', 'table-gap 12']);
  catches(GRADUATED, TOUCHING, ['50,250', '51,250', 'table-gap 51'], ['10,50,', '10,60,', 'table-gap 50']);
  catches(
    GRADUATED,
    TOUCHING,
    ['10,50,8', '10,50,8|10,50,7.5', 'table-gap 10'],
    ['50,250', '5,250', 'table-gap 5'],
    ['10,50,', '10,5,', 'table-gap 5'],
  );
  catches(GRADUATED, TOUCHING.replace('Above,Up to', 'A,B'), ['50,250', '51,250', 'table-gap 51']);
  catches('FINDIFS(t_C, t_A, "<" & kg, t_B, ">=" & kg)', TOUCHING, [TOUCHING, WHOLE, 'table-gap 10']);
  catches('FINDIFS(t_C, t_A, "<=" & kg, t_B, ">=" & kg)', TOUCHING, [TOUCHING, WHOLE, 'table-gap 10']);
  catches('SUMIFS(t_C, t_A, "<=" & qty, t_B, ">=" & qty)', WHOLE, [WHOLE, TOUCHING, 'table-gap 10']);
  catches(
    'FINDIFS(t_D, t_A, paper, t_B, "<=" & qty, t_C, ">=" & qty)',
    'Paper,From,To,Price|Matte,1,9,9|Gloss,1,19,11|Matte,10,99,8|Gloss,20,99,10',
    ['20,99', '25,99', 'table-gap 25'],
  );

  const SEASONS =
    'From,To,Price|2027-05-01,2027-06-30,90|2027-07-01,2027-08-31,120|2027-09-01,2027-09-30,90|2027-12-20,2027-12-31,130';
  catches(
    'FINDIFS(t_C, t_A, "<=" & day, t_B, ">=" & day, 70)',
    SEASONS.replace('|2027-12-20', '|2027-10-01,2027-10-31,80|2027-12-20'),
    ['08-31', '08-30', 'table-gap 2027-09-01'],
  );
  spares('FINDIFS(t_C, t_A, "<=" & day, t_B, ">=" & day, 70)', SEASONS);
  spares('FINDIFS(t_C, t_A, "<=" & qty, t_B, ">=" & qty, 0)', 'From,To,Fee|1791,1797,9|8881,8899,9|9161,9166,12');
  spares(BETWEEN, 'From,To,Price|20,25,5|1,9,9|10,49,8|50,99,7|100,999,6');
  spares('INDEX(t, qty, cm)', 'Size,A,B,C|S,10,12,14|M,12,14,16|L,14,16,18|XL,17,19,21');
  spares('VLOOKUP(size, t, 1) + VLOOKUP(size, t, 2)', 'Size,Min,Max|Small,30,40|Medium,40,55|Large,50,70');
});

describe('table-outlier', () => {
  const GRID = 'Drop,600,900,1200,1500|1000,31,42,53,66|1500,37,51,64,79|2000,44,58,75,92|2500,49,68,86,108';
  catches(
    'INDEX(t, qty, cm)',
    GRID,
    ...GRID.split('|')
      .slice(1)
      .flatMap((row) =>
        row
          .split(',')
          .slice(1)
          .flatMap((cell) =>
            [cell * 10, cell / 10].map((slipped) => [
              row,
              row.replace(`,${cell}`, `,${slipped}`),
              `table-outlier ${slipped}`,
            ]),
          ),
      ),
  );
  catches(
    'VLOOKUP(kg, t, 1, true)',
    'From,Price|0,4.95|2,6.95|5,9.95|10,14.50|20,22',
    ['9.95', '99.5', 'table-outlier 99.5'],
    ['6.95', '695', 'table-outlier 695'],
    ['4.95', '49.5', 'table-outlier 49.5'],
    ['4.95', '0.49', 'table-outlier 0.49'],
    [',22', ',220', 'table-outlier 220'],
    [',22', ',2.2', 'table-outlier 2.2'],
    ['20,22', '100,190'],
    [',22', ',999'],
  );
  catches(
    'VLOOKUP(code_text, t, 1)',
    'Country,Tax|DE,19%|FR,20%|HU,27%|LU,17%|IE,23%|US,0%',
    ['20%', '2%', 'table-outlier 2%'],
    ['23%', '230%', 'table-outlier 230%'],
    ['17%', '8.1%'],
  );
  catches(
    'VLOOKUP(code_text, t, 1) + VLOOKUP(code_text, t, 2)',
    'Item,Cost,Price|A,10,21|B,14,27|C,9,19|D,30,58|E,22,45',
    [',27', ',270', 'table-outlier 270'],
    ['14,27', '140,270'],
  );
  catches(
    'FINDIFS(t_C, t_A, paper, t_B, qty)',
    'Paper,Cards,Price|Matte,100,20|Matte,250,35|Matte,500,55|Matte,1000,90|Gloss,100,24|Gloss,250,41|Gloss,500,66|Gloss,1000,105',
    [',41', ',410', 'table-outlier 410'],
    [',105', ',1050', 'table-outlier 1050'],
  );
  catches('VLOOKUP(kg, t, 1, true)', 'From,Price,Stock|0,5,10|2,7,12|5,9,14|10,14,16', [',12', ',120']);

  catches(
    'VLOOKUP(code_text, t, 1)',
    'Item,Price|Tea,3|Coffee,3.5|Scone,3.2|Latte,4|Mocha,4.5|Juice,3.8',
    ['Scone,3.2', 'Gift box,35'],
    ['Scone,3.2', 'Syrup,0.4'],
    ['3.2', '320', 'table-outlier 320'],
  );
  catches(
    'VLOOKUP(qty, t, 1, true)',
    'From,Discount|1,0|10,0.05|50,0.1|100,0.15',
    ['0.15', '15', 'table-outlier 15'],
    ['0.05', '0.5', 'table-outlier 0.5'],
    ['0.05', '0.01'],
  );

  spares('VLOOKUP(code_text, t, 1)', 'Item,Price|Pen,1.2|Desk,240|Lamp,35|Clip,0.1|Chair,120|Mug,8');
  spares('VLOOKUP(qty, t, 1, true)', 'From,Discount|1,0%|10,1%|25,5%|50,10%|100,15%');
  spares('VLOOKUP(qty, t, 1, true)', 'From,Rate|0,0%|12570,20%|50270,40%|100000,60%|125140,45%');
  spares('VLOOKUP(qty, t, 1, true)', 'Users,Price|1,5|10,45|100,400|1000,3500|10000,30000');
  spares(
    'VLOOKUP(qty, t, 1, true) + VLOOKUP(qty, t, 2, true)',
    'From,Setup,Each|1,5,1|10,5,0.9|50,50,0.3|100,50,0.25|500,50,0.2',
  );
  spares('VLOOKUP(kg, t, 1, true)', 'From,Price|0,0.85|0.1,3.5|1,4.5|2,6.5|10,9|30,65');
  spares(
    'VLOOKUP(code_text, t, 1)',
    'Currency,Rate|EUR,1|USD,1.08|GBP,0.85|CHF,0.96|SEK,11.2|CAD,1.47|AUD,1.65|JPY,162',
  );
  spares(
    'VLOOKUP(code_text, t, qty)',
    'Plan,Price,Seats,GB|Free,0,1,1|Solo,9,1,10|Team,29,10,100|Firm,99,50,1000|Top,299,500,10000',
  );
  spares(
    'VLOOKUP(code_text, t, qty)',
    'Metal,Density,Price|Steel,7.85,1.2|Aluminium,2.7,3.5|Brass,8.5,7|Copper,8.9,9|Titanium,4.5,35',
  );
  spares('VLOOKUP(code_text, t, 1)', 'Item,Pack|A,1|B,1|C,10|D,1|E,1|F,1');
  spares('VLOOKUP(qty, t, 1, true)', 'From,Each|1,25|10,2.4|50,2.1|100,1.8|1000,1.5');
  spares('VLOOKUP(qty, t, 1, true)', 'From,Each|1,9|2,8|3,7|4,6|50,5');
  spares('INDEX(t, qty, cm)', 'Zone,Letter,Parcel,Pallet|A,1,6,60|B,1.2,7,72|Island,14,80,790|C,1.5,9,88|D,1.7,10,99');
});
