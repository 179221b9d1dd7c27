import { writeXlsx } from '../../nodes/shared/files/writeXlsx';
import { fileItem, sample } from '../statements/support';
import { lines, shares, useInvoices } from './support';

/* The same three open invoices, as each program gives them. The layouts follow the programs' field names; the files are made up. */

const { match, age, books } = useInvoices();
const OPEN = [
	{ number: 'INV-0101', name: 'Karoo Kombuis', total: 1150, owed: 1150, due: '2027-03-17' },
	{ number: 'INV-0102', name: 'Tafelberg Tiles', total: 3300, owed: 2300, due: '2027-02-18' },
	{ number: 'INV-0103', name: 'Protea Printers', total: 920, owed: 920, due: '2027-04-19' },
].map((one, id) => ({
	...one,
	id: id + 1,
	paid: one.total - one.owed,
	local: one.due.split('-').reverse().join('/'),
}));
type Open = (typeof OPEN)[number];
const PAID = lines(['INV-0101 Karoo', 1150], ['INV-0102', 500], ['Protea Printers', 920]);

function csv(head: string, rows: (one: Open) => string, foot = ''): object[] {
	return [fileItem(`${head}\n${OPEN.map(rows).join('\n')}\n${foot}`)];
}

const LAYOUTS: Record<string, object[]> = {
	'Xero, export with a row for each line': csv(
		'ContactName,EmailAddress,POAddressLine1,InvoiceNumber,Reference,InvoiceDate,DueDate,PlannedDate,Total,TaxTotal,InvoiceAmountPaid,InvoiceAmountDue,Description,Quantity,UnitAmount,Discount,LineAmount,AccountCode,TaxType,TaxAmount,Currency,Type,Sent,Status',
		(o) =>
			['Goods', 'Delivery']
				.map(
					(line) =>
						`${o.name},,,${o.number},PO 7,15/01/2027,${o.local},,${o.total}.0000,150.0000,${o.paid}.0000,${o.owed}.0000,${line},1.0000,100.0000,,100.0000,200,Standard Rate Sales,15.0000,ZAR,Sales invoice,Sent,Awaiting Payment`,
				)
				.join('\n'),
	),
	'Xero, aged receivables detail': csv(
		'Aged Receivables Detail\nSample Trading\nAs at 28 February 2027\n\nInvoice Date,Due Date,Invoice Number,Invoice Reference,Current,< 1 Month,1 Month,Older,Total',
		(o) =>
			`${o.name}\n15 Jan 2027,${o.local},${o.number},PO 7,${o.owed},0,0,0,${o.owed}\nTotal ${o.name},,,,${o.owed},0,0,0,${o.owed}\n`,
		'Total,,,,4370,0,0,0,4370\nPercentage of total,,,,100.00%,0.00%,0.00%,0.00%,100.00%',
	),
	'Xero, items': OPEN.map((o) => ({
		...{
			Type: 'ACCREC',
			InvoiceID: `0000-${o.id}`,
			InvoiceNumber: o.number,
			Reference: 'PO 7',
			Payments: [],
		},
		...{
			AmountDue: o.owed,
			AmountPaid: o.paid,
			AmountCredited: 0,
			CurrencyRate: 1,
			IsDiscounted: false,
			HasErrors: false,
		},
		Contact: { ContactID: `c-${o.id}`, Name: o.name, Addresses: [], HasValidationErrors: false },
		...{
			DateString: '2027-01-15T00:00:00',
			Date: '/Date(1799971200000+0000)/',
			DueDateString: `${o.due}T00:00:00`,
		},
		...{
			DueDate: `/Date(${Date.parse(o.due)}+0000)/`,
			Status: 'AUTHORISED',
			LineAmountTypes: 'Exclusive',
		},
		...{ SubTotal: o.total - 100, TotalTax: 100, Total: o.total, CurrencyCode: 'ZAR' },
	})),
	'QuickBooks, invoice list': csv(
		'Date,Type,No.,Customer,Memo,Due date,Balance,Total,Status',
		(o) =>
			`15/01/2027,Invoice,${o.number},${o.name},,${o.local},"R${o.owed.toLocaleString('en-US')}.00","R${o.total.toLocaleString('en-US')}.00",overdue`,
	),
	'QuickBooks, open invoices by customer': csv(
		'Open Invoices Report\nSample Trading\n\n,Date,Transaction type,Num,Term,Due date,Open balance',
		(o) =>
			`${o.name}\n,15/01/2027,Invoice,${o.number},Net 30,${o.local},${o.owed}.00\nTotal for ${o.name},,,,,,R${o.owed}.00`,
		'TOTAL,,,,,,"R4,370.00"\n\n"Sunday, 28 February 2027 10:15 am GMT+2"',
	),
	'QuickBooks, items': OPEN.map((o) => ({
		...{
			AllowIPNPayment: false,
			domain: 'QBO',
			sparse: false,
			Id: `${o.id}`,
			SyncToken: '0',
			DocNumber: o.number,
		},
		...{
			MetaData: { CreateTime: '2027-01-15T10:00:00-08:00' },
			TxnDate: '2027-01-15',
			DueDate: o.due,
			Line: [],
		},
		...{
			CurrencyRef: { value: 'ZAR', name: 'South African Rand' },
			CustomerRef: { value: `${o.id}`, name: o.name },
		},
		...{
			TxnTaxDetail: { TotalTax: 100 },
			BillEmail: { Address: 'a@example.com' },
			SalesTermRef: { value: '3', name: 'Net 30' },
		},
		...{
			TotalAmt: o.total,
			Balance: o.owed,
			HomeBalance: o.owed,
			Deposit: 0,
			PrintStatus: 'NeedToPrint',
			EmailStatus: 'NotSet',
		},
	})),
	'Zoho, export with a row for each line': csv(
		'Invoice Date,Invoice ID,Invoice Number,Invoice Status,Customer ID,Customer Name,Due Date,PurchaseOrder,Currency Code,Exchange Rate,Discount Type,SubTotal,Total,Balance,Adjustment,Payment Terms,Item Name,Quantity,Item Total,Item Price,Account,Account Code,Invoice Type',
		(o) =>
			['Goods', 'Delivery']
				.map(
					(line) =>
						`2027-01-15,46000${o.id},${o.number},Overdue,9100${o.id},${o.name},${o.due},,ZAR,1.000000,item_level,100.000,${o.total}.000,${o.owed}.000,0.000,30,${line},1.00,50.000,50.000,Sales,,Invoice`,
				)
				.join('\n'),
	),
	'Zoho, ageing details': csv(
		'AR Aging Details By Invoice Due Date\nDate,Due Date,Transaction#,Type,Status,Customer Name,Age,Amount,Balance Due',
		(o) =>
			`${o.id * 15 - 14} - ${o.id * 15} Days,,,,,,,${o.total},${o.owed}\n15 Jan 2027,${o.local},${o.number},Invoice,Overdue,${o.name},12 Days,${o.total},${o.owed}`,
		'Total,,,,,,,5370,4370',
	),
	'Zoho, items': OPEN.map((o) => ({
		...{
			invoice_id: `46000${o.id}`,
			customer_name: o.name,
			customer_id: `9100${o.id}`,
			company_name: '',
			status: 'partially_paid',
		},
		...{
			invoice_number: o.number,
			reference_number: 'PO 7',
			date: '2027-01-15',
			due_date: o.due,
			due_days: 'Overdue by 3 days',
		},
		...{
			currency_id: '460000099',
			currency_code: 'ZAR',
			currency_symbol: 'R',
			total: o.total,
			balance: o.owed,
			write_off_amount: 0,
		},
	})),
	'Sage, tax invoices': csv(
		'Customer Name;Doc. No.;Cust. Ref.;Date;Due Date;Total;Amount Due;Printed;Status',
		(o) =>
			`${o.name};${o.number};PO 7;15/01/2027;${o.local};R ${o.total},00;R ${o.owed},00;No;Unpaid`,
	),
	'Sage, unpaid invoices by customer': csv(
		'Customer Invoices Report\nDate,Document No.,Customer Ref.,Due Date,Exclusive,VAT,Total Selling,Total Outstanding',
		(o) =>
			`Customer: ${o.name}\n15/01/2027,${o.number},,${o.local},100.00,15.00,${o.total}.00,${o.owed}.00\nTotal for Customer: ${o.name},,,,100.00,15.00,${o.total}.00,${o.owed}.00`,
		'Grand Total:,,,,300.00,45.00,5370.00,4370.00',
	),
	'Sage, items': OPEN.map((o) => ({
		...{
			ID: o.id,
			DocumentNumber: o.number,
			CustomerId: 500 + o.id,
			CustomerName: o.name,
			Reference: 'PO 7',
			Status: 'Unpaid',
		},
		...{
			Date: '2027-01-15T00:00:00',
			DueDate: `${o.due}T00:00:00`,
			Discount: 0,
			Exclusive: 100,
			Tax: 15,
			Total: o.total,
			AmountDue: o.owed,
			Paid: false,
			Locked: false,
		},
	})),
	'Odoo, list export': csv(
		'Number,Invoice Partner Display Name,Invoice/Bill Date,Due Date,Activities,Untaxed Amount Signed,Total Signed,Amount Due Signed,Currency,Payment Status,Status',
		(o) =>
			`${o.number},${o.name},2027-01-15,${o.due},,100,${o.total},${o.owed},ZAR,Not Paid,Posted`,
	),
	'Odoo, grouped by customer': [
		fileItem(
			writeXlsx([
				{
					name: 'Sheet1',
					columns: ['Number', 'Due Date', 'Total Signed', 'Amount Due Signed', 'Status'].map(
						(heading) => ({ heading }),
					),
					rows: OPEN.flatMap((o) => [
						[`${o.name} (1)`, '', o.total, o.owed],
						[o.number, o.due, o.total, o.owed, 'Posted'],
					]),
				},
			]),
		),
	],
	'Odoo, items': OPEN.map((o) => ({
		...{
			id: o.id,
			name: o.number,
			ref: false,
			move_type: 'out_invoice',
			state: 'posted',
			payment_state: 'partial',
		},
		...{
			partner_id: [o.id, o.name],
			commercial_partner_id: [o.id, o.name],
			invoice_partner_display_name: o.name,
			company_id: [1, 'Sample Trading'],
		},
		...{
			currency_id: [1, 'ZAR'],
			company_currency_id: [1, 'ZAR'],
			journal_id: [1, 'Customer Invoices'],
			date: '2027-01-15',
			invoice_date: '2027-01-15',
		},
		...{
			invoice_date_due: o.due,
			amount_untaxed: 100,
			amount_total: o.total,
			amount_total_signed: o.total,
			amount_residual: o.owed,
			amount_residual_signed: o.owed,
		},
	})),
	'Invoice Ninja, invoice report': csv(
		'Client Name,Invoice Invoice Number,Invoice Amount,Invoice Balance,Invoice Paid to Date,Invoice PO Number,Invoice Date,Invoice Due Date,Invoice Status,Invoice Partial/Deposit,Client Currency',
		(o) =>
			`${o.name},${o.number},${o.total}.00,${o.owed}.00,${o.paid}.00,,2027-01-15,${o.due},Partial,0.00,ZAR`,
	),
	'Invoice Ninja, aged receivable detail': csv(
		'Aged Receivable Detailed Report\nCreated On,2027-02-28\n\nDate,Due Date,Invoice Number,Status,Client Name,Client Number,ID Number,Age,Amount,Balance',
		(o) =>
			`2027-01-15,${o.due},${o.number},Sent,${o.name},000${o.id},,12,R${o.total}.00,R${o.owed}.00`,
	),
	'Invoice Ninja, items': OPEN.map((o) => ({
		...{
			id: `a${o.id}`,
			amount: o.total,
			balance: o.owed,
			client_id: `c${o.id}`,
			status_id: '2',
			is_deleted: false,
			number: o.number,
			discount: 0,
		},
		...{
			po_number: '',
			date: '2027-01-15',
			due_date: o.due,
			partial: 0,
			paid_to_date: o.paid,
			line_items: [],
			entity_type: 'invoice',
		},
		client: {
			id: `c${o.id}`,
			name: o.name,
			display_name: o.name,
			balance: 99,
			paid_to_date: 5,
			number: '0001',
			is_deleted: false,
			settings: { currency_id: '4' },
		},
	})),
	'a sheet with what was paid': csv(
		'Klient,Faktuur,Vervaldatum,Bedrag,Betaal',
		(o) => `${o.name},${o.number},${o.due},${o.total},${o.paid || ''}`,
	),
	'a ledger with debits and credits': csv(
		'Customer,Reference,Due Date,Debit,Credit',
		(o) => `${o.name},${o.number},${o.due},${o.total},${o.paid || ''}`,
	),
	'a sheet with a row and an amount for each line': csv(
		'Customer,Invoice,Due,Item,Amount',
		(o) =>
			`${o.name},${o.number},${o.due},Goods,${o.owed - 100}\n${o.name},${o.number},${o.due},Delivery,100`,
	),
};

test.each(Object.keys(LAYOUTS))('%s', async (layout) => {
	const { matched, refusal, warnings } = await match(PAID, LAYOUTS[layout]);
	expect([refusal, warnings]).toEqual([undefined, []]);
	expect(shares(matched)).toEqual([
		['INV-0101', 1150, 0],
		['INV-0102', 500, 1800],
		['INV-0103', 920, 0],
	]);
	const aged = await age(LAYOUTS[layout]);
	expect(aged.refusal ?? aged.items).toMatchObject([
		{ customer: 'Karoo Kombuis', days30: 1150 },
		{ customer: 'Protea Printers', current: 920 },
		{ customer: 'Tafelberg Tiles', days60: 2300 },
	]);
});

const ROW = { 'Invoice No': 'INV-0101', Customer: 'Karoo Kombuis', Amount: 1150 };
const OTHER = { ...ROW, 'Invoice No': 'INV-0999', Customer: 'Other' };

test.each<[object, number | undefined]>([
	[{ Type: 'Bill' }, undefined],
	[{ move_type: 'in_invoice' }, undefined],
	[{ 'Document Type': 'Quote' }, undefined],
	[{ Status: 'DRAFT' }, undefined],
	[{ state: 'cancel' }, undefined],
	[{ is_deleted: true }, undefined],
	[{ client_id: 'c1', status_id: '1' }, undefined],
	[{ Paid: 'Yes' }, undefined],
	[{ Paid: 'No' }, 1150],
	[{ 'Amount Received': 150 }, 1000],
	[{ Type: 'Credit Memo' }, -1150],
	[{ move_type: 'out_refund' }, -1150],
	[{ 'Dr/Cr': 'Cr' }, -1150],
	[{ 'D/C': 'CRN' }, -1150],
	[{ Sign: '-' }, -1150],
	[{ Sign: '+' }, 1150],
	[{ Amount: '1 150.00 Cr' }, -1150],
	[{ Amount: '1 150.00 Dr' }, 1150],
])('with %j, %j is owed', async (more, owed) => {
	const { items } = await age([{ ...ROW, ...more }, OTHER]);
	expect(items.map(({ total }) => total)).toEqual(owed ? [owed, 1150] : [1150]);
});

test.each([{ currency_id: [2, 'USD'] }, { currency: { code: 'usd' } }, { Ccy: 'US Dollar' }])(
	'rand does not pay an invoice with %j',
	async (more) => {
		const { toReview } = await match(PAID.slice(0, 1), [{ ...ROW, ...more }]);
		expect(toReview).toMatchObject([{ reason: expect.stringContaining('is in USD') }]);
	},
);

test.each<[string, unknown]>([
	['Billed In', 'EUR'],
	['Stage', 'Cancelled'],
	['Date Paid', '2027-03-01'],
	['Less Retention', 115],
	['What', 'Credit Note'],
	['Ledger', 'ACCPAY'],
])('a column %s with %j stops the step, until it is ignored', async (heading, cell) => {
	const invoices = [{ ...ROW, [heading]: cell }];
	expect((await match(PAID, invoices)).refusal).toMatch(
		new RegExp(`"${heading}"[^]*'Ignore Columns'`),
	);
	expect(
		(await match(PAID, invoices, { options: { ignoreColumns: heading } })).matched,
	).toHaveLength(1);
});

test.each<[string, RegExp]>([
	[
		'Invoice,Customer,Amount\nINV-0101,Karoo,1150\nTotal,,2150',
		/total of R2 150.00, but its rows come to R1 150.00/,
	],
	['Invoice,Customer,Amount\nINV-0101,Karoo,1150\nINV-0101,Karoo,1150', /more than once/],
	['Invoice,Customer,Amount\nINV-0101,Karoo,1150\n,Protea,80', /row 3 has no number/],
	['Invoice,Customer,Amount,Status\nINV-0101,Karoo,1150,Legal', /status "Legal" is not known/],
])('%j draws a warning', async (file, warning) => {
	const { matched, warnings } = await match(PAID.slice(0, 1), [fileItem(file)]);
	expect([matched.length, warnings]).toEqual([1, [expect.stringMatching(warning)]]);
});

test('version 1 only warns of a figure that the amount may allow for already', async () => {
	const { matched, warnings } = await match(PAID, [{ ...ROW, Discount: 50 }], { version: 1 });
	expect([matched.length, warnings]).toEqual([1, [expect.stringContaining('"Discount"')]]);
});

describe('from a form', () => {
	const [statement, invoices] = ['current-account.csv', 'open-invoices.csv'].map(
		(name) => fileItem(sample(name)).binary!.data,
	);
	const json = {
		Statement: { filename: 'a.csv', size: 1 },
		submittedAt: '2027-03-31',
		formMode: 'test',
	};
	const paid = lines(['inv 602', 4600]);

	test.each([
		{ json, binary: { Statement: statement, Invoices: invoices } },
		{ json, binary: { Upload: invoices } },
		{ json: { ...json, _files: { A: invoices, B: statement } } },
	])('the invoice file is found with no setting: %#', async (item) => {
		expect((await match(paid, [item])).matched).toHaveLength(1);
	});

	test.each<[object, RegExp]>([
		[{ A: invoices, B: invoices }, /"A" or "B"/],
		[{ A: statement, B: fileItem('').binary!.data }, /bank statement[^]*empty/],
		[{ A: statement }, /is a bank statement/],
		[
			{
				A: fileItem('Date,Description,Reference,Amount,Balance\n2027-03-01,x,602,5,5').binary!.data,
			},
			/is a bank statement/,
		],
	])('or the refusal names the option: %#', async (binary, words) => {
		const { refusal } = await match(paid, [{ json, binary }]);
		expect(refusal).toMatch(words);
		expect(refusal).toContain("'Invoice File Field'");
	});

	test('transactions on the second input are refused, and an invoice may carry its PDF', async () => {
		const { items } = await books.read(sample('current-account.csv'));
		expect((await match(items, items)).refusal).toMatch(/bank statement.*connect the form itself/);
		expect(
			(await match(PAID, [{ json: ROW, binary: fileItem('%PDF-1.7').binary }])).matched,
		).toHaveLength(1);
	});
});

test('a list above the limit is refused by that limit', async () => {
	const { refusal } = await match(PAID, [fileItem(`Invoice,Amount\n${'A,1\n'.repeat(100_001)}`)]);
	expect(refusal).toMatch(/more than 100,000 rows/);
});
