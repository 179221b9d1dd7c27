import fc from 'fast-check';
import { readCsv, writeCsv } from '../../nodes/shared/files/csv';
import { decodeText } from '../../nodes/shared/files/decode';
import { readTabs } from '../../nodes/shared/files/read';
import { writeXlsx } from '../../nodes/shared/files/writeXlsx';
import { Refusal } from '../../nodes/shared/values/refusal';
import { partsOf, workbookOf, zipOf } from './workbooks';

const SEEDED = { seed: 20270301, numRuns: 400 };
const latin1 = (text: string) => Buffer.from(text, 'latin1');
const cellsOf = (text: string) => readCsv(text).map(({ cells }) => cells);

describe('text', () => {
	const TEXT = 'Zoë’s Café,R1\u00a0250';
	const utf16 = (text: string) => Buffer.from(text, 'utf16le');

	test.each([
		['UTF-8', Buffer.from(TEXT)],
		['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
		['UTF-8 with an end-of-file mark', Buffer.from(`${TEXT}\x1a`)],
		['UTF-16', utf16(`\ufeff${TEXT}`)],
		['UTF-16 with no mark', utf16(TEXT)],
		['UTF-16, high byte first', utf16(`\ufeff${TEXT}`).swap16()],
		['UTF-32', Buffer.from(Uint32Array.from(`\ufeff${TEXT}`, (one) => one.charCodeAt(0)).buffer)],
		['Windows-1252', latin1('Zo\xeb\x92s Caf\xe9,R1\xa0250')],
		['UTF-8 with a letter from Windows', latin1('Zo\xeb\xe2\x80\x99s Caf\xc3\xa9,R1\xc2\xa0250')],
		['CSV (Macintosh)', latin1('Zo\x91\xd5s Caf\x8e,R1\xca250')],
	])('in %s is read', (_name, bytes) => {
		expect(decodeText(bytes)).toBe(TEXT);
	});

	test('in CSV (MS-DOS) is read', () => {
		expect(decodeText(latin1('Zo\x89 se Caf\x82'))).toBe('Zoë se Café');
	});

	test.each([
		['%PDF-1.7', /a PDF/],
		['\xd0\xcf\x11\xe0\xa1\xb1', /old Excel file \(\.xls\), or a workbook with a password/],
		['abc\0\0\x01def', /neither text nor a workbook/],
		['name\n\xc7\xe0\xe2\xe0', /encoding that is not known/],
		['<html><table>', /web page/],
		['PK\x03\x04 cut short', /damaged/],
	])('%j is refused by name', (start, words) => {
		expect(() => readTabs(latin1(start))).toThrow(words);
	});
});

describe('CSV', () => {
	test.each([
		['semicolons beside decimal commas', 'a, b;1,50;x\r\nc;2,50;y', ['a, b', '1,50', 'x']],
		['a sep= line', 'sep=|\r\na;b;c|d\r\n', ['a;b;c', 'd']],
		['tabs and bare returns', 'a\tb,c\rd\te', ['a', 'b,c']],
		['spaces around quotes', 'a, "b,c" ,d\ne,f,g', ['a', 'b,c', 'd']],
		['text after quotes', '"Bo" Traders,5" pipe\na,b', ['"Bo" Traders', '5" pipe']],
	])('with %s is split rightly', (_name, text, first) => {
		expect(cellsOf(text)[0]).toEqual(first);
	});

	test('rows have the numbers that a spreadsheet shows', () => {
		const rows = readCsv('sep=,\nTitle\n\n,,\n"two\nlines",b\nc,d');
		expect(rows.map(({ number }) => number)).toEqual([1, 4, 5]);
	});

	test.each(['a,b\n"open,1\nc,2\n', 'a,b\n"open,1\nc,2\n"d",3\n'])(
		'a quotation mark left open swallows no rows: %j',
		(text) => {
			expect(() => readCsv(text)).toThrow(/Row 2 .* quotation mark/);
		},
	);

	test('written text never starts a formula, and figures stay figures', () => {
		const cells = ['=1+1', ' +2', '-3', '@x', 'a;=4', -5, { figure: '-6.50' }, { figure: '=7' }];
		expect(writeCsv([cells])).toBe(`'=1+1,' +2,'-3,'@x,"a;'=4",-5,-6.50,'=7\r\n`);
	});
});

describe('a workbook', () => {
	const styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000000"/>
		<numFmt numFmtId="165" formatCode="[$R-1C09]#,##0.00;[Red]&quot;due&quot;"/><numFmt numFmtId="166" formatCode="d\\ mmm"/></numFmts>
		<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
		<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="166"/></cellXfs></styleSheet>`;
	const strings =
		'<sst><si><r><t>Zo</t></r><r><t>ë_x000A_</t></r><rPh><t>not this</t></rPh></si></sst>';
	const read = (xml: string, properties?: string) =>
		readTabs(
			zipOf({
				...partsOf([{ xml }], properties),
				'xl/styles.xml': styles,
				'xl/strings.xml': strings,
			}),
		)[0].rows;

	test.each([
		['<c t="s"><v>0</v></c>', 'Zoë\n'],
		['<c><f>A1*2</f><v>1.25E3</v></c>', 1250],
		['<c t="e"><v>#REF!</v></c>', '#REF!'],
		['<c s="1"><v>46447</v></c>', '2027-03-01'],
		['<c s="4"><v>46447.5</v></c>', '2027-03-01 12:00:00'],
		['<c s="2"><v>51001</v></c>', '051001'],
		['<c s="3"><v>46447</v></c>', 46447],
		['<x:c t="str"><x:v>007</x:v></x:c>', '007'],
	])('gives %s as %j', (cell, value) => {
		expect(read(`<row>${cell}</row>`)[0].cells).toEqual([value]);
	});

	test('may count its days from 1904', () => {
		expect(read('<row><c s="1"><v>44985</v></c></row>', 'date1904="1"')[0].cells).toEqual([
			'2027-03-01',
		]);
	});

	test('keeps gaps, row numbers and what is hidden', () => {
		expect(read('<row r="2"/><row r="7" hidden="1"><c r="C7"><v>1</v></c></row>')).toEqual([
			{ number: 7, cells: ['', '', 1], hidden: true },
		]);
	});
});

describe('fuzzing', () => {
	/** Anything but a refusal in words is thrown on. */
	function readOrRefuse(bytes: Buffer) {
		try {
			return readTabs(bytes);
		} catch (error) {
			if (error instanceof Refusal) return undefined;
			throw error;
		}
	}
	const rows = [
		['Supplier', 'Amount'],
		['Zoë & Seun', 1250.5],
	];
	const word = fc
		.string({ unit: fc.constantFrom(...'aë7 ,;"\'|\t\n<&😀') })
		.map((text) => `x${text}`);
	const table = fc.array(fc.tuple(word, word, word), { minLength: 1 });

	test('a workbook with changed bytes is refused, or gives the same payments', () => {
		const whole = workbookOf({ List: rows });
		const changes = fc.array(fc.tuple(fc.integer({ min: 4, max: whole.length - 1 }), fc.nat(255)), {
			minLength: 1,
			maxLength: 3,
		});
		const property = fc.property(changes, (list) => {
			const bytes = Buffer.from(whole);
			for (const [at, byte] of list) bytes[at] = byte;
			expect([undefined, readTabs(whole)]).toContainEqual(readOrRefuse(bytes));
		});
		fc.assert(property, { ...SEEDED, numRuns: 1500 });
	});

	test('any mix of tags in a tab is read or refused', () => {
		const value = fc.constantFrom('', '0', '-1', '1e999', 'A1', 'XFE1', 'ZZZZZZ9', 's', 'd', 'é');
		const cell = fc
			.tuple(value, value, value, value)
			.map(([r, t, s, v]) => `<c r="${r}" t="${t}" s="${s}"><v>${v}</v></c>`);
		const loose = fc.constantFrom('<row>', '</row>', '<row r="x"/>', '<t>', '</t>', '&x;');
		const piece = fc.oneof(
			cell,
			loose,
			cell.map((one) => `<row>${one}</row>`),
		);
		const property = fc.property(fc.array(piece, { maxLength: 4 }), (pieces) => {
			const tabs = readOrRefuse(zipOf(partsOf([{ xml: pieces.join('') }])));
			for (const one of tabs?.[0].rows.flatMap(({ cells }) => cells) ?? [])
				expect(typeof one === 'string' || Number.isFinite(one)).toBe(true);
		});
		fc.assert(property, SEEDED);
	});

	test('any bytes are read or refused', () => {
		const signs = fc.string({ unit: fc.constantFrom(...'",;\t\r\n a\xff\xfe\0') }).map(latin1);
		const bytes = fc.oneof(fc.uint8Array().map(Buffer.from), signs);
		const property = fc.property(bytes, (one) => expect(() => readOrRefuse(one)).not.toThrow());
		fc.assert(property, SEEDED);
	});

	test('a CSV file that was written is read back', () => {
		const property = fc.property(table, (given) => {
			const all = [['a', 'b', 'c'], ...given];
			expect(cellsOf(`sep=,\n${writeCsv(all)}`)).toEqual(all);
		});
		fc.assert(property, SEEDED);
	});

	test('a workbook that was written is read back', () => {
		const columns = ['a', 'b', 'c'].map((heading) => ({ heading }));
		const property = fc.property(table, (given) => {
			const [tab] = readTabs(writeXlsx([{ name: 'T', columns, rows: given }]));
			expect(tab.rows.slice(1).map(({ cells }) => cells)).toEqual(given);
		});
		fc.assert(property, { ...SEEDED, numRuns: 100 });
	});
});
