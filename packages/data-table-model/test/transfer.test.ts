import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { codeOf, editableTable, manyOrders, orderTable } from './orders.js';

const titles = (table) => ['a', 'b', 'c'].map((id) => table.getCell(id, 'title').value);

describe('paste', () => {
  it.each([
    ['x\r\ny\r\n', ['x', 'y', 'Boiler']],
    ['\ufeffx\ry', ['x', 'y', 'Boiler']],
    ['x\n\n', ['x', '', 'Boiler']],
    ['"two\r\nlines\tand ""quotes"""\t4\r\ny', ['two\nlines\tand "quotes"', 'y', 'Boiler']],
    ['"5 inch\n"A" pipe\n3"', ['"5 inch', '"A" pipe', '3"']],
    ["'=1+1\n'quoted'", ['=1+1', "'quoted'", 'Boiler']],
  ])('reads %j', (text, expected) => {
    const table = editableTable();
    table.paste('a', 'title', text);
    expect(titles(table)).toEqual(expected);
  });

  it('follows the view order, skips what it cannot write, and is one undo step', () => {
    const table = editableTable({ locale: 'de', sort: [{ column: 'hours', direction: 'asc' }] });
    const text = 'x\tOne\t1.234,5\t1.2.2026\tClosed\textra\nx\tTwo\t1.5\nx\tThree';
    expect(table.paste('c', 'id', text)).toEqual({ written: 6, skipped: 5 });
    expect(table.getChanges().map(({ values }) => values)).toEqual([
      { title: 'One', hours: 1234.5, due: '2026-02-01', status: 'done' },
      { title: 'Two' },
    ]);
    expect(table.getCell('a', 'hours')).toMatchObject({ text: '1.5', error: { code: 'number' } });
    table.undo();
    expect(table.getSnapshot().draftCount).toBe(0);
  });

  it.each([
    ['en-US', 'due', '05/03/2024\n31/12/2024\n04/04/2024', ['ambiguous', 'date', '2024-04-04']],
    ['en-US', 'due', '05/03/2024\nsoon\n12/31/2024', ['2024-05-03', 'date', '2024-12-31']],
    ['en-US', 'due', '05-03-2024\n31-12-2024\n3/5/2024', ['ambiguous', '2024-12-31', '2024-03-05']],
    ['en-US', 'due', '05-03-2024\n12-31-2024\n31.12.2024', ['2024-05-03', '2024-12-31', '2024-12-31']],
    ['en-US', 'due', '05/03/2024\n13/03/2024 10:00\n4/4/2024', ['ambiguous', 'date', '2024-04-04']],
    ['en-US', 'due', '05032024\n13032024\n20240305', ['ambiguous', 'date', '2024-03-05']],
    ['en-US', 'due', '０５／０３／２０２４\n１３／０３／２０２４\n4/4/2024', ['ambiguous', 'date', '2024-04-04']],
    ['nl', 'due', '3/5/2024\n12/31/2024\n5-3-2024', ['ambiguous', '2024-12-31', '2024-03-05']],
    ['en-US', 'hours', '12.000\n1.234,50\n7', ['ambiguous', 'number', 7]],
    ['de', 'hours', '1,500\n0.25\n1,5', ['ambiguous', 'number', 1.5]],
    ['fr', 'hours', '1,500\n1,234.50\n7', ['ambiguous', 'number', 7]],
  ])('in %s, does not half read a %s column that comes from another locale: %j', (locale, column, text, expected) => {
    const table = editableTable({ locale });
    table.paste('a', column, text);
    const cells = ['a', 'b', 'c'].map((id) => table.getCell(id, column));
    expect(cells.map(({ value, error }) => error?.reason ?? error?.code ?? value)).toEqual(expected);
  });

  it('takes a million cells and refuses one more', () => {
    const table = editableTable();
    expect(codeOf(() => table.paste('a', 'title', 'x\t'.repeat(1_000_000)))).toBe('paste-too-large');
    expect(table.getSnapshot().draftCount).toBe(0);
    expect(table.paste('a', 'title', 'x\n'.repeat(1_000_000))).toEqual({ written: 3, skipped: 999_997 });
  });

  it('fills and clears a range', () => {
    const table = editableTable();
    table.setFocus({ row: 2, column: 1 });
    table.setFocus({ row: 1, column: 0 }, { extend: true });
    table.pasteRange('same\r\n');
    expect(titles(table)).toEqual(['Pump', 'same', 'same']);
    table.clearRange();
    expect(titles(table)).toEqual(['Pump', '', '']);
  });

  it.each([
    ['two cells down six', 'x\ny', 6, 1, 'x y x y x y'],
    ['two cells down five, which is no multiple', 'x\ny', 5, 1, 'x y'],
    ['a row down a column', 'x\ty', 3, 1, 'xy xy xy'],
    ['a block both ways', 'a\tb\nc\td', 4, 4, 'abab cdcd abab cdcd'],
    ['a block that is larger than the range', 'a\tb\nc\td\ne\tf', 2, 1, 'ab cd ef'],
  ])('repeats %s as a spreadsheet does', (_name, text, height, width, expected) => {
    const columns = [...'pqrs'].map((id) => ({ id, editType: 'text' }));
    const table = editableTable({ rows: manyOrders(7), columns });
    table.setFocus({ row: 0, column: 0 });
    table.setFocus({ row: height - 1, column: width - 1 }, { extend: true });
    table.pasteRange(text);
    expect(
      table
        .getChanges()
        .map(({ values }) => Object.values(values).join(''))
        .join(' '),
    ).toBe(expected);
    table.undo();
    expect(table.getSnapshot().draftCount).toBe(0);
  });

  it('gives back whatever was copied', () => {
    const title = fc.string({ unit: fc.constantFrom(...'a1 "\'\t\n=-@,;') });
    const row = fc.record({
      title,
      hours: fc.double({ noNaN: true, noDefaultInfinity: true }).map((hours) => hours + 0),
    });
    const property = fc.property(
      fc.array(row, { minLength: 3, maxLength: 3 }),
      fc.constantFrom(1, 2),
      (values, last) => {
        const source = orderTable({ locale: 'de', rows: values.map((one, id) => ({ ...one, id })) });
        source.setFocus({ row: 0, column: 1 });
        source.setFocus({ row: 2, column: last }, { extend: true });
        const target = editableTable({ locale: 'de' });
        target.paste('a', 'title', source.copyRange());
        expect(titles(target)).toEqual(values.map((one) => one.title));
        if (last === 2) expect(target.getCell('c', 'hours').value).toBe(values[2].hours);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 300 });
  });
});

describe('export', () => {
  const rows = [{ id: 'a', title: 'Say "hi",\nthen go', hours: -1234.5, due: '2026-03-01', status: 'done' }];

  it('writes plain or localised CSV', () => {
    const table = orderTable({ rows, locale: 'de' });
    expect(table.toCsv()).toBe('id,title,hours,due,status\r\na,"Say ""hi"",\nthen go",-1234.5,2026-03-01,Closed\r\n');
    expect(table.toCsv({ localized: true, bom: true })).toBe(
      '\ufeffid;title;hours;due;status\r\na;"Say ""hi"",\nthen go";-1234,5;2026-03-01;Closed\r\n',
    );
  });

  it.each(['=1+1', '+1', '-1+2', '@SUM(A1)', ' =1', '＝1', '\t1', '\r=1'])('neutralises %j wherever it is', (text) => {
    const table = editableTable({
      rows: [{ id: 'a', title: text, hours: text }],
      columns: [
        { id: 'title', header: text },
        { id: 'hours', type: 'number' },
        { id: 'due', editType: 'date' },
      ],
    });
    table.editCell('a', 'due', `${text}x`);
    table.setFocus({ row: 0, column: 0 });
    expect(table.toCsv().split(`'${text}`)).toHaveLength(5);
    expect(table.copyRange().replace(/^"/, '').startsWith(`'${text}`)).toBe(true);
  });

  it('streams each row once while rows move', async () => {
    const table = orderTable({ rows: manyOrders(2100), sort: [{ column: 'hours', direction: 'asc' }] });
    const expected = table.toCsv();
    const pieces = [];
    for await (const piece of table.streamCsv()) {
      if (pieces.push(piece) === 2) table.updateRows([{ id: 'r2099', hours: -1 }]);
    }
    expect(pieces.join('')).toBe(expected);
  });

  it('streams the same text, and stops if the order changes', async () => {
    const table = orderTable({ rows: manyOrders(4500), filter: [{ column: 'hours', min: 10 }] });
    let text = '';
    for await (const piece of table.streamCsv()) text += piece;
    expect(text).toBe(table.toCsv());
    const pieces = table.streamCsv()[Symbol.asyncIterator]();
    await pieces.next();
    table.setFilter([]);
    await expect(pieces.next()).rejects.toMatchObject({ code: 'export-interrupted' });
  });
});
