import {
	checkRowCount,
	COLUMNS,
	notesOnFile,
	rewordedIn,
} from '../../nodes/NedbankEft/actions/importFile/columns';
import { fileText } from '../../nodes/shared/values/bankText';

test.each([
	['INV-04471/2027.1', 'INV-04471/2027.1'],
	['Böhmer & Søn (Pty) Ltd', 'Bohmer and Son Pty Ltd'],
	['+27 Couriers', '27 Couriers'],
	['- -5 Ice', '5 Ice'],
	['=1+1;@x', '1 1 x'],
	['INV–7 O’Brien', 'INV-7 OBrien'],
	['Karoo Agricultural Implements and Spares', 'Karoo Agricultural Implements'],
])('%s goes into the file as %s', (given, written) => expect(fileText(given)).toBe(written));

test('each text that was changed is named once, and only if its column is in the file', () => {
	const transfer = {
		DebtorAccount: { AccountNumber: '1009000675', AccountHolder: 'Sample Traders' },
		CreditorAccount: { AccountNumber: '1', AccountHolder: '商店', BankCode: '250655' },
		TransactionAmount: { Amount: '1.00', Currency: 'ZAR' },
		Reference: '+INV 1',
		Description: '+INV 1',
		ChannelIndicator: '',
	};
	expect(notesOnFile(rewordedIn([transfer, transfer], COLUMNS), 2)).toEqual([
		'Shortened to 30 plain characters for the bank: "+INV 1" as "INV 1", "商店" as "Payment".',
	]);
	expect(rewordedIn([transfer], COLUMNS.slice(0, 2))).toEqual([]);
});

test('a file of more than 2,000 rows is refused, unless the user allows more', () => {
	expect(() => checkRowCount(2001)).toThrow('would have 2001 rows');
	expect(() => [checkRowCount(2000), checkRowCount(2001, 5000)]).not.toThrow();
});
