import type { IDataObject } from 'n8n-workflow';

import { addDays, dayAt, endOf, instantOf, startOf, today, type Day } from '../../values/day';
import { dataOf, textAt, valueAt } from '../../values/records';
import { attempt } from '../../values/refusal';
import { badSetting, type App } from '../app';
import type { Bank } from '../Bank';
import { RecentMap } from '../memory';
import { at, GENERAL_SCOPE, type AppScope } from '../request';

const ACCOUNT_CONSENTS = '/open-banking/v3.1/aisp/account-access-consents';
export const SUBSCRIPTIONS = '/open-banking/v1/subscriptions';
export const USUAL_DAYS = 365;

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

/** The last day of each consent that this process made or read. */
const lastDays = new RecentMap<Day>(500);
const askedOn = new RecentMap<Day>(500);

export function productOf(app: App): string {
	const product = app.setting('product');
	if (Object.hasOwn(PRODUCTS, product)) return product;
	throw badSetting(
		'Your own business accounts need no consent',
		"For a customer's accounts, choose a Nedbank OAuth2 API credential under 'Credential', or create one and pick Customer's Sign-In (OAuth2) at the top of the dialog.",
	);
}

export function idOfConsent(body: unknown): string | null {
	return textAt(dataOf(body), 'ConsentId', 'CustomerRequestId', 'subscription_id');
}

/** The ID with the moment of its making, by which the Connect button knows a spent one. */
export function withMoment(consentId: string): string {
	return `${consentId}_${Date.now()}`;
}

/** Takes the bank's own ID out of what was pasted. */
export function readPasted(pasted: string): { id: string; madeAt?: number } {
	const [, id, moment] = /^(.+)_(\d{13})$/.exec(pasted) ?? [];
	return id ? { id, madeAt: Number(moment) } : { id: pasted };
}

function noted(app: App, body: unknown): unknown {
	const end = instantOf(valueAt(dataOf(body), 'ExpirationDateTime'));
	if (end) lastDays.set(`${app.identity} ${idOfConsent(body)}`, dayAt(end));
	return body;
}

/** Makes a consent for whichever product the credential names. */
export async function requestConsent(
	bank: Bank,
	days = USUAL_DAYS,
	transactionsFrom = addDays(today(), -5 * USUAL_DAYS),
): Promise<unknown> {
	const product = productOf(bank.app);
	const { path, auth, permissions } = PRODUCTS[product];
	const end = new Date(endOf(addDays(today(), days))).toISOString();
	const Data: IDataObject = { Permissions: permissions, ExpirationDateTime: end };
	if (product === 'accounts') {
		// The bank's example always bounds the transactions, so these bounds are simply wide.
		Data.TransactionFromDateTime = new Date(startOf(transactionsFrom)).toISOString();
		Data.TransactionToDateTime = end;
	}
	const body = { Data, Risk: {} };
	return noted(bank.app, await bank.json({ path, auth, body, enveloped: true }));
}

export async function readAccountConsent(bank: Bank, id: string): Promise<unknown> {
	const path = ACCOUNT_CONSENTS + at`/${id}`;
	return noted(bank.app, await bank.json({ path, auth: 'accounts', enveloped: true }));
}

/**
 * The last day of the credential's consent, where it can be known. The bank is asked at most once
 * a day, only for accounts, and only about a sign-in that n8n made or has renewed.
 */
export async function lastDayOfConsent(bank: Bank): Promise<Day | undefined> {
	const { app } = bank;
	const { id, madeAt } = readPasted(app.setting('consentId'));
	const name = `${app.identity} ${id}`;
	const marks = ['oauthTokenData.n8n_expires_at', 'oauthTokenData.usedConsentId'];
	const canAsk = id && app.setting('product') === 'accounts' && valueAt(app.credential, ...marks);
	if (canAsk && !lastDays.has(name) && askedOn.get(name) !== today()) {
		askedOn.set(name, today());
		await attempt(async () => await readAccountConsent(bank, id));
	}
	return lastDays.get(name) ?? (madeAt ? addDays(dayAt(madeAt), USUAL_DAYS) : undefined);
}
