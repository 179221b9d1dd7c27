import fc from 'fast-check';
import { fitIdMaker } from '../../nodes/shared/files/statements/fitId';
import { FORMATS } from '../../nodes/shared/files/statements/formats';
import { readStatement } from '../../nodes/shared/files/statements/read';
import { textOf } from '../../nodes/shared/files/statements/cells';
import { Refusal } from '../../nodes/shared/values/refusal';
import { sample } from './support';

const SETTINGS = { seed: 15, numRuns: 600 };
const PIECES = [
	...',;"\n<>&-.0/ \t',
	'</',
	'<!--',
	'<![CDATA[',
	'&#x110000;',
	'<STMTTRN>',
	'</OFX>',
	'9'.repeat(30),
	'31Feb2027',
];
const edits = fc.array(
	fc.tuple(fc.noBias(fc.nat()), fc.nat(12), fc.oneof(fc.constantFrom(...PIECES), fc.string())),
	{ minLength: 1, maxLength: 6 },
);

/** The general advice marks a refusal that only wraps some other exception. */
function readOrRefuse(text: string) {
	try {
		return readStatement(Buffer.from(text)).entries;
	} catch (error) {
		if (error instanceof Refusal && error.advice !== "Check the node's fields.") return [];
		throw error;
	}
}

test.each(['current-account.csv', 'credit-card.csv', 'current-account.ofx'])(
	'%s, damaged at random, is read soundly or refused',
	(name) => {
		const property = fc.property(edits, (changes) => {
			let text = sample(name).toString();
			for (const [place, length, piece] of changes) {
				const at = place % text.length;
				text = text.slice(0, at) + piece + text.slice(at + length);
			}
			const entries = readOrRefuse(text);
			expect(new Set(entries.map(({ id }) => id)).size).toBe(entries.length);
			for (const { date, amount } of entries) {
				expect(new Date(date).toISOString()).toContain(date);
				expect(Number(amount.toFixed(2))).toBe(amount);
			}
		});
		fc.assert(property, SETTINGS);
	},
);

test.each(['<', '<A ', '<!--', '&', '&#', ' ', '1', '1,', '-', '<STMTTRN>', '</A>'])(
	'a megabyte of %j does not hold either reader up',
	(piece) => {
		const filling = piece.repeat(900_000 / piece.length);
		const row = `<OFX><STMTRS><STMTTRN><DTPOSTED>20270301<TRNAMT>${filling}x</STMTTRN></STMTRS></OFX>`;
		expect(readOrRefuse(row)).toEqual([]);
		expect(readOrRefuse(`01Mar2027,FEE,${filling}x,${filling}x`).length).toBeLessThan(2);
	},
);

test.each(['ofx', 'xlsx'])('any text and amount come back from %s as they went in', (format) => {
	const text = fc.oneof(
		fc.string({ unit: 'grapheme' }),
		fc.string({ unit: fc.constantFrom(...PIECES.slice(0, 18)) }),
	);
	const row = fc.tuple(
		text.map((one) => textOf(`Ref ${one}`)),
		fc.integer({ min: -1e12, max: 1e12 }).filter(Boolean),
	);
	const property = fc.property(fc.array(row, { minLength: 1, maxLength: 5 }), (rows) => {
		const fitIdOf = fitIdMaker();
		const entries = rows.map(([description, cents]) => {
			const blanks = { reference: null, balance: null, bookedAt: null, accountId: '7' };
			const entry = {
				...blanks,
				date: '2027-03-01',
				currency: 'ZAR',
				description,
				amount: cents / 100,
			};
			return { ...entry, id: fitIdOf(entry) };
		});
		const file = FORMATS[format].write({ accountNumber: '7', closingBalance: 0, entries });
		const wanted = entries.map(({ date, description, amount, id }) => ({
			date,
			description,
			amount,
			id,
		}));
		expect(readStatement(file).entries).toMatchObject(wanted);
	});
	fc.assert(property, { ...SETTINGS, numRuns: 150 });
});
