import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { DataTable } from '@cucumber/cucumber';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { z } from 'zod';
import { readRecords, readTexts, recordOf, recordsOf } from '#tandem';
import { zip } from '../support/apps';
import { temporaryFolder } from '../support/project';

const Customer = z.object({
  firstName: z.string(),
  phone: z.string(),
  credit: z.number(),
  isMember: z.boolean().default(false),
  tier: z.enum(['gold', 'silver']).optional(),
});
const EXPECTED = [
  { firstName: 'Zoë, "Z"', phone: '07700900123', credit: 12.5, isMember: true, tier: 'gold' },
  { firstName: 'Åsa €', phone: '+4670', credit: 0, isMember: false },
];
const CSV = 'firstName,phone,credit,isMember,tier\n"Zoë, ""Z""",07700900123,12.5,true,gold\nÅsa €,+4670,0,,\n';

const saved = (name: string, content: string | Buffer): string => join(temporaryFolder({ [name]: content }), name);
const read = (name: string, content: string | Buffer, options = {}) =>
  readRecords(saved(name, content), Customer, options);

async function workbook(...sheets: [string, unknown[][]][]): Promise<Buffer> {
  const { default: write } = await import('write-excel-file/node');
  return write(sheets.map(([sheet, data]) => ({ sheet, data: data as string[][] }))).toBuffer();
}

describe('records', () => {
  it('come out the same from CSV as spreadsheets save it', async () => {
    const european =
      'sep=;\r\nCustomers, 2031;;;;\r\n;;;;\r\nFIRST NAME;Phone ;Credit;is_member;Tier;Notes\r\n"Zoë, ""Z""";="07700900123";12,5;YES;Gold;\r\n\r\n Åsa € ;+4670;0;;;x\r\n;;;;;';
    const forms = [
      CSV,
      european,
      CSV.replace(/,(?! )/g, '\t'),
      iconv.encode(CSV, 'utf16le', { addBOM: true }),
      `\uFEFF${CSV}`,
      CSV.normalize('NFD'),
    ];
    for (const content of forms) assert.deepEqual(await read('c.CSV', content), EXPECTED);
  });

  it('are read from a Windows code page: Western with a warning, any other by its name', async (test) => {
    const warn = test.mock.method(console, 'warn', () => undefined);
    assert.deepEqual(await read('c.csv', iconv.encode(CSV, 'windows-1252')), EXPECTED);
    assert.match(String(warn.mock.calls[0]?.arguments[0]), /c.csv:2 .*read as Windows-1252/);
    for (const [name, encoding] of [
      ['Michał Wąs', 'windows-1250'],
      ['Ольга', 'windows-1251'],
      ['花子', 'shift_jis'],
    ] as const) {
      const bytes = iconv.encode(`firstName,phone,credit\n${name},1,1`, encoding);
      await assert.rejects(read('c.csv', bytes), /c.csv:2 {2}This is not UTF-8.*name its encoding/);
      assert.equal((await read('c.csv', bytes, { encoding }))[0]?.firstName, name);
    }
  });

  it('come out the same from YAML, JSON, a workbook and a Gherkin table', async () => {
    const yaml = `- { First name: 'Zoë, "Z"', phone: 07700900123, credit: 12.50, isMember: yes, tier: gold }\n- { firstName: Åsa €, phone: +4670, credit: 0 }`;
    const rows = [
      ['First name', 'Phone', 'Credit', 'Is member', 'Tier'],
      ['Zoë, "Z"', '07700900123', 12.5, true, 'gold'],
      ['Åsa €', '+4670', 0, null, null],
    ];
    assert.deepEqual(await read('c.yml', yaml), EXPECTED);
    assert.deepEqual(await read('c.json', JSON.stringify(EXPECTED, null, '\t')), EXPECTED);
    assert.deepEqual(
      await read('c.xlsx', await workbook(['Cover', [['Read me']]], ['Data', [['Customers'], [null], ...rows]])),
      EXPECTED,
    );
    const table = new DataTable(rows.map((cells) => cells.map((cell) => String(cell ?? ''))));
    assert.deepEqual(recordsOf(table, Customer), EXPECTED);
    assert.deepEqual(
      recordOf(
        new DataTable(
          table
            .transpose()
            .raw()
            .map((cells) => cells.slice(0, 2)),
        ),
        Customer,
      ),
      EXPECTED[0],
    );
  });

  it('keep any text through CSV, under any separator', async () => {
    const cell = fc.string({ unit: fc.constantFrom(...Array.from('a0,;\t|"\n é')) }).map((text) => `a${text}z`);
    const property = fc.asyncProperty(
      fc.array(fc.record({ one: cell, two: cell }), { maxLength: 4 }),
      fc.constantFrom(',', ';', '\t'),
      async (records, separator) => {
        const lines = records.map(({ one, two }) =>
          [one, two].map((text) => `"${text.replaceAll('"', '""')}"`).join(separator),
        );
        const file = saved('t.csv', [`One${separator}Two`, ...lines].join('\r\n'));
        assert.deepEqual(
          await readRecords(file, z.object({ one: z.string(), two: z.string() })),
          records.map((it) => ({ ...it })),
        );
      },
    );
    await fc.assert(property, { seed: 8, numRuns: 100 });
  });

  it('are refused, with the place and the cause, rather than guessed at', async () => {
    const head = 'firstName,phone,credit\n';
    const cases: [string, string | Buffer, RegExp][] = [
      [
        'c.csv',
        `${head}"A\nB",1,ten\nC,1,"1,234"`,
        /c.csv:2 {2}"credit": Expected a number.*"ten".\n.*c.csv:4 {2}"credit": "1,234" may be thousands/,
      ],
      ['c.csv', 'firstName;phone;credit\nA;1;1.234', /may be thousands/],
      ['c.csv', `${head}A,7.7009E+09,1`, /A spreadsheet has rounded this/],
      ['c.csv', `${head}A,B,1,1`, /c.csv:2 {2}This row has more cells than the header/],
      ['c.csv', `${head}A,1`, /c.csv:2 {2}This row has 2 of the header's 3 cells/],
      ['c.csv', `${head}"A,1,1`, /c.csv:2 {2}Quoted field unterminated/],
      ['c.csv', 'firstName,credit,Credit,teir\n', /"phone" is missing.\n.*"credit" is there twice/],
      ['c.csv', 'firstName,phone,credit,isMembr\n', /Unknown column "isMembr". Did you mean "isMember"\?/],
      ['c.csv', '', /No row has the column names firstName, phone/],
      ['c.csv', 'x'.repeat(11 * 2 ** 20), /the limit is 10 MB/],
      ['c.yaml', '- { firstName: A, phone: 1, credit: 1, tier: tin }', /c.yaml:1:3 {2}"tier": Invalid option/],
      ['c.json', '{}', /Expected a list of records/],
      [
        'c.xlsx',
        await workbook(['S', [head.trim().split(','), ['A', 7700900123, 1]]]),
        /sheet "S", row 2 {2}"phone": .*may have lost a leading zero/,
      ],
      ['c.xlsx', CSV, /not an .xlsx file/],
      ['c.xlsx', zip({ 'a.txt': '' }), /not a sound .xlsx file/],
      ['c.xls', '', /Save it as one of those/],
    ];
    for (const [name, content, message] of cases)
      await assert.rejects(read(name, content), { name: 'SetupError', message });
    await assert.rejects(readRecords('none.csv', Customer), /none.csv {2}There is no such file/);
  });

  it('take a date only in a form that has one meaning', async () => {
    const Dated = z.object({ born: z.date() });
    assert.deepEqual(await readRecords(saved('d.csv', 'Born\n1990-02-01'), Dated), [{ born: new Date('1990-02-01') }]);
    await assert.rejects(
      readRecords(saved('d.csv', 'Born\n01/02/1990'), Dated),
      /Write the date "01\/02\/1990" as 2031-12-24/,
    );
  });
});

describe('texts', () => {
  it('are looked up by name, with their locales in one spelling', () => {
    const text = readTexts(saved('t.yaml', 'save: { EN: Save, de_ch: Sichern, no: Lagre }'));
    assert.deepEqual(text('save'), { en: 'Save', 'de-CH': 'Sichern', no: 'Lagre' });
    assert.throws(() => text('sav'), /There is no text "sav". Did you mean "save"\?/);
    assert.throws(
      () => readTexts(saved('t.yaml', 'a: Save\nb: { english: Save }')),
      /t.yaml:1:1 .*a text for each locale.*\n.*t.yaml:2:6 .*Expected a locale/,
    );
  });
});
