import type { INodeCredentialDescription, INodeProperties } from 'n8n-workflow';

import { appCredential } from '../descriptions/credentials';
import { dropdown, picker } from '../descriptions/fields';
import { searchOf } from '../methods/search';
import { badSetting } from '../transport/app';
import { CUSTOMER_SIGN_IN } from '../transport/auth/customerToken';
import type { Bank } from '../transport/Bank';
import { APP_CREDENTIAL, type CredentialName } from '../transport/connect';
import { Accounts } from './Accounts';
import { accountName } from './items';

/* How Nedbank Accounts and the polling trigger reach accounts. */

export const authenticationField: INodeProperties = dropdown({
	label: 'Authentication',
	name: 'authentication',
	choices: { oAuth2: "Customer's Sign-In (OAuth2)", business: 'Business App (Your Own Accounts)' },
	description:
		'Whether a customer signs in to share their accounts, or your business reads its own with its certificate',
	noDataExpression: true,
});

export const accountCredentials: INodeCredentialDescription[] = [
	{
		name: CUSTOMER_SIGN_IN,
		required: true,
		displayOptions: { show: { authentication: ['oAuth2'] } },
	},
	{ ...appCredential, displayOptions: { show: { authentication: ['business'] } } },
];

export const accountField = picker({
	label: 'Account',
	name: 'accountId',
	searchMethod: 'searchAccounts',
	typedLabel: 'By ID',
	example: '1009427726',
	description:
		'Pick the account, or switch to By ID and enter its number, its name or its accountId',
});

export function credentialFor(authentication: unknown): CredentialName {
	return authentication === 'business' ? APP_CREDENTIAL : CUSTOMER_SIGN_IN;
}

const PRODUCT_NAMES = { accounts: 'Accounts', customers: 'Customer Profile', rewards: 'Rewards' };

/** A sign-in covers one product, and the bank's own refusal would not say so. */
export function checkProduct(bank: Bank, product: keyof typeof PRODUCT_NAMES): void {
	if (bank.app.setting('product') === product) return;
	throw badSetting(
		`This needs a Nedbank OAuth2 API credential whose 'Product' is ${PRODUCT_NAMES[product]}`,
		"Choose such a credential in the node, or create one. If the dialog offers two kinds at its top, pick Customer's Sign-In (OAuth2).",
	);
}

export function accountsAt(bank: Bank, authentication: unknown): Accounts {
	const isBusiness = authentication === 'business';
	if (!isBusiness) checkProduct(bank, 'accounts');
	return new Accounts(bank, isBusiness);
}

export const searchAccounts = searchOf(
	async (bank, context) =>
		(await accountsAt(bank, context.getNodeParameter('authentication')).list()).map(
			({ simple }) => ({
				name: accountName(simple),
				value: String(simple.accountId),
			}),
		),
	(context) => credentialFor(context.getNodeParameter('authentication')),
);
