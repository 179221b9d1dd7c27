import type { IDataObject } from 'n8n-workflow';

import { count, date, notice } from '../descriptions/fields';
import type { Input } from '../operation/input';
import type { ReadOperation, Result } from '../operation/types';
import { badSetting } from '../transport/app';
import type { Bank } from '../transport/Bank';
import { GENERAL_SCOPE, type AppScope } from '../transport/request';
import { addDays, endOf, parseDay, startOf, today } from '../values/day';
import { dataOf, textAt, timeAt } from '../values/records';
import { wholeNumber } from '../values/text';

export const ACCOUNT_CONSENTS = '/open-banking/v3.1/aisp/account-access-consents';
export const SUBSCRIPTIONS = '/open-banking/v1/subscriptions';
const USUAL_DAYS = 365;

const PRODUCTS: Record<string, { path: string; auth: AppScope; permissions: string[] }> = {
	accounts: {
		path: ACCOUNT_CONSENTS,
		auth: 'accounts',
		permissions: [
			'ReadAccountsDetail',
			'ReadBalances',
			'ReadProducts',
			'ReadTransactionsCredits',
			'ReadTransactionsDebits',
			'ReadTransactionsDetail',
		],
	},
	customers: {
		path: '/open-banking/customer-requests',
		auth: GENERAL_SCOPE,
		permissions: ['ReadCustomersDetail', 'ReadCustomersBasic'],
	},
	rewards: {
		path: SUBSCRIPTIONS,
		auth: GENERAL_SCOPE,
		permissions: ['ReadBalances', 'ReadAccounts'],
	},
};

export function consentItem(body: unknown, product: string): Result {
	const raw = dataOf(body);
	const simple = {
		consentId: textAt(raw, 'ConsentId', 'CustomerRequestId', 'subscription_id'),
		status: textAt(raw, 'Status'),
		product,
		permissions: [raw.Permissions ?? []].flat().join(', '),
		createdAt: timeAt(raw, 'CreationDateTime'),
		expiresAt: timeAt(raw, 'ExpirationDateTime'),
	};
	return { simple, raw };
}

export function productOf(bank: Bank): string {
	const product = bank.app.setting('product');
	if (Object.hasOwn(PRODUCTS, product)) return product;
	throw badSetting(
		'Your own business accounts need no consent',
		"For a customer's accounts, choose a Nedbank OAuth2 API credential under 'Credential', or create one and pick Customer's Sign-In (OAuth2) at the top of the dialog.",
	);
}

/** The bank's example always bounds the transactions, so these bounds are simply wide. */
function transactionWindow(input: Input, end: string): IDataObject {
	const from =
		input.optional('options.transactionsFrom', parseDay) ?? addDays(today(), -5 * USUAL_DAYS);
	return {
		TransactionFromDateTime: new Date(startOf(from)).toISOString(),
		TransactionToDateTime: end,
	};
}

/** Makes a consent for whichever product the credential names. */
export const createConsent: ReadOperation = {
	value: 'create',
	name: 'Create',
	action: 'Create consent',
	description: 'Get the consent ID that the credential needs before you press Connect',
	fields: [
		notice(
			'consentNotice',
			"Run this step, copy consentId from the output into the credential's 'Consent ID', and press Connect there. The consent is for the credential's 'Product'.",
		),
	],
	options: [
		count({
			label: 'Valid for (Days)',
			name: 'validDays',
			min: 1,
			default: USUAL_DAYS,
			max: 3650,
			description: 'How long the connection lasts before the customer must sign in again',
		}),
	],
	async read(input, bank) {
		const product = productOf(bank);
		const { path, auth, permissions } = PRODUCTS[product];
		const days = input.optional('options.validDays', wholeNumber(1, 3650)) ?? USUAL_DAYS;
		const end = new Date(endOf(addDays(today(), days))).toISOString();
		const Data = {
			Permissions: permissions,
			ExpirationDateTime: end,
			...(product === 'accounts' && transactionWindow(input, end)),
		};
		const body = await bank.json({ path, auth, body: { Data, Risk: {} }, enveloped: true });
		const item = consentItem(body, product);
		item.simple.nextStep = "Paste consentId into the credential's 'Consent ID', then press Connect";
		return item;
	},
};

export const transactionsFromOption = date({
	label: 'Transactions From',
	name: 'transactionsFrom',
	description: 'The oldest day whose transactions may be read. Five years ago if not set.',
});
