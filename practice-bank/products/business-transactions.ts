import type { Account } from '../core/account';
import type { Bank } from '../core/bank';
import { accountOfKind, accountsOfKind } from '../core/ledger';
import { dateTime, matching, positiveDigits } from '../core/rules';
import { iso } from '../core/values';
import { FINANCIAL_ID } from '../http/headers';
import { json, route, type Access, type Call, type Route } from '../http/route';
import {
	accountRecord,
	balanceRecord,
	envelope,
	signedAmount,
	STRAY_HOST,
	transactionRecord,
} from './shapes';

const PREFIX = '/account-enquiries/v1';
const ACCESS: Access = {
	host: 'business',
	product: 'businessTransactions',
	headers: [FINANCIAL_ID],
};
const DEFAULT_PAGE_SIZE = 100;
const LARGEST_PAGE_SIZE = 1000;
const continuation = matching(/^CV\d{1,15}$/, 'a value from Meta.ContinuationValue');

function timeRange(call: Call, name: string): [number, number] {
	const [from, to] = [`from${name}`, `to${name}`].map((parameter) =>
		call.optionalQuery(parameter, dateTime),
	);
	return [from ? Date.parse(from) : -Infinity, to ? Date.parse(to) : Infinity];
}

function transactions(bank: Bank, call: Call, account: Account): object {
	const asked = Number(call.optionalQuery('pageSize', positiveDigits) ?? DEFAULT_PAGE_SIZE);
	const size = Math.min(asked, bank.settings.transactionPageSize || LARGEST_PAGE_SIZE);
	const before = Number(
		call.optionalQuery('continuationValue', continuation)?.slice(2) ?? Infinity,
	);
	const { rows, next } = account.page(...timeRange(call, 'BookingDateTime'), size, before);
	const ContinuationValue = next === undefined ? undefined : `CV${next}`;
	const Self = STRAY_HOST + call.path;
	return {
		Data: { Transaction: rows.map((row) => transactionRecord(account, row)) },
		Links: { Self, Next: ContinuationValue && `${Self}?continuationValue=${ContinuationValue}` },
		Meta: { ContinuationValue, PageSize: size },
	};
}

/** One statement for each of the last three whole months that the period touches. */
function statements(bank: Bank, call: Call, account: Account): object[] {
	const [from, to] = timeRange(call, 'StatementDateTime');
	const today = new Date(bank.now());
	const monthStart = (monthsAgo: number): number =>
		Date.UTC(today.getUTCFullYear(), today.getUTCMonth() - monthsAgo);
	return [3, 2, 1].flatMap((monthsAgo, index) => {
		const [start, end] = [monthStart(monthsAgo), monthStart(monthsAgo - 1)];
		if (end <= from || start > to) return [];
		return {
			AccountId: account.id,
			StatementId: 10 + index,
			StatementReference: 10 + index,
			Type: 'RegularPeriodic',
			StartDateTime: iso(start),
			EndDateTime: iso(end - 1),
			StatementDescription: [],
			StatementAmount: [
				{ ...signedAmount(account.balanceAt(start)), Type: 'BalanceBroughtForward' },
				{ ...signedAmount(account.balanceAt(end)), Type: 'BalanceCarriedForward' },
			],
		};
	});
}

export function businessTransactionRoutes(bank: Bank): Route[] {
	const accounts = accountsOfKind(bank, 'business');
	const named = (call: Call): Account => accountOfKind(bank, 'business', call.params[0]);
	const balances = (account: Account): object[] =>
		['CurrentBalance', 'InterimAvailable'].map((type) => balanceRecord(bank, account, type));
	const read = (path: string, data: (call: Call) => object): Route =>
		route(`GET ${PREFIX}${path}`, ACCESS, (call) =>
			json(envelope(data(call), STRAY_HOST + call.path)),
		);
	return [
		read('/balances', () => ({ Balance: accounts.flatMap(balances) })),
		read('/accounts/{AccountId}', (call) => ({ Account: accountRecord(named(call)) })),
		read('/accounts/{AccountId}/balances', (call) => ({ Balance: balances(named(call)) })),
		read('/accounts/{AccountId}/statements', (call) => ({
			Statement: statements(bank, call, named(call)),
		})),
		route(`GET ${PREFIX}/accounts/{AccountId}/transactions`, ACCESS, (call) =>
			json(transactions(bank, call, named(call))),
		),
		route(`GET ${PREFIX}/isup`, ACCESS, () => json({ isUp: true })),
	];
}
