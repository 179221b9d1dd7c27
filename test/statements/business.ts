/*
 * A made-up business over three months. Its texts imitate a South African bank's, and the account of
 * each line is model-labelled. Some shops are coded in more than one way, some lines never come
 * again, and the bookkeeper slips once in a hundred.
 */

export interface Booked {
	date: string;
	description: string;
	cents: number;
	balance: number;
	/** Undefined for a customer's receipt, which is for Invoice → Match. */
	account?: string;
}

const MONTHS = ['Jan', 'Feb', 'Mar'];
const TOWNS = ['SANDTON', 'MIDRAND', 'ROSEBANK', 'CENTURION'];
/** How often in a month, and the accounts that its lines go to. */
const SHOPS: Array<[name: string, times: number, ...accounts: string[]]> = [
	['ENGEN', 22, 'Fuel'],
	['SHELL', 10, 'Fuel'],
	['BAKWENA TOLL', 16, 'Tolls'],
	['CHECKERS', 10, 'Refreshments'],
	['BUILDERS WH', 12, 'Materials'],
	['POSTNET', 4, 'Postage'],
	['UBER TRIP', 8, 'Travel'],
	['UBER EATS', 3, 'Refreshments'],
	['TAKEALOT', 4, 'Stationery', 'Equipment', 'Materials'],
	['MAKRO', 4, 'Materials', 'Materials', 'Refreshments'],
];
const DEBIT_ORDERS = [
	['SANTAM 63120004411', 'Vehicle Insurance'],
	['SANTAM 63120009876', 'Building Insurance'],
	['VODACOM {n}', 'Telephone'],
	['AFRIHOST A{n}', 'Internet'],
	['WESBANK_FI85291100345 {day}', 'Vehicle Finance'],
	['RENT {month} UNIT 4', 'Rent'],
	['CITY OF JHB 550123987', 'Rates'],
	['TRANSFER TO 1009000002', 'Savings'],
	['TRANSFER TO 1009000003', 'Loan Account'],
	['SERVICE FEE', 'Bank Charges'],
	['MAINTENANCE FEE', 'Bank Charges'],
	['SARS PAYE 7{n}', 'SARS'],
];

export function randomFrom(seed: number): (below: number) => number {
	let state = seed * 7919;
	return (below) => {
		state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
		return Math.floor((state / 2 ** 32) * below);
	};
}

export function business(seed: number): Booked[] {
	const random = randomFrom(seed);
	const pick = <T>(list: T[]): T => list[random(list.length)];
	const name = () =>
		Array.from({ length: 3 }, () => pick([...'BDKLMNPSTVZ']) + pick([...'AEIOU'])).join('');
	const names = (count: number) => Array.from({ length: count }, name);
	const [staff, suppliers, customers] = [names(14), names(20), names(60)];
	const lines: Booked[] = [];
	for (const [month, monthName] of MONTHS.entries()) {
		const add = (text: string, account?: string, sign = -1, day = 1 + random(28)) => {
			const date = `2027-0${month + 1}-${String(day).padStart(2, '0')}`;
			const description = text
				.replace('{n}', String(100_000_000 + random(899_999_999)))
				.replace('{month}', monthName.toUpperCase())
				.replace('{day}', pick([`${day} ${monthName.toUpperCase()}`, date.replaceAll('-', '')]))
				.replace('{card}', pick(['5181030000001234', '518103XXXXXX5678', '5181*9012']));
			lines.push({
				date,
				description,
				account,
				cents: sign * (2000 + random(600_000)),
				balance: 0,
			});
		};
		for (const [shop, times, ...accounts] of SHOPS)
			for (let n = 0; n < times; n++) add(`${shop} ${pick(TOWNS)} {card} {day}`, pick(accounts));
		for (const [text, account] of DEBIT_ORDERS) add(text, account);
		staff[random(staff.length)] = name();
		for (const person of staff) add(`SALARY {month} ${person}`, 'Salaries', -1, 25);
		for (let n = 0; n < 60; n++) {
			const at = random(suppliers.length);
			add(`${suppliers[at]} TRADING INV${random(9999)}`, at % 3 ? 'Materials' : 'Subcontractors');
		}
		for (let n = 0; n < 20; n++) add('INSTANT PAYMENT FEE', 'Bank Charges');
		for (let n = 0; n < 10; n++)
			add(`${name()} ${pick(TOWNS)} {card} {day}`, pick(['Travel', 'Repairs']));
		for (let n = 0; n < 4; n++) add(`EFT PAYMENT ${random(999)}`, pick(['Repairs', 'Donations']));
		add('INTEREST {day}', 'Interest Received', 1, 28);
		for (let n = 0; n < 300; n++)
			add(`${pick(customers)} INV-${10_000 + month * 300 + n}`, undefined, 1);
	}
	let balance = 5_000_000;
	return lines
		.sort((a, b) => a.date.localeCompare(b.date))
		.map((line) => ({ ...line, balance: (balance += line.cents) }));
}

/** Nedbank's CSV for these days. */
export function download(lines: Booked[], from: string, to: string): string {
	const rows = lines
		.filter(({ date }) => from <= date && date <= to)
		.map(({ date, description, cents, balance }) => {
			const day = `${date.slice(8)}${MONTHS[Number(date[6]) - 1]}2027`;
			return `${day},${description},${cents / 100},${balance / 100},`;
		});
	return ['Statement Enquiry :', 'Account Number : ,1009000001', ...rows].join('\n');
}
