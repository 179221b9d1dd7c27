import fc from 'fast-check';
import { workbookOf } from '../files/workbooks';
import { useInvoices } from '../matching/support';
import { fileItem } from '../statements/support';
import { usePaymentList } from './support';

/*
 * A clean file gets one more column, which says something about its second row. Whatever the column
 * is headed, the file is refused or that row is changed as the column says, and no other.
 */

type Kind = 'sign' | 'currency' | 'status' | 'owed';
/** Each row's amount in rand, or undefined where it does not count. Undefined for a refusal. */
type Reading = Array<number | undefined> | undefined;

const SEEDED = { seed: 20270320, numRuns: 150 };
const AMOUNTS = [1150, 500, 920];
const NAMES = ['Karoo Feeds', 'Protea Printers', 'Dube Dairy'];
const UNTELLING = ['Info', 'Flag', 'Extra', 'Veld', 'Other', 'Column 7', ''];

const HEADINGS: Record<Kind, string[]> = {
	sign: [
		'D/C',
		'Dr/Cr',
		'Sign',
		'Type',
		'Indicator',
		'Debit or Credit',
		'Entry',
		'Doc Type',
		'+/-',
	],
	currency: ['Currency', 'Ccy', 'Cur.', 'Currency Code', 'Geldeenheid', 'FX', 'Billed In', 'Unit'],
	status: ['Status', 'State', 'Stage', 'Toestand', 'Approval', 'Workflow Step', 'Doc Status'],
	owed: [
		...['Open Balance', 'Amount Owed', 'Still to Pay', 'Remaining', 'Unpaid', 'O/S', 'Rest'],
		...['Uitstaande', 'Left to Settle', 'Balance Outstanding', 'Open Amount', 'Net Due'],
	],
};
const CURRENCIES = [
	['ZAR', 'USD'],
	['R', '€'],
	['', 'GBP'],
	['Rand', 'US Dollar'],
	['zar', 'bwp'],
];
const DOCUMENTS = [
	['Invoice', 'Credit Note'],
	['', 'Credit note'],
	['INV', 'CRN'],
	['+', '-'],
	['Dr', 'Cr'],
];
const STANDINGS = [
	['Approved', 'Draft'],
	['', 'Void'],
	['Open', 'Cancelled'],
	['AUTHORISED', 'DELETED'],
];
const OWED = [
	['same', '120.00'],
	['same', '499.99'],
	['same', '0.00'],
];

const list = usePaymentList();
const invoices = useInvoices();

interface Reader {
	clean: string[][];
	/** For each kind, what the column says of the other rows, and of the second. */
	cells: Partial<Record<Kind, string[][]>>;
	read(file: string | Buffer): Promise<Reading>;
}

const READERS: Record<string, Reader> = {
	'a payment list': {
		clean: [
			['Supplier', 'Inv No', 'Bank', 'Acc No', 'Amount'],
			...NAMES.map((name, at) => [name, `A-${at}`, 'FNB', `6200000000${at}`, `${AMOUNTS[at]}.00`]),
		],
		cells: { sign: DOCUMENTS, currency: CURRENCIES, status: STANDINGS, owed: OWED },
		async read(file) {
			const { items, error } = await list(file);
			if (error) return undefined;
			return NAMES.map((name) => items.find((one) => one.payeeName === name)?.amount as number);
		},
	},
	'a statement': {
		clean: [
			['Date', 'Description', 'Amount'],
			...NAMES.map((name, at) => [`2027-03-1${at}`, name, `${AMOUNTS[at]}.00`]),
		],
		cells: {
			sign: [
				['C', 'D'],
				['Credit', 'Debit'],
				['CR', 'DR'],
				['In', 'Out'],
				['+', '-'],
				['', 'Dr'],
			],
			currency: CURRENCIES,
			status: [
				['Posted', 'Pending'],
				['', 'Void'],
				['Cleared', 'Declined'],
			],
		},
		async read(file) {
			const { items, error } = await invoices.books.read(file);
			if (error) return undefined;
			const booked = items.filter(
				({ status, currency }) => status === 'Booked' && currency === 'ZAR',
			);
			return NAMES.map(
				(_, at) => booked.find(({ date }) => date === `2027-03-1${at}`)?.amount as number,
			);
		},
	},
	'a list of invoices': {
		clean: [
			['Invoice No', 'Customer', 'Due Date', 'Amount'],
			...NAMES.map((name, at) => [`INV-10${at}`, name, '2027-03-15', `${AMOUNTS[at]}.00`]),
		],
		cells: { sign: DOCUMENTS, currency: CURRENCIES, status: STANDINGS, owed: OWED },
		async read(file) {
			const { items, error } = await invoices.age([fileItem(file)]);
			if (error) return undefined;
			const inRand = items.filter(({ currency = 'ZAR' }) => currency === 'ZAR');
			return NAMES.map((name) => inRand.find(({ customer }) => customer === name)?.total as number);
		},
	},
};

const STYLES = [
	(heading: string) => heading,
	(heading: string) => heading.toUpperCase(),
	(heading: string) => heading.toLowerCase().replaceAll(' ', '_'),
];

describe.each(Object.entries(READERS))('%s', (_name, { clean, cells, read }) => {
	test('is read when it is clean', async () => {
		expect(await read(clean.join('\n'))).toEqual(AMOUNTS);
	});

	test('with a column more is read rightly or refused', async () => {
		const column = fc.constantFrom(...(Object.keys(cells) as Kind[])).chain((kind) =>
			fc.record({
				kind: fc.constant(kind),
				heading: fc.constantFrom(
					...HEADINGS[kind],
					...(kind === 'owed' ? UNTELLING.slice(0, 5) : UNTELLING),
				),
				style: fc.constantFrom(...STYLES),
				pair: fc.constantFrom(...cells[kind]!),
				place: fc.nat(clean[0].length),
				isWorkbook: fc.boolean(),
			}),
		);
		const wrong = new Set<string>();
		for (const { kind, heading, style, pair, place, isWorkbook } of fc.sample(column, SEEDED)) {
			const [usual, second] = pair;
			const other = (at: number) => (usual === 'same' ? `${AMOUNTS[at]}.00` : usual);
			const added = [style(heading), other(0), second, other(2)];
			const rows = clean.map((row, at) => row.toSpliced(place, 0, added[at]));
			const reading = await read(isWorkbook ? workbookOf({ Sheet: rows }) : rows.join('\n'));
			if (!reading) continue;
			const right = { sign: [-500, undefined], owed: [Number(second) || undefined] }[
				kind as string
			];
			const [first, changed, last] = reading;
			const isRight = (right ?? [undefined]).includes(changed || undefined);
			if (!isRight || first !== AMOUNTS[0] || last !== AMOUNTS[2])
				wrong.add(`${added.join('|')} gave ${reading.join('|')}`);
		}
		expect([...wrong]).toEqual([]);
	});
});
