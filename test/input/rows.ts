import type { Place } from './places';
import { YEAR } from './sheet';

export interface Rows {
	/** A cell, and the value that the bank must get for it. */
	accepted: Array<[cell: unknown, sent: unknown]>;
	/** A cell, and words of its refusal. */
	refused: Array<[cell: unknown, words: string]>;
}

const all = <T>(cells: unknown[], result: T) => cells.map((cell): [unknown, T] => [cell, result]);
const ifRequired = ({ field }: Place): Rows['refused'] =>
	field.required ? [['', 'is empty']] : [];

export const AMOUNTS: Array<[unknown, string]> = [
	...all([1250.5, '1250.50', 'R1 250,50', 'R 1,250.50', 'ZAR 1250.50', 'R1\u00a0250,5'], '1250.50'),
	[67.96, '67.96'],
	[19.99, '19.99'],
	[0.1 + 0.2, '0.30'],
];
export const UNREADABLE_AMOUNTS: Rows['refused'] = [
	['25,000', '25000 or 25.00'],
	['1.250', '1250 or 1.25'],
	[10.005, 'more than two decimals'],
	['abc', 'is not an amount'],
	['$5', 'is not an amount in'],
	['100\n200', 'more than one line'],
];
export const NO_AMOUNTS = all([0, -5, '(5)'], 'must be more than zero');

function amount(place: Place): Rows {
	const { node, chosen, field } = place;
	const refused = [...UNREADABLE_AMOUNTS, ...NO_AMOUNTS, ...ifRequired(place)];
	if (chosen.resource === 'voucher') {
		const uneven = AMOUNTS.map(([cell, text]): [unknown, string] => [
			cell,
			`is ${text}, but a cash`,
		]);
		const accepted = all([1250, 'R1 250,00', 'R 1,250.00', 'ZAR 1250'], '1250.00');
		return { accepted, refused: [...refused, ...uneven] };
	}
	if (/^international/.test(chosen.kind)) {
		const inEuros = (cell: unknown) =>
			typeof cell === 'string' ? cell.replace('ZAR', 'EUR').replace(/^R/, '€') : cell;
		return {
			accepted: AMOUNTS.map(([cell, text]) => [inEuros(cell), text]),
			refused: [...refused, ['R1 250,50', 'is not an amount in EUR']],
		};
	}
	const isNumber =
		field.name === 'controlSum' || (node === 'nedbankWallet' && chosen.operation !== 'withdraw');
	return {
		accepted: AMOUNTS.map(([cell, text]) => [cell, isNumber ? Number(text) : text]),
		refused,
	};
}

function points(): Rows {
	return {
		accepted: all([1500, '1 500', '1500.00'], 1500),
		refused: [
			['1,500', '1500 or 1.5'],
			[10.5, 'has decimals'],
			['R1500', 'not an amount'],
			...NO_AMOUNTS,
		],
	};
}

function branchCode(place: Place): Rows {
	// Payment links join the code to the account number.
	const account = place.node === 'nedbankPayments' ? '4000000004' : '';
	return {
		accepted: [
			...all(['051001', 51001, 'Standard Bank'], `051001${account}`),
			['19-87-65', `198765${account}`],
		],
		refused: [
			[19876, '019876 or a code'],
			['Standard Chartered', 'not a known bank'],
			...ifRequired(place),
		],
	};
}

function accountNumber(place: Place): Rows {
	return {
		accepted: [
			...all(['1009 427 726', '1009\u00a0427\u00a0726', 1009427726], '1009427726'),
			...all(['0012345678', "'0012345678"], '0012345678'),
		],
		refused: [
			...all(['1.00943E+09', 2 ** 53 + 2], 'has lost digits'),
			['1009427726\n1009000675', 'more than one line'],
			...ifRequired(place),
		],
	};
}

function mobile(place: Place): Rows {
	const wanted = ['transfer', 'purchase', 'verify'].includes(place.chosen.operation)
		? '27821234567'
		: '0821234567';
	return {
		accepted: all(['082 123 4567', '+27 82 123 4567', 821234567], wanted),
		refused: [
			['011 123 4567', 'not a South African mobile'],
			['2.78212E+10', 'has lost digits'],
			...ifRequired(place),
		],
	};
}

function idNumber(place: Place): Rows {
	return {
		accepted: [
			['991231 9999 188', '9912319999188'],
			['9912319999187', '9912319999187'],
		],
		refused: [[1010000089, '13 digits'], ['9.91232E+12', 'has lost digits'], ...ifRequired(place)],
	};
}

/** How each call wants a South African day. */
export function dayAsSent({ field: { name }, chosen }: Place, day: string) {
	const utc = (time: string, days = 0) =>
		new Date(Date.parse(`${day}T${time}+02:00`) + days * 86_400_000).toISOString();
	const isRange = name === 'from' || name === 'to';
	if ((isRange && chosen.resource === 'voucher') || chosen.resource === 'paymentPage') return day;
	// A day more is asked for at each end, and the answer is filtered.
	if (isRange && chosen.authentication === 'oAuth2')
		return utc('12:00', name === 'to' ? 1 : -1).slice(0, 10);
	if (name === 'from' || name === 'transactionsFrom') return utc('00:00');
	if (name === 'to' || name === 'holdUntil') return utc('23:59:59.999');
	return `${day}T${name === 'authoriseBy' ? '23:59:59' : '02:00:00'}+02:00`;
}

function date(place: Place): Rows {
	const first = [`${YEAR}-03-01`, `${YEAR}/03/01`, `1 March ${YEAR}`, `${YEAR}-03-01T00:00:00`];
	return {
		accepted: [
			...all(first, dayAsSent(place, `${YEAR}-03-01`)),
			...all([`25/03/${YEAR}`, `${YEAR}-03-24T22:00:00.000Z`], dayAsSent(place, `${YEAR}-03-25`)),
		],
		refused: [
			[`03/04/${YEAR}`, `3 April ${YEAR} or 4 March ${YEAR}`],
			[`31/04/${YEAR}`, 'is not a date'],
			[46447, 'day count'],
			...ifRequired(place),
		],
	};
}

/** The bank states no length for these, so all of the text goes to it. */
function hasNoKnownLength({ field, chosen }: Place) {
	const names = ['merchantName', 'accountName', 'bankName', 'reason', 'otherOccupation'];
	return names.includes(field.name) || chosen.operation === 'verify';
}

function name(place: Place): Rows {
	const long = 'Long'.repeat(90);
	// The bank takes only letters, digits and hyphens in a voucher's names.
	const sent = place.chosen.resource === 'voucher' ? 'Zoe-OBrien-Seun' : "Zoë O'Brien & Seun";
	const rows: Rows = {
		accepted: [["  Zoë O'Brien & Seun\u00a0", sent]],
		refused: [['ZoÃ«', 'garbled'], ['#N/A', '#N/A'], ...ifRequired(place)],
	};
	if (hasNoKnownLength(place)) rows.accepted.push([long, long]);
	else rows.refused.push([long, 'characters']);
	return rows;
}

function id(place: Place): Rows {
	const known = place.field.name === 'walletId' ? '66' : '4410286357';
	return {
		accepted: all([` ${known} `, Number(known)], known),
		refused: [
			...all(['../x', 'a/b', 'a?b', '..', 'a#b', '%2e%2e'], 'is not an ID'),
			['4.41029E+09', 'has lost digits'],
			...ifRequired(place),
		],
	};
}

export const ROWS = { amount, points, branchCode, accountNumber, mobile, idNumber, date, name, id };
