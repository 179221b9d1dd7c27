import type { Account } from '../core/account';
import type { Bank } from '../core/bank';
import { createConsent, requirePermission, type Consent } from '../core/consents';
import { accountOfKind, accountsOfKind } from '../core/ledger';
import { found } from '../core/refusal';
import { dateTime, digits, listOf, object, oneOf, type Fields } from '../core/rules';
import { iso, longId, withQuery } from '../core/values';
import { FINANCIAL_ID, INTERACTION_ID } from '../http/headers';
import { json, route, type Access, type Call, type Route } from '../http/route';
import { AUTHORIZE_PATH } from './authorisation';
import { accountRecord, balanceRecord, dayRange, envelope, transactionRecord } from './shapes';

const PREFIX = '/open-banking/v3.1/aisp';
const CONSENTS = `${PREFIX}/account-access-consents`;
const LIGHT: Access = {
	host: 'personal',
	product: 'accounts',
	light: 'accounts',
	headers: [FINANCIAL_ID],
};
const HEAVY: Access = { ...LIGHT, light: undefined, heavy: 'accounts' };

export const ACCOUNT_PERMISSIONS = [
	'ReadAccountsBasic',
	'ReadAccountsDetail',
	'ReadBalances',
	'ReadProducts',
	'ReadTransactionsBasic',
	'ReadTransactionsCredits',
	'ReadTransactionsDebits',
	'ReadTransactionsDetail',
];

const consentRequest = object({
	Data: object(
		{ Permissions: listOf(oneOf(...ACCOUNT_PERMISSIONS)) },
		{
			ExpirationDateTime: dateTime,
			TransactionFromDateTime: dateTime,
			TransactionToDateTime: dateTime,
		},
	),
	Risk: object({}),
});

export function createAccountConsent(bank: Bank, data: Fields): Consent {
	const description = 'The app asks to read your accounts, balances and transactions.';
	return createConsent(bank, { id: longId(), type: 'accounts', data, description });
}

function consentRecord(bank: Bank, { id, status, createdAt, updatedAt, data }: Consent): object {
	const SCARedirectURL = withQuery(bank.baseUrl + AUTHORIZE_PATH, {
		response_type: 'code',
		scope: 'openid,accounts',
		redirect_uri: bank.settings.redirectUrls[0] ?? new URL('/', bank.baseUrl).href,
		client_id: bank.clientId,
		intentid: id,
		itype: 'accounts',
		state: '123',
	});
	return {
		Data: {
			ConsentId: id,
			Status: status,
			CreationDateTime: iso(createdAt),
			StatusUpdateDateTime: iso(updatedAt),
			...data,
		},
		Risk: {},
		Links: { Self: `${bank.baseUrl}${CONSENTS}/${id}`, SCARedirectURL },
		Meta: { TotalPages: 1 },
	};
}

function transactions(bank: Bank, call: Call, account: Account): object {
	const { data, permissions } = call.consent;
	const [from, to] = dayRange(call, 'fromBookingDateTime', 'toBookingDateTime');
	const size = bank.settings.transactionPageSize || Infinity;
	const { rows, total, next } = account.page(
		Math.max(from, Date.parse(String(data.TransactionFromDateTime)) || -Infinity),
		Math.min(to, Date.parse(String(data.TransactionToDateTime)) || Infinity),
		size,
		Number(call.optionalQuery('before', digits) ?? Infinity),
	);
	const credits = permissions.includes('ReadTransactionsCredits');
	const debits = permissions.includes('ReadTransactionsDebits');
	const self = withQuery(bank.baseUrl + call.path, Object.fromEntries(call.query));
	return {
		Data: {
			Transactions: rows
				.filter((row) => (row.amount < 0 ? debits : credits))
				.map((row) => transactionRecord(account, row)),
		},
		Links: {
			Self: self,
			Next: next === undefined ? undefined : withQuery(self, { before: String(next) }),
		},
		Meta: { TotalPages: Math.max(1, Math.ceil(total / size)) },
	};
}

export function accountRoutes(bank: Bank): Route[] {
	const accounts = accountsOfKind(bank, 'personal');
	const named = (call: Call): Account => accountOfKind(bank, 'personal', call.params[0]);
	const read = (
		path: string,
		permissions: string[],
		answer: (call: Call, self: string) => object,
	): Route =>
		route(`GET ${PREFIX}/accounts${path}`, HEAVY, (call) => {
			requirePermission(call.consent, ...permissions);
			return json(answer(call, bank.baseUrl + call.path));
		});
	const readAccounts = ['ReadAccountsDetail', 'ReadAccountsBasic'];
	return [
		route(`POST ${CONSENTS}`, { ...LIGHT, headers: [FINANCIAL_ID, INTERACTION_ID] }, (call) =>
			json(consentRecord(bank, createAccountConsent(bank, call.body(consentRequest).Data)), 201),
		),
		route(`GET ${CONSENTS}/{ConsentId}`, LIGHT, (call) => {
			const consent = bank.consents.get(call.params[0]);
			return json(
				consentRecord(
					bank,
					found(consent?.type === 'accounts' ? consent : undefined, 'Consent', 400),
				),
			);
		}),
		read('', readAccounts, (_call, self) =>
			envelope({ Account: accounts.map(accountRecord) }, self),
		),
		read('/{AccountId}', readAccounts, (call, self) =>
			envelope({ Account: accountRecord(named(call)) }, self),
		),
		read('/{AccountId}/balances', ['ReadBalances'], (call, self) =>
			envelope({ Balance: balanceRecord(bank, named(call), 'InterimAvailable') }, self),
		),
		read('/{AccountId}/transactions', ['ReadTransactionsDetail', 'ReadTransactionsBasic'], (call) =>
			transactions(bank, call, named(call)),
		),
	];
}
