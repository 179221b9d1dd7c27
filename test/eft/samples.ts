import { locator, SAMPLE } from '../support/fixture';

const fromAccountNumber = SAMPLE.businessAccounts.operating.number;

export const RECIPIENT = { recipientName: 'Thandi Mokoena', mobileNumber: 821234567 };
export const VOUCHER = { ...RECIPIENT, fromAccountNumber, amount: 250, uniqueReference: 'WAGES-1' };

export const INSTANT_TRANSFER = {
	fromAccountNumber,
	fromAccountHolder: 'Sample Traders',
	amount: 'R1 250,50',
	payeeName: " Zoë O'Brien & Seun ",
	payeeBranchCode: locator('Standard Bank'),
	payeeAccountNumber: '0012 345 678',
	uniqueReference: 'INV-1',
};

export const HOLDER = {
	branchCode: locator('051001'),
	accountNumber: '10012345678',
	lastName: 'Example',
	idNumber: '991231 9999 188',
};
