import { amountField, descriptionOption, mobileField } from '../descriptions/commonFields';
import { dropdown, shownWhen, text } from '../descriptions/fields';
import { descriptionOf } from '../money/instruction';
import { parseRand } from '../values/amount';
import { parseMobile } from '../values/identifiers';
import { parseId } from '../values/text';
import { walletPayment } from './walletPayment';
import { ORIGIN } from './origin';

export const transfer = walletPayment({
	value: 'transfer',
	name: 'Transfer to Wallet',
	action: 'Transfer to another wallet',
	description: 'Send money to another wallet, by its mobile number or ID',
	takesCallback: true,
	fields: [
		amountField,
		dropdown({
			label: 'Send To',
			name: 'sendTo',
			choices: { mobile: 'Mobile Number', walletId: 'Wallet ID' },
			description: 'How you know the other wallet',
			noDataExpression: true,
		}),
		...shownWhen(
			{ sendTo: ['mobile'] },
			mobileField('The number of the wallet that gets the money'),
		),
		...shownWhen(
			{ sendTo: ['walletId'] },
			text({
				label: 'To Wallet ID',
				name: 'toWalletId',
				example: '66',
				description: 'The wallet that gets the money',
			}),
		),
	],
	options: [descriptionOption],
	payment(input, identity) {
		const amount = input.get('amount', parseRand);
		const mobile =
			input.choice('sendTo') === 'mobile' ? input.get('mobileNumber', parseMobile) : undefined;
		const toWalletId = mobile?.international ?? input.get('toWalletId', parseId);
		const ToWallet = mobile
			? { WalletMapping: { ExternalIdType: 'Msisdn', ExternalId: toWalletId } }
			: { WalletId: toWalletId };
		const body = {
			Amount: amount.value,
			Description: descriptionOf(input, identity),
			...ORIGIN,
			ToWallet,
		};
		return {
			path: '/p2p-transfers',
			permission: 'DoPeer2Peer',
			amount,
			toWalletId,
			body,
			summary: { to: mobile?.local ?? toWalletId },
		};
	},
});
