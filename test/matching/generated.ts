import fc from 'fast-check';
import type { Payment } from '../../nodes/NedbankBooks/actions/invoice/records';
import type { Invoice } from '../../nodes/NedbankBooks/actions/invoice/records';

/* Invoices, and payments typed as people type them. What each payment is for is known. */

export interface Generated {
	invoices: Invoice[];
	payments: Array<Payment & { paysFor: string[]; namesIt: boolean; habit: string }>;
}

const SURNAMES = `Dlamini Naidoo Botha Mokoena Khumalo Pillay Jacobs Nkosi Venter Sithole Adams Zulu
	Molefe Govender Fourie Mahlangu Petersen Ndlovu Pretorius Radebe Müller O'Brien`.split(/\s+/);
const TRADES = [
	'Plumbing',
	'Trading CC',
	'Holdings (Pty) Ltd',
	'& Seun',
	'Attorneys',
	'Motors',
	'',
];
const BANK_WORDS = ['', '', '', 'CAPITEC ', 'ABSA BANK ', 'FNB APP PAYMENT FROM ', 'ACB CREDIT '];

const SERIES: Array<(count: number) => string> = [
	(count) => `INV-${count + 580}`,
	(count) => `INV${String(count + 950).padStart(7, '0')}`,
	(count) => `INV-2027-${String(count + 90).padStart(4, '0')}`,
	(count) => String(count + 9900),
	(count) => `IN${count + 100_230}`,
	(count) => `${count + 1}`,
];

interface Typing {
	number: string;
	digits: string;
	name: string;
}

const NAMING: Record<string, (typing: Typing) => string> = {
	exact: ({ number }) => number,
	'lower case': ({ number }) => number.toLowerCase().replaceAll('-', ' '),
	'run together': ({ number }) => number.replaceAll('-', ''),
	'zeros dropped': ({ number }) => number.replace(/(?<!\d)0+/g, ''),
	'digits and name': ({ digits, name }) => `${digits} ${name}`,
	'name and digits': ({ digits, name }) => `${name}${digits}`,
	'digits alone': ({ digits }) => digits,
	'in words': ({ digits }) => `Invoice no. ${digits}`,
	Afrikaans: ({ digits, name }) => `${name} faktuur #${digits}`,
	'with a date': ({ number }) => `${number} paid 25/03/2027`,
	'with a phone number': ({ number }) => `${number} 082 602 1001`,
};

/** `digits` are those of somebody else's invoice. */
const NOT_NAMING: Record<string, (typing: Typing) => string> = {
	'name only': ({ name }) => name,
	'month and year': ({ name }) => `${name} 1 March 2027`,
	'inside a longer number': ({ digits }) => `77${digits}3091`,
	'a longer invoice number': ({ number }) => `${number}90417`,
	'an order': ({ digits }) => `Order ${digits}`,
	'an account': ({ digits, name }) => `${name} acc no ${digits}`,
	'an amount': ({ digits }) => `DEPOSIT R${digits}.00`,
	'a phone number': ({ digits }) => `082 ${digits} 7731`,
};

export function generate(seed: number, count: number): Generated {
	const draws = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: count * 12 });
	const below = (most: number): number => Number(draws.pop()) % most;
	const pick = <T>(list: T[]): T => list[below(list.length)];
	const invoices = Array.from({ length: count }, (_, index) => ({
		index,
		number: SERIES[seed % SERIES.length](index),
		customer: `${pick(SURNAMES)} ${pick(TRADES)}`.trim(),
		currency: 'ZAR',
		// Many invoices are for the same round amounts.
		owed: below(3) === 0 ? (1 + below(5)) * 50_000 : 10_000 + below(2_000_000),
	}));
	const typingOf = ({ number, customer }: Invoice): Typing => ({
		number,
		digits: number.replace(/^\D+0*/, ''),
		name: String(customer).split(' ')[0],
	});

	const payments: Generated['payments'] = [];
	const pay = (habit: string, text: string, cents: number, paid: Invoice[], namesIt = true) => {
		const index = payments.length;
		const texts = [text, `${pick(BANK_WORDS)}${text}`.toUpperCase()];
		const paysFor = paid.map(({ number }) => number);
		const facts = { id: `T${index}`, date: '2027-03-25', currency: 'ZAR', isBooked: true };
		payments.push({ ...facts, index, cents, texts, paysFor, namesIt, habit });
	};
	for (let at = 0; at < count - 1; at++) {
		const [invoice, next] = invoices.slice(at, at + 2);
		const typing = typingOf(invoice);
		const kind = below(20);
		if (kind < 3) {
			const [habit, type] = pick(Object.entries(NOT_NAMING));
			const other = typingOf(pick(invoices));
			pay(habit, type({ ...other, name: typing.name }), invoice.owed, [invoice], false);
		} else if (kind === 3) {
			next.customer = invoice.customer;
			const text = `${invoice.number}${pick([', ', ' & ', '/', ' ', ' and '])}${typingOf(next).digits}`;
			pay('two invoices', text, invoice.owed + next.owed, [invoice, next]);
			at++;
		} else if (kind === 4 && typing.digits.length > 2) {
			const whole = `${typing.name} payment thank you`.slice(0, 20 - invoice.number.length);
			pay('cut short', `${whole} ${invoice.number}`.slice(0, 20), invoice.owed, [invoice]);
		} else {
			const [habit, type] = pick(Object.entries(NAMING));
			const cents = [Math.round(invoice.owed / 2), invoice.owed + 5000][kind - 5] ?? invoice.owed;
			pay(habit, type(typing), cents, [invoice]);
		}
	}
	return { invoices, payments };
}
