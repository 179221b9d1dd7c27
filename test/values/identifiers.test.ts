import fc from 'fast-check';

import { attemptNow } from '../../nodes/shared/values/refusal';
import { BANKS } from '../../nodes/shared/values/banks';
import {
	parseAccountNumber,
	parseBranchCode,
	parseIban,
	parseIdNumber,
	parseMobile,
} from '../../nodes/shared/values/identifiers';
import {
	parseId,
	parseLine,
	parseReference,
	parseSwitch,
	textOfAtMost,
	type Parser,
} from '../../nodes/shared/values/text';
import { refusalOf, SEEDED } from './refusalOf';

function read<T>(parse: Parser<T>, given: unknown) {
	const warnings: string[] = [];
	return [parse(given, (warning) => warnings.push(warning)), ...warnings];
}

describe('a branch code', () => {
	test.each([
		'051001',
		51001,
		'51001.0',
		"'051001",
		'051 001',
		'Standard Bank',
		'STD BANK',
		'The Standard Bank of South Africa Ltd',
	])('%j is 051001', (given) => expect(parseBranchCode(given)).toBe('051001'));

	test.each([
		['19-87-65', '198765'],
		['19\u201187\u201165', '198765'],
		['Capitec Bank', '470010'],
		['Eerste Nasionale Bank', '250655'],
		['123456', '123456'],
		['First National Bank (FNB)', '250655'],
		['FNB/RMB', '250655'],
		['F.N.B.', '250655'],
		['FNB - First National Bank', '250655'],
		['FNB, a division of FirstRand Bank Limited', '250655'],
		['Rand Merchant Bank', '250655'],
		['ABSA Bank (Pty) Ltd', '632005'],
		['Absa Business Banking', '632005'],
		['Standard Bank (South Africa)', '051001'],
		['Standard Bank of SA', '051001'],
		['Investec Private Bank', '580105'],
		['GoTyme Bank (formerly TymeBank)', '678910'],
		['SA Post Bank (Post Office)', '460005'],
		['South African Postbank', '460005'],
		['Bank Zero Mutual Bank', '888000'],
		['Nedbank (198765)', '198765'],
		['FNB 254005', '254005'],
		['Grindrod Bank - 584000', '584000'],
		['223626', '223626'],
	])('%j is %s', (given, code) => expect(parseBranchCode(given)).toBe(code));

	test('every listed bank is found by its own name', () => {
		expect(BANKS.map(({ name }) => parseBranchCode(name))).toEqual(BANKS.map(({ code }) => code));
	});

	test.each([
		['Grindrod Bank', '223626 or 584000'],
		['Mercantile Bank Ltd', '450905 or 450105'],
		['South African Bank of Athens', '410506 or 410105'],
		['Access Bank (formerly Grobank)', '410506 or 410105'],
		['Capitec Business', '470010 or 450105'],
		['Capitec Bank (Business)', '470010 or 450105'],
		['Absa / Nedbank', '632005 or 198765'],
		['Nedbank (051001)', '198765 or 051001'],
	])('%j could mean %s, so the code is asked for', (given, codes) =>
		expect(refusalOf(parseBranchCode, given)).toContain(`could mean branch code ${codes}`),
	);

	test('five digits that are no known code are not padded', () => {
		expect(refusalOf(parseBranchCode, 19876)).toContain('019876 or a code with a digit missing');
	});

	test.each([
		'Bank',
		'Standard Chartered',
		'Nedbank Namibia',
		'Nedbank (Namibia)',
		'FNB - Botswana',
		'1987650',
		'19876S',
	])('%j is refused', (given) =>
		expect(refusalOf(parseBranchCode, given)).toContain('not a known bank'),
	);
});

describe('an account number', () => {
	test.each([
		'0012345678',
		'0012 345 678',
		'0012\u00a0345\u2009678',
		'00-1234-5678',
		"'0012345678",
		'’0012345678',
		'="0012345678"',
		'0012345678.0',
	])('%j keeps its digits and zeros', (given) =>
		expect(read(parseAccountNumber, given)).toEqual(['0012345678']),
	);

	test('as a number draws a warning', () => {
		expect(read(parseAccountNumber, 1009427726)).toEqual([
			'1009427726',
			expect.stringContaining('leading zero'),
		]);
	});

	test.each(['1.00943E+09', '1,00943E+09', '1.00943E9', '1e+9', 2 ** 53 + 2, 1e15, 1e21])(
		'%j has lost digits',
		(given) => expect(refusalOf(parseAccountNumber, given)).toContain('has lost digits'),
	);

	test.each([
		'1234',
		'1OO9427726',
		'****7726',
		'1009427726/01',
		'1,009,427,726',
		-1009427726,
		100942.5,
	])('%j is refused', (given) =>
		expect(refusalOf(parseAccountNumber, given)).toContain('not an account number'),
	);

	test('is not made by joining two lines of a cell', () => {
		expect(refusalOf(parseAccountNumber, '1009427726\n1009000675')).toContain('more than one line');
	});

	test('as an IBAN must match its check digits', () => {
		expect(parseIban('de89 3704 0044 0532 0130 00')).toBe('DE89370400440532013000');
		expect(refusalOf(parseIban, 'DE89 3704 0044 0532 0130 01')).toContain('not a valid IBAN');
	});
});

describe('a mobile number', () => {
	// prettier-ignore
	test.each([
		'082 123 4567', '+27 82 123 4567', 821234567, 27821234567, '0027821234567', '+27 (0)82 123 4567', '(082) 123-4567',
		'082.123.4567', "'+27821234567", '\u202a+27\u00a082\u2011123\u20114567\u202c', '821234567.0',
	])('%j has both forms', (given) => {
		expect(parseMobile(given)).toEqual({ local: '0821234567', international: '27821234567' });
	});

	test.each([
		'011 123 4567',
		'0800 123 456',
		'0860 555 111',
		'082 123 456',
		'082 123 45678',
		'+44 7911 123456',
		'+264 81 123 4567',
		'0821234567 / 0831234567',
	])('%j is refused', (given) =>
		expect(refusalOf(parseMobile, given)).toContain('not a South African mobile'),
	);
});

describe('an ID number', () => {
	test.each(['991231 9999 188', '991231-9999-188', 9912319999188])('%j is cleaned', (given) => {
		expect(read(parseIdNumber, given)).toEqual(['9912319999188']);
	});

	test('that fails its check digit only draws a warning', () => {
		expect(read(parseIdNumber, '9912319999187')).toEqual([
			'9912319999187',
			expect.stringContaining('check digit'),
		]);
	});

	test('that lost its zeros is refused without being quoted', () => {
		expect(refusalOf(parseIdNumber, 1010000089)).toBe(
			'does not have the 13 digits of a South African ID number',
		);
	});
});

describe('text', () => {
	test.each([
		"Zoë O'Brien & Seun",
		"'t Hart",
		'Nǃxau ǂToma',
		'Ṱhohoyanḓou',
		'=SUM(A1)',
		'<b>Null</b>',
	])('%j is kept, and trimmed', (name) => expect(parseLine(`\u00a0 ${name}\r\n`)).toBe(name));

	test('is counted in whole characters, and never cut', () => {
		expect(textOfAtMost(3)('Zoe\u0308')).toBe('Zoë');
		expect(refusalOf(textOfAtMost(3), 'Zoës')).toBe('has 4 characters, and 3 is the most allowed');
	});

	test.each(['ZoÃ«', 'Zo\ufffd', 'Oâ€™Brien', 'Z\0o\0e'])('%j is garbled', (given) => {
		expect(refusalOf(parseLine, given)).toContain('garbled');
	});

	test('as a reference is the same from a number cell and a text cell', () => {
		expect([1001, '1001', "'1001", ' 1001 '].map(parseReference)).toEqual(Array(4).fill('1001'));
		expect(refusalOf(parseReference, '2.02703E+11')).toContain('has lost digits');
	});

	test('as a switch is on, off or refused', () => {
		expect(['FALSE', 'no', 0, 'Yes', true].map(parseSwitch)).toEqual([
			false,
			false,
			false,
			true,
			true,
		]);
		expect(refusalOf(parseSwitch, 'maybe')).toContain('neither on nor off');
	});
});

describe('an ID in a path', () => {
	test.each(['../x', 'a/b', 'a?b', 'a#b', 'a\\b', '..', '.', '%2e%2e', 'a b', 'x'.repeat(129)])(
		'%j is refused',
		(given) => expect(refusalOf(parseId, given)).toContain('is not an ID'),
	);

	test('if accepted, is one segment of the address', () => {
		const typed = fc.string({ unit: fc.constantFrom(...'aab11../?#%\\:@ '), maxLength: 4 });
		let accepted = 0;
		const property = fc.property(typed, (text) => {
			const id = attemptNow(() => parseId(text));
			if (!id.ok) return;
			accepted++;
			const { pathname } = new URL(`http://127.0.0.1/accounts/${id.value}/balances`);
			expect(pathname.split('/')).toEqual(['', 'accounts', text.trim(), 'balances']);
		});
		fc.assert(property, SEEDED);
		expect(accepted).toBeGreaterThan(50);
	});
});
