import { Random } from './random';

/*
 * A made-up business over three months: its customers, their invoices, and their payments as a
 * statement shows them. What each payment is for is known. The habits and labels are model-written.
 */

export const MONTH_ENDS = ['2027-01-31', '2027-02-28', '2027-03-31'];
export const DISCOUNT = 0.025;

/** A credit note has a negative amount. Money is in cents. */
export interface Sale {
	number: string;
	customer: Buyer;
	date: string;
	dueDate: string;
	cents: number;
}

export interface Buyer {
	name: string;
	code: string;
	habit: Habit;
	/** What the bank shows for a payer who does not use the customer's name. */
	alias: string;
}

export interface BankLine {
	date: string;
	text: string;
	cents: number;
	/** Undefined for a line that is no customer's. */
	customer?: Buyer;
	namesCustomer?: boolean;
	/** What it takes off each invoice, with any discount. Negative for a reversal. */
	settles: Array<[Sale, number]>;
	bounces?: boolean;
}

export interface Business {
	customers: Buyer[];
	sales: Sale[];
	lines: BankLine[];
}

const HABITS = [
	'number',
	'number',
	'numbers',
	'range',
	'part',
	'name',
	'name',
	'some',
	'code',
	'alias',
	'discount',
	'round',
	'retainer',
] as const;
type Habit = (typeof HABITS)[number];

const FIRST =
	`Dlamini Naidoo Botha Mokoena Khumalo Pillay Jacobs Nkosi Venter Sithole Adams Zulu Molefe
	Govender Fourie Mahlangu Petersen Ndlovu Pretorius Radebe Müller O'Brien Karoo Tafelberg Protea
	Highveld Umhlanga Drakensberg Boland Lowveld Overberg Kalahari Marula Baobab Fynbos Sandveld Tugela
	Waterberg Cederberg Zambezi`.split(/\s+/);
const TRADES = `Plumbing Motors Attorneys Tiles Printers Kombuis Dairy Electrical Transport Bakery
	Pharmacy Hardware Engineering Catering`.split(/\s+/);
const OWNERS = 'Wyk Merwe Cele Maseko Hendricks Swart Moodley Tshabalala Kruger Baloyi'.split(' ');
const BANK_WORDS = ['', '', 'CAPITEC ', 'ABSA BANK ', 'ACB CREDIT '];
const OTHER_LINES: Array<[string, number]> = [
	['INTEREST', 1],
	['SAMPLE INSURERS CLAIM # PAYOUT', 1],
	['CASH DEPOSIT BR #', 1],
	['SARS REFUND', 1],
	['SAMPLE WHOLESALE INV #', -1],
	['SERVICE FEE', -1],
	['SALARIES', -1],
];
/** What the bank passes on of a reference. */
const LONGEST_TEXT = 30;

function dayAfter(day: string, days: number): string {
	return new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);
}

/** What is owed on each invoice at the end of a day. */
export function owedAt({ sales, lines }: Business, day: string): Map<Sale, number> {
	const owed = new Map(sales.filter(({ date }) => date <= day).map((sale) => [sale, sale.cents]));
	for (const { settles } of lines.filter(({ date }) => date <= day))
		for (const [sale, cents] of settles) owed.set(sale, (owed.get(sale) ?? 0) - cents);
	return owed;
}

class Trading {
	readonly business: Business = { customers: [], sales: [], lines: [] };
	private readonly owed = new Map<Sale, number>();
	/** Invoices whose payment is about to bounce are not paid again until it has. */
	private readonly quietUntil = new Map<Buyer, string>();
	private count = 10_000;

	constructor(private readonly random: Random) {}

	below(most: number): number {
		return Math.floor(this.random.next() * most);
	}

	addCustomer(at: number): void {
		const { customers } = this.business;
		const first = FIRST[at % FIRST.length];
		const trade = TRADES[(at + Math.floor(at / FIRST.length)) % TRADES.length];
		customers.push({
			name: `${first} ${trade}${this.random.pick(['', '', ' (Pty) Ltd', ' CC'])}`,
			code: `${first.replace(/\W/g, '').slice(0, 3).toUpperCase()}${String(at + 1).padStart(3, '0')}`,
			habit: HABITS[at % HABITS.length],
			alias: `${String.fromCharCode(65 + (at % 26))} ${OWNERS[at % OWNERS.length]}`,
		});
	}

	sell(customer: Buyer, date: string): void {
		// Nobody could tell which of their round invoices these customers mean.
		const isRound = !['round', 'some', 'code'].includes(customer.habit) && this.random.chance(0.2);
		const usual = isRound ? (1 + this.below(10)) * 50_000 : 20_000 + this.below(2_000_000);
		this.add(
			`INV-${++this.count}`,
			customer,
			date,
			customer.habit === 'retainer' ? 345_000 : usual,
		);
		const hasCredits = !['round', 'retainer', 'part', 'range'].includes(customer.habit);
		if (hasCredits && this.random.chance(0.05))
			this.add(`CN-${this.count - 9000}`, customer, date, -(1000 + this.below(15_000)));
	}

	pay(customer: Buyer, date: string): void {
		if (date <= (this.quietUntil.get(customer) ?? '')) return;
		const open = [...this.owed].filter(
			([sale, cents]) => sale.customer === customer && cents !== 0,
		);
		const debts = open.filter(([sale, cents]) => cents > 0 && sale.date < dayAfter(date, -7));
		if (debts.length === 0) return;
		const { text, settles, namesCustomer } = this.paymentOf(customer, debts);
		const discount = (cents: number): number =>
			customer.habit === 'discount' && cents > 0 ? Math.round(cents * DISCOUNT) : 0;
		settles.push(...open.filter(([, cents]) => cents < 0).slice(0, 1));
		const cents = settles.reduce((total, [, share]) => total + share - discount(share), 0);
		const typed = `${text.length < 18 ? this.random.pick(BANK_WORDS) : ''}${text}`;
		const line: BankLine = {
			date,
			text: typed.toUpperCase().slice(0, LONGEST_TEXT),
			cents,
			customer,
			namesCustomer,
			settles,
		};
		this.business.lines.push(line);
		line.bounces = this.random.chance(0.04);
		if (!line.bounces)
			for (const [sale, share] of settles) this.owed.set(sale, Number(this.owed.get(sale)) - share);
		else this.bounce(line);
	}

	addOtherLine(date: string): void {
		const [text, sign] = this.random.pick(OTHER_LINES);
		const number = String(10_001 + this.below(this.count - 10_000));
		this.business.lines.push({
			date,
			text: text.replace('#', number),
			cents: sign * (1000 + this.below(900_000)),
			settles: [],
		});
	}

	private add(number: string, customer: Buyer, date: string, cents: number): void {
		const sale = {
			number,
			customer,
			date,
			dueDate: dayAfter(date, customer.code < 'K' ? 7 : 30),
			cents,
		};
		this.business.sales.push(sale);
		this.owed.set(sale, cents);
	}

	private bounce(line: BankLine): void {
		const date = dayAfter(line.date, 1 + this.below(9));
		const text = `${this.random.pick(['', 'UNPAID ', 'REVERSAL '])}${line.text}`.slice(
			0,
			LONGEST_TEXT,
		);
		const settles = line.settles.map(([sale, cents]): [Sale, number] => [sale, -cents]);
		this.business.lines.push({ date, text, cents: -line.cents, customer: line.customer, settles });
		if (line.customer) this.quietUntil.set(line.customer, date);
	}

	private paymentOf(
		{ habit, name, code, alias }: Buyer,
		debts: Array<[Sale, number]>,
	): Pick<BankLine, 'text' | 'settles' | 'namesCustomer'> {
		const [[oldest, owed]] = debts;
		const digits = debts.map(([{ number }]) => number.slice(4));
		const short = this.random.pick([
			name,
			name.split(' ').slice(0, 2).join(' '),
			name.slice(0, 20),
		]);
		const byName = (text: string, settles: Array<[Sale, number]>) => ({
			text,
			settles,
			namesCustomer: true,
		});
		switch (habit) {
			case 'number':
			case 'discount': {
				const forms = [oldest.number, `inv${digits[0]}`, `${digits[0]} ${name}`];
				return { text: this.random.pick(forms), settles: [debts[0]] };
			}
			case 'numbers':
				return { text: `INV ${digits.slice(0, 3).join(', ')}`, settles: debts.slice(0, 3) };
			case 'range': {
				const near = debts.filter((_debt, at) => Number(digits[at]) - Number(digits[0]) <= 50);
				const end = near.length > 1 ? `-${digits[near.length - 1]}` : '';
				return { text: `INV ${digits[0]}${end}`, settles: near };
			}
			case 'part':
				return { text: oldest.number, settles: [[oldest, owed < oldest.cents ? owed : owed >> 1]] };
			case 'name':
				return byName(short, debts);
			case 'some':
				return byName(
					short,
					debts.filter((_debt, at) => at === debts.length - 1 || this.random.chance(0.5)),
				);
			case 'code':
				return byName(code, debts.slice(0, 2));
			case 'alias':
				return { text: alias, settles: debts };
			case 'retainer':
				return byName(short, [debts[0]]);
			case 'round': {
				let left = (1 + this.below(8)) * 100_000;
				const shares = debts.map(([sale, cents]): [Sale, number] => {
					const share = Math.min(left, cents);
					left -= share;
					return [sale, share];
				});
				return byName(
					short,
					shares.filter(([, share]) => share > 0),
				);
			}
		}
	}
}

/** 65 customers, and 11 invoices a day. */
export function generateBusiness(seed: string): Business {
	const random = new Random(seed);
	const trading = new Trading(random);
	const { customers, lines } = trading.business;
	for (let at = 0; at < 65; at++) trading.addCustomer(at);
	for (let date = '2027-01-01'; date <= MONTH_ENDS[2]; date = dayAfter(date, 1)) {
		for (let count = 0; count < 11; count++) trading.sell(random.pick(customers), date);
		for (const customer of customers) if (random.chance(0.12)) trading.pay(customer, date);
		for (let count = 0; count < 3; count++) trading.addOtherLine(date);
	}
	lines.sort((a, b) => a.date.localeCompare(b.date));
	return trading.business;
}
