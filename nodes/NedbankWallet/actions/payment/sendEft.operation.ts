import {
	amountField,
	descriptionOption,
	payeeAccountField,
	payeeBankField,
	statementReferenceOption,
} from '../../../shared/descriptions/commonFields';
import { descriptionOf, statementReference } from '../../../shared/money/instruction';
import { bankNameOf, bankNameOption } from '../../../shared/operation/bankName';
import { parseRand } from '../../../shared/values/amount';
import { parseAccountNumber, parseBranchCode } from '../../../shared/values/identifiers';
import { walletPayment } from '../../../shared/wallet/walletPayment';

export const sendEft = walletPayment({
	value: 'sendEft',
	name: 'Send EFT',
	action: 'Send EFT from wallet',
	description: 'Pay from the wallet into a bank account',
	takesCallback: true,
	fields: [amountField, payeeBankField, payeeAccountField],
	options: [statementReferenceOption, descriptionOption, bankNameOption],
	payment(input, identity) {
		const amount = input.get('amount', parseRand);
		const BranchCode = input.get('payeeBranchCode', parseBranchCode);
		const body = {
			AccountNumber: input.get('payeeAccountNumber', parseAccountNumber),
			BranchCode,
			Bank: bankNameOf(input, BranchCode),
			RecipientReference: statementReference(input, identity),
			OwnReference: descriptionOf(input, identity),
			// In lower case here, unlike in a transfer.
			amount: amount.value,
		};
		return { path: '/efts-out', amount, body, summary: { to: body.AccountNumber } };
	},
});
