import { amountField, descriptionOption } from '../../../shared/descriptions/commonFields';
import { text } from '../../../shared/descriptions/fields';
import { descriptionOf } from '../../../shared/money/instruction';
import { parseRand } from '../../../shared/values/amount';
import { parseLine } from '../../../shared/values/text';
import { walletPayment } from '../../../shared/wallet/walletPayment';
import { ORIGIN } from '../../../shared/wallet/origin';

export const payImpersonal = walletPayment({
	value: 'payImpersonal',
	name: 'Pay Impersonal Account',
	action: 'Pay impersonal account',
	description: 'Move money to a named account that the bank set up for you, such as one for fees',
	takesCallback: true,
	fields: [
		text({
			label: 'Account Name',
			name: 'accountName',
			example: 'FEES',
			description: 'The name that the bank gave the impersonal account',
		}),
		amountField,
	],
	options: [descriptionOption],
	payment(input, identity) {
		const amount = input.get('amount', parseRand);
		const to = input.get('accountName', parseLine);
		const body = {
			ImpersonalAccountName: to,
			Amount: amount.value,
			Description: descriptionOf(input, identity),
			...ORIGIN,
		};
		return { path: '/impersonal-transactions', amount, body, summary: { to } };
	},
});
