import { workbookOf } from '../files/workbooks';
import { fileItem } from '../statements/support';
import { HEADINGS, KAROO, lines, usePaymentList, ZOE } from './support';

const read = usePaymentList();
const rowsOf = (text: string) => text.split('\n').map((line) => line.split(','));

/** In each program, R8 000 of R48 000 is owed to Karoo, less a credit, and R230 to Protea. */
const OWED = [
	['Karoo Feeds', 'K-1', 8000, '2027-03-15'],
	['Protea Printers', 'P-7', 230, '2027-04-02'],
];
const WITH_CREDIT = [OWED[0], ['Karoo Feeds', 'C-2', -500, expect.anything()], OWED[1]];

const XERO = (Type: string, InvoiceNumber: string, Name: string, Total: number, more = {}) => ({
	Type,
	InvoiceID: `id-${InvoiceNumber}`,
	InvoiceNumber,
	Reference: 'March',
	Payments: [],
	AmountDue: Total,
	AmountPaid: 0,
	AmountCredited: 0,
	CurrencyRate: 1,
	Contact: { ContactID: 'c-1', Name, Addresses: [] },
	DueDate: '/Date(1806624000000+0000)/',
	Status: 'AUTHORISED',
	LineAmountTypes: 'Inclusive',
	SubTotal: Total - 30,
	TotalTax: 30,
	Total,
	CurrencyCode: 'ZAR',
	...more,
});
const XERO_BILLS = [
	XERO('ACCPAY', 'K-1', 'Karoo Feeds', 48000, {
		AmountDue: 8000,
		AmountPaid: 40000,
		DueDate: '/Date(1805068800000+0000)/',
	}),
	XERO('ACCREC', 'INV-9', 'A Customer', 900),
	XERO('ACCPAY', 'K-0', 'Karoo Feeds', 70, { Status: 'PAID', AmountDue: 0 }),
	XERO('ACCPAY', 'K-9', 'Karoo Feeds', 70, { Status: 'DELETED' }),
	XERO('ACCPAY', 'P-7', 'Protea Printers', 230),
];
const QUICKBOOKS = (
	DocNumber: string,
	name: string,
	TotalAmt: number,
	Balance: number,
	DueDate: string,
) => ({
	DueDate,
	Balance,
	domain: 'QBO',
	Id: '25',
	SyncToken: '2',
	MetaData: { CreateTime: '2027-02-15T10:00:00-08:00' },
	DocNumber,
	TxnDate: '2027-02-15',
	CurrencyRef: { value: 'ZAR', name: 'South African Rand' },
	Line: [{ Amount: TotalAmt }],
	VendorRef: { value: '46', name },
	APAccountRef: { value: '33', name: 'Accounts Payable (A/P)' },
	SalesTermRef: { value: '3' },
	TotalAmt,
});
const ODOO = (
	n: number,
	ref: string,
	name: string,
	total: number,
	left: number,
	due: string,
	more = {},
) => ({
	id: n,
	name: `BILL/2027/02/000${n}`,
	ref,
	move_type: 'in_invoice',
	state: 'posted',
	payment_state: left < total ? 'partial' : 'not_paid',
	partner_id: [n, name],
	invoice_partner_display_name: name,
	company_id: [1, 'Sample Trading'],
	currency_id: [38, 'ZAR'],
	invoice_date_due: due,
	amount_untaxed: total - 30,
	amount_total: total,
	amount_residual: left,
	amount_total_signed: -total,
	amount_residual_signed: -left,
	payment_reference: false,
	payment_count: 1,
	...more,
});
const NINJA = (n: number, number: string, name: string, amount: number, more = {}) => ({
	id: `e${n}`,
	vendor_id: name.slice(0, 5),
	invoice_id: '',
	currency_id: '4',
	should_be_invoiced: false,
	is_deleted: false,
	amount,
	foreign_amount: 0,
	exchange_rate: 1,
	tax_rate1: 15,
	date: '2027-02-15',
	payment_date: '',
	transaction_reference: '',
	number,
	updated_at: 1802649600,
	vendor: { name, number: `000${n}` },
	...more,
});
const UNDATED = OWED.map((bill) => bill.with(3, null as never));

describe("an accounting program's unpaid bills are read with no settings", () => {
	test.each<[string, string | Buffer | object[], unknown[][]]>([
		[
			"Xero's export, with a row for each line",
			lines(
				'ContactName,EmailAddress,InvoiceNumber,Reference,InvoiceDate,DueDate,Total,TaxTotal,InvoiceAmountPaid,InvoiceAmountDue,Description,Quantity,UnitAmount,LineAmount,AccountCode,Currency,Type,Sent,Status',
				'Karoo Feeds,,K-1,Feb,15/02/2027,15/03/2027,48000.0000,0.0000,40000.0000,8000.0000,Hay,1,100.00,100.00,310,ZAR,Bill,,Awaiting Payment',
				'Karoo Feeds,,K-1,Feb,15/02/2027,15/03/2027,48000.0000,0.0000,40000.0000,8000.0000,Oats,1,47900.00,47900.00,310,ZAR,Bill,,Awaiting Payment',
				'Karoo Feeds,,C-2,,16/02/2027,16/02/2027,-500.0000,0.0000,0.0000,-500.0000,Hay,1,-500.00,-500.00,310,ZAR,Bill credit note,,Awaiting Payment',
				'Karoo Feeds,,K-0,,15/01/2027,15/02/2027,70.0000,0.0000,70.0000,0.0000,Hay,1,70.00,70.00,310,ZAR,Bill,,Paid',
				'Protea Printers,,P-7,,02/03/2027,02/04/2027,230.0000,30.0000,0.0000,230.0000,Cards,1,200.00,200.00,461,ZAR,Bill,,Awaiting Payment',
			),
			WITH_CREDIT,
		],
		[
			"Xero's Aged Payables Detail",
			workbookOf({
				Aged: [
					['Aged Payables Detail'],
					['As at 31 March 2027'],
					['Invoice Date', 'Due Date', 'Invoice Reference', 'Current', '< 1 Month', 'Total'],
					['Karoo Feeds'],
					['2027-02-15', '2027-03-15', 'K-1', 0, 8000, 8000],
					['2027-02-16', '2027-02-16', 'C-2', 0, -500, -500],
					['Total Karoo Feeds', '', '', 0, 7500, 7500],
					['Protea Printers'],
					['2027-03-02', '2027-04-02', 'P-7', 230, 0, 230],
					['Total Protea Printers', '', '', 230, 0, 230],
					['Total', '', '', 230, 7500, 7730],
					['Percentage of total', '', '', 0.03, 0.97, 1],
				],
			}),
			WITH_CREDIT,
		],
		["Xero's items, among sales invoices", XERO_BILLS, OWED],
		[
			"QuickBooks' Unpaid Bills",
			lines(
				'Unpaid Bills',
				'All Dates',
				',Date,Transaction Type,Num,Due Date,Past Due,Amount,Open Balance',
				'Karoo Feeds,,,,,,,',
				',15/02/2027,Bill,K-1,15/03/2027,16,"48,000.00","8,000.00"',
				',16/02/2027,Supplier Credit,C-2,16/02/2027,0,-500.00,-500.00',
				'Total for Karoo Feeds,,,,,,"R47,500.00","R7,500.00"',
				'Protea Printers,,,,,,,',
				',02/03/2027,Bill,P-7,02/04/2027,-2,230.00,230.00',
				'Total for Protea Printers,,,,,,R230.00,R230.00',
				'TOTAL,,,,,,"R47,730.00","R7,730.00"',
				'"Wednesday, 31 March 2027 09:00 am GMT+2"',
			),
			WITH_CREDIT,
		],
		[
			"QuickBooks' A/P Ageing Detail, grouped by age",
			lines(
				',Date,Transaction type,Num,Vendor display name,Due date,Past due,Amount,Open balance',
				'1 - 30 days past due',
				',02/15/2027,Bill,K-1,Karoo Feeds,03/15/2027,16,48000.00,8000.00',
				'Total for 1 - 30 days past due,,,,,,,48000.00,8000.00',
				'Current',
				',03/02/2027,Bill,P-7,Protea Printers,04/02/2027,0,230.00,230.00',
				'Total for Current,,,,,,,230.00,230.00',
				'TOTAL,,,,,,,48230.00,8230.00',
			),
			OWED,
		],
		[
			"QuickBooks' items",
			[
				QUICKBOOKS('K-1', 'Karoo Feeds', 48000, 8000, '2027-03-15'),
				QUICKBOOKS('K-0', 'Karoo Feeds', 70, 0, '2027-02-15'),
				QUICKBOOKS('P-7', 'Protea Printers', 230, 230, '2027-04-02'),
			],
			OWED,
		],
		[
			"Zoho's export",
			lines(
				'Bill Date,Due Date,Bill ID,Vendor Name,Bill Number,Reference Number,Currency Code,Exchange Rate,SubTotal,Total,Balance,Adjustment,Bill Status,Item Name,Account,Quantity,Rate,Item Total',
				'2027-02-15,2027-03-15,9001,Karoo Feeds,K-1,PO-1,ZAR,1.00,48000.00,48000.00,8000.00,0.00,Partially Paid,Hay,Feed,1,100.00,100.00',
				'2027-02-15,2027-03-15,9001,Karoo Feeds,K-1,PO-1,ZAR,1.00,48000.00,48000.00,8000.00,0.00,Partially Paid,Oats,Feed,1,47900.00,47900.00',
				'2027-02-15,2027-03-15,9003,Karoo Feeds,K-9,,ZAR,1.00,70.00,70.00,70.00,0.00,Void,Oats,Feed,1,70.00,70.00',
				'2027-03-02,2027-04-02,9002,Protea Printers,P-7,,ZAR,1.00,200.00,230.00,230.00,-0.01,Open,Cards,Printing,1,200.00,200.00',
			),
			OWED,
		],
		[
			"Zoho's items",
			OWED.map(([vendor_name, bill_number, balance, due_date], at) => ({
				bill_id: `900${at}`,
				vendor_id: '46',
				vendor_name,
				status: ['partially_paid', 'overdue'][at],
				bill_number,
				reference_number: `PO-${at}`,
				date: '2027-02-15',
				due_date,
				due_days: 'Overdue by 3 days',
				currency_id: '460000000000097',
				currency_code: 'ZAR',
				total: [48000, 230][at],
				balance,
			})),
			OWED,
		],
		[
			"Sage's report",
			lines(
				'Supplier Balances - Days Outstanding',
				'Date,Document No.,Transaction Type,Due Date,Total,Amount Due',
				'Supplier: Karoo Feeds',
				'15/02/2027,K-1,Supplier Invoice,15/03/2027,"R 48,000.00","R 8,000.00"',
				'16/02/2027,C-2,Supplier Return,16/02/2027,R 500.00,R 500.00',
				'Total for Supplier: Karoo Feeds,,,,,"R 7,500.00"',
				'Supplier: Protea Printers',
				'02/03/2027,P-7,Supplier Invoice,02/04/2027,R 230.00,R 230.00',
				'Total for Supplier: Protea Printers,,,,,R 230.00',
				'Grand Total:,,,,,"R 7,730.00"',
			),
			WITH_CREDIT,
		],
		[
			"Sage's items",
			OWED.map(([SupplierName, DocumentNumber, AmountDue, due], at) => ({
				ID: at,
				DueDate: `${due}T00:00:00Z`,
				Status: ['Partially Paid', 'Unpaid'][at],
				Paid: false,
				SupplierId: 70 + at,
				SupplierName,
				Supplier_ExchangeRate: 1,
				DocumentNumber,
				Reference: 'Feb',
				Discount: 0,
				Exclusive: 200,
				Total: [48000, 230][at],
				AmountDue,
			})),
			OWED,
		],
		[
			"Odoo's list, grouped by vendor and with its minus signs",
			lines(
				'Number,Vendor,Bill Date,Due Date,Reference,Tax Excluded,Total,Amount Due,Payment Status,Status',
				'Karoo Feeds (2),,,,,-47500,-47500,-7500,,',
				'BILL/2027/02/0001,Karoo Feeds,2027-02-15,2027-03-15,K-1,-48000,-48000,-8000,Partially Paid,Posted',
				'RBILL/2027/02/0001,Karoo Feeds,2027-02-16,2027-02-16,C-2,500,500,500,Not Paid,Posted',
				'Protea Printers (1),,,,,-200,-230,-230,,',
				'BILL/2027/03/0001,Protea Printers,2027-03-02,2027-04-02,P-7,-200,-230,-230,Not Paid,Posted',
			),
			WITH_CREDIT,
		],
		[
			"Odoo's items",
			[
				ODOO(1, 'K-1', 'Karoo Feeds', 48000, 8000, '2027-03-15'),
				ODOO(2, 'C-2', 'Karoo Feeds', 500, 500, '2027-02-16', { move_type: 'in_refund' }),
				ODOO(3, 'K-9', 'Karoo Feeds', 70, 70, '2027-02-16', { state: 'cancel' }),
				ODOO(4, 'P-7', 'Protea Printers', 230, 230, '2027-04-02'),
			],
			WITH_CREDIT,
		],
		[
			"Invoice Ninja's expense report",
			lines(
				'Expense Amount,Expense Currency,Expense Date,Expense Exchange Rate,Expense Foreign Amount,Expense Payment Date,Expense Number,Expense Vendor',
				'"8,000.00",ZAR,2027-02-15,1,0,,K-1,Karoo Feeds',
				'70.00,ZAR,2027-01-15,1,0,2027-02-01,K-0,Karoo Feeds',
				'230.00,ZAR,2027-03-02,1,0,,P-7,Protea Printers',
			),
			UNDATED,
		],
		[
			"Invoice Ninja's items",
			[
				NINJA(1, 'K-1', 'Karoo Feeds', 8000),
				NINJA(2, 'K-0', 'Karoo Feeds', 70, { payment_date: '2027-02-01' }),
				NINJA(3, 'K-9', 'Karoo Feeds', 70, { is_deleted: true }),
				NINJA(4, 'P-7', 'Protea Printers', 230),
			],
			UNDATED,
		],
	])('%s', async (_name, source, bills) => {
		const { items, refusal } = await read(source);
		expect(refusal).toBeUndefined();
		const keys = ['payeeName', 'invoiceNumber', 'amount', 'dueDate'];
		expect(items.map((item) => keys.map((key) => item[key]))).toEqual(bills);
		expect(items[0]).toMatchObject({ payeeAccountNumber: null, uniqueReference: null });
	});

	test('each item points at its own, and those left out are named', async () => {
		const { output, items, warnings } = await read(XERO_BILLS);
		expect(output.map(({ pairedItem }) => pairedItem)).toEqual([{ item: 0 }, { item: 4 }]);
		expect(items[1].billId).toBe('id-P-7');
		expect(warnings).toMatch(/by a customer: item 1\.\n.*nothing is owed: items 2, 3\./);
	});

	test.each([
		[[XERO('ACCPAY', 'A', 'Karoo', 90, { Status: 'SUBMITTED' })], /Item 0: "Status" is "SUBM/],
		[[ODOO(1, 'A', 'Karoo', 9, 9, '', { currency_id: [1, 'USD'] })], /"USD"\. Only rand/],
		[[NINJA(1, 'A', 'Karoo', 90, { currency_id: '1' })], /"currency_id" .* the currency/],
		[[XERO('ACCREC', 'A', 'Karoo', 90)], /no bill to pay\n.*owed to you/],
	])('but not %#', async (items, words) => {
		expect((await read(items)).refusal).toMatch(words);
	});
});

test.each([
	[
		lines('Aged Receivables Detail', 'Contact,Invoice,Due Date,Total', 'Dube,INV-1,,5.00'),
		/customers owe/,
	],
	[lines('Vendor Name,Vendor Credit Number,Reference,Balance', 'Karoo,VC-1,A1,5.00'), /the sign/],
	[
		lines('No,Supplier,Due Date,Amount', '3,Karoo,,5.00', '1,Dube,,6.00'),
		/found for the invoice number/,
	],
	[
		lines('Supplier,Invoice,Banks With,Into,Amount', 'Karoo,1,FNB,62000000001,5'),
		/the account that is paid/,
	],
])('%j is not taken for a list of bills', async (file, words) => {
	expect((await read(file)).refusal).toMatch(words);
});

test('in a grouped report, a note is no supplier, and a supplier can have any name', async () => {
	const groups = ['Day Spa', 'Total Garage'].flatMap((name) => [
		name,
		',A1,5.00',
		'Ask Thandi about this one',
		',A2,6.00',
		`Total for ${name},,11.00`,
	]);
	const { items } = await read(lines(',Invoice,Amount Due', ...groups));
	expect(items.map(({ payeeName }) => payeeName)).toEqual([
		'Day Spa',
		'Day Spa',
		'Total Garage',
		'Total Garage',
	]);
});

describe('a credit note', () => {
	test.each([
		['Type', 'Invoice', 'Credit Note'],
		['Document Type', '', 'CN'],
		['Transaction type', 'Bill', 'Credit'],
		['Tipe', 'Faktuur', 'Kredietnota'],
	])('under %s, beside "%s", as "%s", is never a payment', async (heading, bill, credit) => {
		const file = lines(`${HEADINGS},${heading}`, `${KAROO},${bill}`, `${ZOE},${credit}`);
		const { items } = await read(file);
		expect(items).toMatchObject([{ amount: 100, total: 74.5 }, { amount: -25.5 }]);
		expect(items[0].summary).toBe('1 payment less 1 credit note, R74.50 in all');
		for (const options of [{}, { markedRows: 'include' }])
			expect((await read(file, options, { typeVersion: 1 })).refusal).toMatch(
				/Row 3: .*credit note/,
			);
	});

	test('with a minus is taken only from version 1.1', async () => {
		const file = lines(HEADINGS, KAROO, ZOE.replace('25.50', '(25.50)'), 'Total,,,,74.50');
		expect((await read(file)).amounts).toEqual([100, -25.5]);
		expect((await read(file, {}, { typeVersion: 1 })).refusal).toMatch(/more than zero/);
	});
});

describe('a supplier list', () => {
	const BILLS = lines(
		'Supplier,Invoice,Amount Due',
		'KAROO FEEDS,K-1,100.00',
		'Total Garage,T-9,7.00',
		'City of Sample,M-3,50.00',
	);
	const SUPPLIERS = lines(
		'Name,Bank,Account Number,Email,Their Reference',
		'Karoo Feeds (Pty) Ltd,FNB,62000000001,karoo@example.com,',
		'City of Sample,Nedbank,1000000007,,550012345',
		'No Details Yet,,,,',
	);
	const twoFiles = {
		Suppliers: fileItem(SUPPLIERS).binary!.data,
		Bills: fileItem(BILLS).binary!.data,
	};
	const [keys, ...rows] = rowsOf(SUPPLIERS);
	const asItems = rows.map((row) => Object.fromEntries(keys.map((key, at) => [key, row[at]])));
	const second = (secondItems: object[]) => ({
		secondItems,
		parameters: { useSupplierList: true },
	});

	test.each<[string, string | Buffer | object[], object]>([
		['on another tab', workbookOf({ Who: rowsOf(SUPPLIERS), Bills: rowsOf(BILLS) }), {}],
		['in a second file', [{ json: {}, binary: twoFiles }], {}],
		['in a file on the second input', BILLS, second([fileItem(SUPPLIERS)])],
		['as items on the second input', BILLS, second(asItems)],
	])('%s gives the bills their bank details', async (_name, source, more) => {
		const { items, refusal, warnings } = await read(source, {}, more);
		expect(refusal).toBeUndefined();
		expect(items).toMatchObject([
			{
				uniqueReference: 'K-1/62000000001',
				payeeEmail: 'karoo@example.com',
				requiredReference: null,
			},
			{ payeeName: 'Total Garage', payeeAccountNumber: null, uniqueReference: null },
			{
				payeeBranchCode: '198765',
				requiredReference: '550012345',
				statementReference: '550012345',
			},
		]);
		expect(warnings).toBe('The supplier list has no bank details for: row 3.');
	});

	test.each([
		['Karoo Feeds,Absa,4000000002,,', /supplier list needs mending[^]*row 2, with another account/],
		['Total Garage,Piggy,4000000002,,', /supplier list needs mending[^]*Row 5: 'Bank'/],
		['Not Billed,Piggy,12,,', undefined],
	])('with the row %s', async (row, words) => {
		const { refusal } = await read(BILLS, {}, second([fileItem(lines(SUPPLIERS, row))]));
		expect(refusal).toEqual(words && expect.stringMatching(words));
	});

	test('stops a bill that names another account', async () => {
		const file = lines(HEADINGS, 'Karoo Feeds,K-1,FNB,62000000009,5.00');
		expect((await read(file, {}, second(asItems))).refusal).toMatch(
			/supplier list has 62000000001/,
		);
	});

	test('names the suppliers of items that have only their ID', async () => {
		const bills = [NINJA(1, 'K-1', 'Karoo Feeds', 80, { vendor: undefined })];
		const listed = [{ id: 'Karoo', name: 'Karoo Feeds', bank: 'FNB', account: '62000000001' }];
		expect((await read(bills, {}, second(listed))).items).toMatchObject([
			{ payeeName: 'Karoo Feeds', uniqueReference: 'K-1/62000000001' },
		]);
	});

	test('alone gives its suppliers', async () => {
		const { items, warnings } = await read(SUPPLIERS);
		expect(items.map(({ payeeAccountNumber }) => payeeAccountNumber)).toEqual([
			'62000000001',
			'1000000007',
		]);
		expect(items[0]).not.toHaveProperty('amount');
		expect(warnings).toMatch(/read as a list of suppliers[^]*no bank details: row 4/);
		const asked = await read(lines(HEADINGS, KAROO, KAROO.replace('1001', '2')), {
			listOf: 'suppliers',
		});
		expect(asked.items).toMatchObject([{ payeeName: 'Karoo', summary: '1 supplier' }]);
	});
});

describe('salaries', () => {
	const STAFF = lines(
		'No,Employee,Bank,Account Number,Gross,PAYE,UIF,Net Pay,Reference',
		'1,T Dlamini,Capitec,1500000001,12000.00,900.00,120.00,10980.00,Salary',
		'2,P Botha,FNB,62000000001,9000.00,300.00,90.00,8610.00,Salary',
	);

	test.each(['March 2027', 'mar 2027', 'Maart 2027', '2027/03', '3-2027'])(
		'are keyed by the period %s',
		async (period) => {
			expect((await read(STAFF, { period })).items).toMatchObject([
				{ uniqueReference: '2027-03/1500000001', amount: 10980, statementReference: 'Salary' },
				{ uniqueReference: '2027-03/62000000001', amount: 8610, period: '2027-03' },
			]);
		},
	);

	test('need a period that has a year, and are not keyed by their row numbers', async () => {
		const file = STAFF.replace(/,(Reference|Salary)$/gm, '');
		expect((await read(file)).refusal).toMatch(/set the option 'Period'/);
		expect((await read(file, { period: 'March' })).refusal).toMatch(/'Period' .* names no year/);
	});

	test('may go to mobile numbers', async () => {
		const file = lines('Name,Cell No,Wages', 'T Dlamini,082 123 4567,800.00');
		expect((await read(file, { period: 'Week 12 2027' })).items).toMatchObject([
			{ mobileNumber: '0821234567', amount: 800, invoiceNumber: 'Week 12 2027' },
		]);
	});
});

test("SARS's reference is required, and a due date that could be two is not guessed", async () => {
	const file = lines(
		'Supplier,Reference,Due Date,Amount',
		'SARS,7001234567LC2027031,07/04/2027,900',
	);
	const { items, warnings } = await read(file);
	expect(items).toMatchObject([{ requiredReference: '7001234567LC2027031', dueDate: null }]);
	expect(warnings).toMatch(/not a clear date in row 2/);
	expect((await read(file, { dateOrder: 'dayFirst' })).items[0].dueDate).toBe('2027-04-07');
});
