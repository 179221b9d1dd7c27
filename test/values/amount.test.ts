import fc from 'fast-check';

import { attemptNow } from '../../nodes/shared/values/refusal';
import {
	amountIn,
	parseLevel,
	parsePoints,
	parseRand,
	sum,
} from '../../nodes/shared/values/amount';
import { refusalOf, SEEDED } from './refusalOf';

describe('an amount in rand', () => {
	// prettier-ignore
	test.each([
		1250.5, '1250.50', 'R1 250,50', 'R 1,250.50', 'ZAR 1250.50', '1 250.5', '1250,5', 'r1250.50',
		'R1\u00a0250,50', 'R\u202f1\u202f250,50', '1\u2009250.50', '1.250,50', "1'250.50", '1’250.50',
		'1250.50 ZAR', '1250,50 rand', ' 1250.50\r\n', '\ufeff1250.50', '\u202a1250.50\u202c',
		"'1250.50", '+1250.50', '01250.50', '1250.5000', '1,250.500',
	])('%j is 1250.50', (given) => {
		expect(parseRand(given)).toEqual({ text: '1250.50', value: 1250.5, currency: 'ZAR' });
	});

	test.each([
		[67.96, '67.96'],
		[19.99, '19.99'],
		[0.1 + 0.2, '0.30'],
		[String(0.1 + 0.2), '0.30'],
		[1.1 * 3, '3.30'],
		['.50', '0.50'],
		['0,500', '0.50'],
		['25 000', '25000.00'],
		['25,000.00', '25000.00'],
		['1,250,000', '1250000.00'],
		['99999999999.99', '99999999999.99'],
	])('%j is %s', (given, text) => expect(parseRand(given).text).toBe(text));

	test.each([
		['25,000', '25000 or 25.00'],
		['R25,000', '25000 or 25.00'],
		['1.250', '1250 or 1.25'],
		['10.005', '10005 or 10.005 (which has more than two decimals)'],
		['1000,000', '1000000 or 1000.00'],
		['1250.500', '1250500 or 1250.50'],
		['R.50', '50 or 0.50'],
	])('%j is refused, naming both readings', (given, readings) => {
		expect(refusalOf(parseRand, given)).toBe(`is "${given}", which could mean ${readings}`);
	});

	// prettier-ignore
	const REFUSED: Record<string, unknown[]> = {
		'has more than two decimals': [10.005, '10.0051', '0.005', 1 / 3, '1 250,505'],
		'must be more than zero': [0, -5, '0,00', '-5', '(5)', '5-', 'R-5', '-R5', '\u22125'],
		'is empty': ['', ' \u00a0', '\u200b', null, undefined],
		'is not an amount:': ['abc', 'R1250-50', '1e3', '1.25E+03', '12 50', '1,25,000', '1.250.50', '1,250,50', '5 x 100', '0x10', '100+50', 'R', 'R. 50', '１２５０'],
		'is not an amount in ZAR': ['$5', '€5', 'N$5', 'USD 5', '5k', '5m', '50c', '5%', '500 CR'],
		'holds more than one line or column': ['100\n200', '100\r\n200', '100\t200'],
		'is too large': [1e11, '9001015009087', Infinity, '9'.repeat(400)],
		'is not text or a number': [true, [5], { amount: 5 }, new Date(0)],
		'is "': [NaN, '#N/A', '#VALUE!', '#####', 'undefined', '{{ $json.amount }}'],
	};
	describe.each(Object.entries(REFUSED))('%s', (words, values) => {
		test.each(values.map((value) => [value]))('%p', (given) => {
			expect(refusalOf(parseRand, given).slice(0, words.length)).toBe(words);
		});
	});
});

describe('other units', () => {
	test('each currency keeps its own decimals and signs', () => {
		expect(amountIn('USD')('$5').text).toBe('5.00');
		expect(amountIn('JPY')('1 250').text).toBe('1250');
		expect(amountIn('KWD')('1250.505').text).toBe('1250.505');
		expect(refusalOf(amountIn('JPY'), 12.5)).toBe('has decimals');
		expect(refusalOf(amountIn('EUR'), 'R5')).toContain('not an amount in EUR');
	});

	test('a level may be zero or an overdraft', () => {
		const levels = ['0', '-0', '-R1 250,50', '(500)', '500-'].map(parseLevel);
		expect(levels).toEqual([0, 0, -1250.5, -500, -500]);
	});

	test('points are whole, and never rand', () => {
		expect(['1 500', 1500, '1500 points'].map(parsePoints)).toEqual([1500, 1500, 1500]);
		expect(refusalOf(parsePoints, 10.5)).toBe('has decimals');
		expect(refusalOf(parsePoints, 'R1500')).toContain('not an amount in POINTS');
	});
});

describe('for any amount', () => {
	const anyCents = fc.oneof(
		fc.bigInt({ min: 1n, max: 10n ** 7n }),
		fc.bigInt({ min: 1n, max: 10n ** 13n - 1n }),
	);
	const exact = (cents: bigint) => `${cents / 100n}.${String(cents % 100n).padStart(2, '0')}`;
	const group = (whole: string, mark: string) => whole.replace(/\B(?=(\d{3})+$)/g, mark);
	const marks = fc
		.tuple(fc.constantFrom('', ' ', '\u00a0', '\u2009', ',', '.', "'"), fc.constantFrom('.', ','))
		.filter(([thousands, point]) => thousands !== point);
	const sign = fc.constantFrom('', 'R', 'R ', 'R\u00a0', 'ZAR ');

	test('every usual way of writing it with cents gives those cents', () => {
		const property = fc.property(anyCents, marks, sign, (cents, [thousands, point], before) => {
			const [whole, fraction] = exact(cents).split('.');
			const written = before + group(whole, thousands) + point + fraction;
			expect(parseRand(written).text).toBe(exact(cents));
		});
		fc.assert(property, SEEDED);
	});

	test('written without cents, it is exact or is refused with the right reading named', () => {
		const property = fc.property(anyCents, marks, (cents, [thousands]) => {
			const rand = String(cents / 100n + 1n).slice(0, 11);
			const read = attemptNow(() => parseRand(group(rand, thousands)).text);
			if (read.ok) expect(read.value).toBe(`${rand}.00`);
			else expect(read.refusal.message).toContain(`could mean ${rand} or `);
		});
		fc.assert(property, SEEDED);
	});

	test('as a number it keeps its cents, and a part of a cent is never rounded', () => {
		const property = fc.property(anyCents, fc.integer({ min: 1, max: 9 }), (cents, mill) => {
			expect(parseRand(Number(exact(cents))).text).toBe(exact(cents));
			refusalOf(parseRand, Number(exact(cents) + mill));
			refusalOf(parseRand, exact(cents) + mill);
		});
		fc.assert(property, SEEDED);
	});

	test('whatever is accepted has the digits that were typed, with the point at the last mark or the end', () => {
		const typed = fc.string({ unit: fc.constantFrom(...'0011259 ,.-Re'), maxLength: 9 });
		let accepted = 0;
		const property = fc.property(typed, (text) => {
			const read = attemptNow(() => parseRand(text).value);
			if (!read.ok) return void expect(read.refusal.facts).toEqual({});
			accepted++;
			expect(text).not.toMatch(/[-e]/);
			const digits = text.replace(/\D/g, '');
			const [, mark, last = ''] = /([.,])(\d+)\D*$/.exec(text) ?? [];
			const isPoint = text.split(mark).length === 2;
			expect(read.value).toBe(Number(`${digits}e-${isPoint ? last.length : 0}`));
		});
		fc.assert(property, { ...SEEDED, numRuns: 10_000 });
		expect(accepted).toBeGreaterThan(1000);
	});

	test('a sum is exact', () => {
		const list = fc.array(fc.bigInt({ min: 1n, max: 10n ** 9n }), { maxLength: 50, size: 'max' });
		const property = fc.property(list, (all) => {
			const total = all.reduce((a, b) => a + b, 0n);
			expect(sum(all.map((cents) => Number(exact(cents))))).toBe(Number(exact(total)));
		});
		fc.assert(property, SEEDED);
	});
});
