/* Made-up statements, each with the amounts that it means or the refusal that it must draw. */

const HEAD = 'Date,Description,Amount';
export const FNB = (account: string, ...rows: string[]) =>
	`ACCOUNT TRANSACTION HISTORY\n\nName:, A, Trader\nAccount:, ${account}, [Cheque]\nBalance:, 10.00, 10.00\n\nDate, Amount, Balance, Description\n${rows.join('\n')}\n`;
const LENDER = (name: string, ...rows: string[]) =>
	`Statement Enquiry :\nAccount Number : ,8000000001\nAccount Description :,${name}\n${rows.map((row) => `05Apr2027,05Apr2027,${row}`).join('\n')}`;
const OFX = (...rows: Array<[string, number]>) =>
	`<OFX><STMTRS><BANKTRANLIST>${rows.map(([type, amount]) => `<STMTTRN><TRNTYPE>${type}<DTPOSTED>20270402<TRNAMT>${amount}<NAME>Row</STMTTRN>`).join('')}</BANKTRANLIST></STMTRS></OFX>`;
/** Puts a date before each row. */
export const sheet = (headings: string, ...rows: string[]) =>
	[headings, ...rows.map((row, at) => `2027-04-${13 + at},${row}`)].join('\n');

export const BANKS = {
	Absa: {
		file: `${HEAD},Balance\n20270401,"FEE SMS (  1,20 ) NOTICE",0.00,900.00\n20270402,ACB CREDIT INV 7,300.00,1200.00\n20270403,POS PURCHASE (EFFEC 01042027) SHOP,-80.50,1119.50`,
		accountId: null,
	},
	FNB: {
		file: FNB(
			'62000000009',
			'2027/04/02, 300.00, 1200.00, INV 7',
			'2027/04/03, -80.50, 1119.50, SHOP',
		),
		accountId: '62000000009',
	},
	'FNB for businesses': {
		file: 'ACCOUNT:,62000000009\nEFFECTIVE DATE,SERVICE FEE,AMOUNT,DESCRIPTION,REFERENCE,BALANCE,CHEQUE NUMBER\n2027/04/02,0.00,300.00,MAGTAPE CREDIT,INV 7,1200.00,0\n2027/04/03,8.50,-80.50,SHOP,,1119.50,0',
		accountId: '62000000009',
	},
	'Standard Bank': {
		file: '0,1234,BRANCH,0,,SAMPLE,0,0\n,000270000001,ACC-NO,0,,,0,0\n,0,OPEN,900,OPEN BALANCE,,0,0\nHIST,20270402,,+000000000000300.00,CREDIT TRANSFER,INV 7,6088,0\nHIST,20270403,##,-80.5,CARD PURCHASE,SHOP, MALL 5222*0001 01 APR,6076,0\n,0,CLOSE,1119.5,CLOSE BALANCE,,0,0',
		accountId: '270000001',
	},
	'Standard Bank, with headings': {
		file: 'Page,Details,Service Fee,Debit,Credit,Date,Balance\n1,CREDIT TRANSFER,0.00,0.00,300.00,20270402,"1,200.00"\n,INV 7\n1,SHOP,19.00,-80.50,0.00,20270403,"1,119.50"',
		accountId: null,
	},
	Capitec: {
		file: 'Nr,Account,Posting Date,Transaction Date,Description,Original Description,Parent Category,Category,Money In,Money Out,Fee,Balance\n1,1500000009,2027-04-02,2027-04-02 08:00,Payment Received,INV 7,Income,Other,300.00,,,1200.00\n2,1500000009,2027-04-03,2027-04-01 12:00,Shop,SHOP,Food,Food,,-79.50,-1.00,1119.50',
		accountId: '1500000009',
	},
	'Capitec for businesses': {
		file: 'Balance brought forward:,900.00\nAccount,Date,Description,Reference,Amount,Fees,Balance\n1050000009,2027/04/02,Inward EFT Credit,INV 7,300.00,,1200.00\n1050000009,2027/04/03,Outward EFT,SHOP,-79.50,-1.00,1119.50\nTotal:,,,,220.50,-1.00,1119.50',
		accountId: '1050000009',
	},
	'FNB by mail': {
		file: `2,62000000009,'A TRADER','CHEQUE'\n3,'Statement Number','From Date','To Date','Opening Balance','Closing Balance','VAT Paid'\n3,9,'11 March 2027','10 April 2027',900,1119.5,0\n5,'Number','Date','Description1','Description2','Description3','Amount','Balance','Accrued Charges'\n5,1,'02 Apr',"FNB OB Pmt","INV 7","",300.00,1200.00,\n5,2,'03 Apr',"POS Purchase","Shop","",-80.50,1119.50,3.50\n6,'Turnover',1,300.00`,
		accountId: '62000000009',
	},
	Investec: {
		file: 'Account Name:Ms A Trader  10010000009,,,,,\nTransaction Date,Posting Date,Description,Debits,Credits,Balance\n2027/04/02,2027/04/02,INV 7,,300,1200,\n2027/04/01,2027/04/03,SHOP,80.5,,1119.5,',
		accountId: '10010000009',
	},
	Discovery: {
		file: '"Value Date","Value Time","Account Nickname","Account Number","Type","Transaction Description","Beneficiary or CardHolder","Amount","Category","SubCategory","Note"\n2027-04-02,08:00:00,Main,17000000009,EFT,Payment,"",300,Income,Other,INV 7\n2027-04-03,12:00:00,Main,17000000009,POS Purchase,Shop,A TRADER,-80.50,Food,Food,',
		accountId: '17000000009',
	},
};

/** What it is, the file, its amounts, and the warning if it draws one. */
export const READ: Array<[string, string, number[], RegExp?]> = [
	['250.00 DR', sheet(HEAD, 'A,250.00 DR', 'B,40.00 CR', 'C,5Dr'), [-250, 40, -5]],
	['250.00 DR beside unmarked money in', sheet(HEAD, 'A,250.00 DR', 'B,40.00'), [-250, 40]],
	[
		'only Cr marked, with a balance',
		sheet(`${HEAD},Balance`, 'A,40.00Cr,140.00Cr', 'B,200.00,60.00Dr'),
		[40, -200],
	],
	['Dr/Cr', sheet(`${HEAD},Dr/Cr`, 'A,10,Dr', 'B,20,Cr'), [-10, 20]],
	[
		'Type of Debit and Credit',
		sheet('Date,Description,Type,Amount', 'A,Credit,50', 'B,Debit,100'),
		[50, -100],
	],
	[
		'Type of Withdrawal and Deposit',
		sheet(`${HEAD},Type`, 'A,10,Withdrawal', 'B,20,Deposit'),
		[-10, 20],
	],
	['a Type of - and +', sheet(`${HEAD},Type`, 'A,10,-', 'B,20,+'), [-10, 20]],
	['a Sign of - and +', sheet(`${HEAD},Sign`, 'A,10,-', 'B,20,+'), [-10, 20]],
	['D and C that agree with the signs', sheet(`${HEAD},Flag`, 'A,-10,D', 'B,20,C'), [-10, 20]],
	[
		'Amount (DR) and Amount (CR)',
		sheet('Date,Details,Amount (DR),Amount (CR)', 'A,10,', 'B,,20'),
		[-10, 20],
	],
	[
		'Amount beside Debit and Credit',
		sheet(`${HEAD},Debit,Credit`, 'A,10,10,', 'B,20,,20'),
		[-10, 20],
	],
	[
		'Payments and Deposits',
		sheet('Value Date,Narration,Payments,Deposits', 'A,-10,', 'B,,20'),
		[-10, 20],
	],
	[
		'a minus under Credit',
		sheet('Date,Description,Debit,Credit', 'A,-5,', 'UNPAID,,-100'),
		[-5, -100],
	],
	[
		'a reversed debit that the balance shows',
		sheet('Date,Description,Debit,Credit,Balance', 'A,100,,0', 'B,-100,,100'),
		[-100, 100],
	],
	[
		'an OFX of fees and debits with no minus',
		OFX(['DEBIT', 5], ['FEE', 2], ['DEP', 9]),
		[-5, -2, 9],
	],
	['an OFX of a debit order with no minus', OFX(['DIRECTDEBIT', 5]), [-5]],
	['an OFX with one unsigned debit', OFX(['DEBIT', -5], ['DEBIT', 5]), [-5, 5], /called a debit/],
	[
		'positive fees, one given back',
		sheet(`${HEAD},Fees`, 'A,-10,1', 'B,-10,1', 'C,,-1'),
		[-11, -11, 1],
	],
	['a fee that is only given back', sheet(`${HEAD},Fee,Balance`, 'A,10,,10', 'B,,2,12'), [10, 2]],
	[
		'a fee that the amount includes',
		sheet(`${HEAD},Fee,Balance`, 'A,10,,10', 'B,-6,-1,4'),
		[10, -6],
	],
	[
		'a declined row',
		sheet(`${HEAD},Status`, 'A,-10,Declined', 'B,-20,Completed'),
		[-20],
		/Row 2 is marked/,
	],
	[
		'a reversed row that moved the balance',
		sheet(`${HEAD},Balance,Status`, 'A,5,5,', 'B,-2,3,Reversed', 'C,2,5,'),
		[5, -2, 2],
	],
	[
		'no amount in the oldest row, which is last',
		`${HEAD},Balance\n2027-04-14,B,-5,95\n2027-04-13,A,,100`,
		[-5],
		/row 3/,
	],
	[
		'no debit or credit in the oldest row',
		sheet('Date,Details,Debit,Credit,Balance', 'A,,,100', 'B,5,,95'),
		[-5],
		/row 2/,
	],
	[
		'a reversed row that moved the last balance',
		sheet(`${HEAD},Balance,Status`, 'A,5,5,', 'B,-2,3,Reversed'),
		[5, -2],
	],
	['a figure alone', `${sheet(HEAD, 'A,5', 'B,6')}\n,,70`, [5, 6], /row 4/],
	['a total with no label', `${sheet(HEAD, 'A,5', 'B,6')}\n,,11`, [5, 6]],
	[
		'a renamed home loan',
		LENDER('Beach', 'INTEREST,900', 'DEBIT ORDER,-1000'),
		[-900, 1000],
		/signs were turned/,
	],
	['a loan with one fee', LENDER('Flat', 'MONTHLY SERVICE FEE,69'), [-69], /signs were turned/],
	[
		'a renamed card',
		LENDER('Travel', 'HOTEL,-900', 'INTEREST,-4', 'PAYMENT - THANK YOU,1000'),
		[-900, -4, 1000],
	],
	[
		'a card that counts what is owed',
		sheet(HEAD, 'HOTEL,900', 'PAYMENT THANK YOU,-50'),
		[-900, 50],
		/signs were turned/,
	],
	['0.00 in every balance', sheet(`${HEAD},Balance`, 'A,-5,0.00', 'B,-6,0.00'), [-5, -6]],
	[
		"today's balance in every row",
		sheet(`${HEAD},Balance`, 'A,-5,70', 'B,-6,70', 'C,1,70'),
		[-5, -6, 1],
	],
	['0 in some balances', sheet(`${HEAD},Balance`, 'A,-5,70', 'B,-6,0', 'C,1,65'), [-5, -6, 1]],
	[
		'two accounts in turn',
		sheet(`${HEAD},Balance,Account`, 'A,5,5,1', 'B,6,106,2', 'C,1,6,1'),
		[5, 6, 1],
	],
	[
		'what a purchase cost abroad',
		sheet(`${HEAD},Original Amount,Original Currency`, 'A,-180,10.00,USD'),
		[-180],
	],
	[
		'headings on two rows',
		'Posting,,Money,Money\nDate,Description,In,Out\n2027-04-13,A,5,\n2027-04-14,B,,6',
		[5, -6],
	],
];

/** What it is, the file, and its first item. */
export const FIRST: Array<[string, string, object]> = [
	[
		'an account number that a spreadsheet wrote in thousands',
		sheet('Date,Account,Description,Amount', '1 500 000 009,Rent,-300.00'),
		{ accountId: '1500000009' },
	],
	[
		'a Status of Pending',
		sheet(`${HEAD},Status`, 'A,-5,Pending', 'B,1,Posted'),
		{ status: 'Pending' },
	],
	[
		'a Type of Pending',
		sheet('Value Date,Type,Description,Amount', 'Pending,A,-5', 'EFT,B,1'),
		{ status: 'Pending' },
	],
	[
		'a tick under Pending',
		sheet(`${HEAD},Pending`, 'A,-5,TRUE', 'B,1,FALSE'),
		{ status: 'Pending' },
	],
	[
		'a group of pending rows',
		`${HEAD}\nPending transactions\n2027-04-14,A,-5\nPosted transactions\n2027-04-13,B,1`,
		{ status: 'Pending' },
	],
	[
		'a payer and a memo',
		sheet(`${HEAD},Payer,Memo`, 'EFT,5,Karoo,INV 7'),
		{ description: 'EFT', reference: 'Karoo INV 7' },
	],
	[
		'text under an unknown heading',
		sheet(`${HEAD},Ref,Remark,Category`, 'EFT,5,X1,INV 7,Sales'),
		{ reference: 'X1 INV 7' },
	],
	[
		'a comma in the last text',
		sheet('Date,Amount,Description,Reference', '5,EFT,INV 7,8'),
		{ reference: 'INV 7,8' },
	],
	[
		'a comma in a middle text',
		sheet(`${HEAD},Balance`, 'INV 7,8,50,150', 'B,1,151'),
		{ description: 'INV 7,8', amount: 50 },
	],
	[
		'a comma before Debit',
		sheet('Date,Details,Debit,Credit', 'SMITH, J,50,', 'B,,1'),
		{ description: 'SMITH, J', amount: -50 },
	],
	[
		"FNB's December in a statement of January",
		`3,9,'11 December 2026','10 January 2027'\n5,'Number','Date','Description1','Description2','Description3','Amount','Balance'\n5,1,'30 Dec',A,,,5,5`,
		{ date: '2026-12-30' },
	],
	['a currency code', sheet(`${HEAD},Ccy`, 'A,5,usd'), { currency: 'USD' }],
	['a currency in the title', `Currency:,EUR\n${sheet(HEAD, 'A,5')}`, { currency: 'EUR' }],
	[
		'an empty posting date',
		`Posting Date,Transaction Date,Description,Amount\n,2027-04-13,A,5`,
		{ date: '2027-04-13' },
	],
];

export const REFUSED: Array<[string, string, RegExp]> = [
	[
		'headings that are not known',
		sheet('When,What,Spent out,Got', 'A,5,', 'B,,6'),
		/headings in row 1/,
	],
	['only a column of debits', sheet('Day,Particulars,Debit', 'A,5'), /headings in row 1/],
	['D and C under another heading', sheet(`${HEAD},Flag`, 'A,5,D', 'B,6,C'), /column "Flag"/],
	['ticks under Debit', sheet(`${HEAD},Debit`, 'A,5,Y', 'B,6,N'), /column "Debit"/],
	[
		'Debit for some rows only',
		sheet(`${HEAD},Type`, 'A,5,Debit', 'B,6,Transfer'),
		/row 3 is money in or/,
	],
	[
		'Debit without the minus that others have',
		sheet(`${HEAD},D/C`, 'A,-5,D', 'B,6,D'),
		/row 3 is money in or/,
	],
	[
		'debits of both signs',
		sheet('Date,Description,Debit,Credit', 'A,100,', 'B,-100,'),
		/row 3 is money in or/,
	],
	['only Cr marked', sheet(HEAD, 'A,5.00Cr', 'B,6.00'), /row 3 is money in or/],
	[
		'no minus, though the balance falls',
		sheet(`${HEAD},Balance`, 'A,5,105', 'B,6,99'),
		/row 3 is money in or/,
	],
	['an OFX with no minus and a transfer', OFX(['DEBIT', 5], ['XFER', 9]), /money in or money out/],
	['an OFX with its signs turned', OFX(['DEBIT', 5], ['CREDIT', -9]), /money in or money out/],
	['dollars under another heading', sheet(`${HEAD},Unit`, 'A,5,USD'), /column "Unit"/],
	['Void under another heading', sheet(`${HEAD},Outcome`, 'A,5,Void'), /column "Outcome"/],
	['a status that is not known', sheet(`${HEAD},Status`, 'A,5,Odd'), /column "Status"/],
	[
		'a fee in dollars',
		sheet(`${HEAD},Fee`, 'A,-5,$1.00'),
		/amount in row 2 is not an amount in ZAR/,
	],
	['dollars under FX', sheet(`${HEAD},FX`, 'A,5,ZAR', 'B,5,USD'), /column "FX"/],
	['a second amount', sheet(`${HEAD},Billing Amount`, 'A,5,90.00'), /column "Billing Amount"/],
	[
		'charges that no balance explains',
		sheet(`${HEAD},Service Fee`, 'A,-5,1.50'),
		/column "Service Fee"/,
	],
	[
		'accounts under another heading',
		sheet(`${HEAD},Own Acc`, 'A,5,100', 'B,5,200'),
		/column "Own Acc"/,
	],
	[
		'a comma that could move the amount',
		sheet(HEAD, 'INV 7,8,50', 'B,1'),
		/Row 2 has more figures/,
	],
	[
		'a row with no date',
		`${FNB('62000000009', '2027/04/02, 3, 3, A', ', -5, -2, B')}`,
		/date in row 9 is empty/,
	],
	[
		'a first row with a damaged date',
		'32Apr2027,A,5,5\n02Apr2027,B,1,6',
		/date in row 1 is not a date/,
	],
	[
		'invoices with dates',
		sheet('Date,Invoice No,Customer,Description,Amount', 'INV-1,Karoo,Tiles,50'),
		/list of invoices/,
	],
	[
		'invoices with due dates',
		sheet('Date,Num,Name,Due Date,Amount,Open Balance', '1,Karoo,2027-05-01,50,50'),
		/list of invoices/,
	],
	['invoices without dates', 'Invoice No,Customer,Amount Due\nINV-1,Karoo,50', /list of invoices/],
	[
		'MT940',
		':20:STATEMENT\r\n:25:1000000001\r\n:60F:C270401ZAR1,00\r\n',
		/is an MT940 .* CSV or OFX/s,
	],
	['MT940 in its envelope', '{1:F01NEDSZAJJ}{2:O940}{4:\n:20:1', /is an MT940/],
	['camt.052', '\ufeff<Document><ns:BkToCstmrAcctRpt/></Document>', /camt.* CSV or OFX/s],
	[
		'camt.054',
		'<?xml version="1.0"?><Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.054.001.08"/>',
		/camt/,
	],
	['a PDF', '%PDF-1.4\n\0', /is a PDF.* CSV or OFX/s],
	['QIF', '!Type:Bank\nD13/04/2027\nT-5\n^', /is a QIF/],
];
