import type { IDataObject } from 'n8n-workflow';

import type { Result } from '../operation/types';
import type { Bank } from '../transport/Bank';
import { refusal } from '../transport/errorReplies';
import { collect, type Listing } from '../transport/paging';
import { at, type BankRequest, type Query } from '../transport/request';
import { addDays, endOf, startOf, type Day } from '../values/day';
import { includes, type Period } from '../values/period';
import { listAt, textAt } from '../values/records';
import { accountItem, balanceItem, transactionItem } from './items';

/** What can be spent comes first. */
const BALANCE_TYPES = ['InterimAvailable', 'CurrentBalance', 'ClosingAvailable', 'ClosingBooked'];
const BUSINESS_PAGE_SIZE = 100;

/** One balance an account, so that adding them up counts nothing twice. */
function mainBalance(balances: IDataObject[]): IDataObject | undefined {
	const typeOf = (balance: IDataObject): string | undefined =>
		textAt(balance, 'Type')?.replace(/ /g, '');
	const type = BALANCE_TYPES.find((wanted) => balances.some((one) => typeOf(one) === wanted));
	return balances.find((one) => typeOf(one) === type) ?? balances[0];
}

function continuation(body: unknown): Query | undefined {
	const continuationValue = textAt(body, 'Meta.ContinuationValue');
	return continuationValue && textAt(body, 'Links.Next') ? { continuationValue } : undefined;
}

export function timestamps({ from, to }: Period): [from?: string, to?: string] {
	return [from && new Date(startOf(from)).toISOString(), to && new Date(endOf(to)).toISOString()];
}

/** A customer's accounts or the business's own: two products of the bank, read as one. */
export class Accounts {
	constructor(
		private readonly bank: Bank,
		readonly isBusiness: boolean,
	) {}

	listing(path: string, keys: string[], query?: Query): Listing {
		const request: BankRequest = this.isBusiness
			? { path: `/account-enquiries/v1${path}`, auth: 'business', query }
			: { path: `/open-banking/v3.1/aisp${path}`, auth: 'customer', query };
		return {
			request: { ...request, enveloped: true },
			rows: (body) => listAt(body, ...keys.map((key) => `Data.${key}`)),
			next: this.isBusiness ? continuation : undefined,
		};
	}

	async list(limit = Infinity): Promise<Result[]> {
		if (!this.isBusiness)
			return await collect(this.bank, this.listing('/accounts', ['Account']), accountItem, limit);
		// The business product has no list of accounts, but its balances name them all.
		const accounts: Result[] = [];
		for (const id of [...(await this.businessAccountIds())].slice(0, limit))
			accounts.push(await this.get(id));
		return accounts;
	}

	async get(accountId: string): Promise<Result> {
		const [account] = await this.rows(at`/accounts/${accountId}`, 'Account');
		if (!account) throw refusal('notFound', 'it gave no account');
		return accountItem(account);
	}

	async balances(accountId: string, allTypes = false): Promise<Result[]> {
		const balances = await this.rows(at`/accounts/${accountId}/balances`, 'Balance');
		const main = mainBalance(balances);
		if (!main) throw refusal('notFound', 'it gave no balance');
		return (allTypes ? balances : [main]).map((balance) => balanceItem(balance, accountId));
	}

	/** A row whose date the bank garbled cannot be placed, so it is kept: the bank chose to send it. */
	async transactions(accountId: string, period: Period, limit = Infinity): Promise<Result[]> {
		const listing = this.listing(
			at`/accounts/${accountId}/transactions`,
			['Transactions', 'Transaction'],
			this.dates(period),
		);
		const inPeriod = (row: IDataObject): Result | undefined => {
			const item = transactionItem(row, accountId);
			return item.simple.date === null || includes(period, item.simple.date as Day)
				? item
				: undefined;
		};
		return await collect(this.bank, listing, inPeriod, limit);
	}

	private dates(period: Period): Query {
		if (this.isBusiness) {
			const [fromBookingDateTime, toBookingDateTime] = timestamps(period);
			return { fromBookingDateTime, toBookingDateTime, pageSize: BUSINESS_PAGE_SIZE };
		}
		// The bank takes plain dates, and does not say in which zone or whether they are included.
		const { from, to } = period;
		return {
			fromBookingDateTime: from && addDays(from, -1),
			toBookingDateTime: to && addDays(to, 1),
		};
	}

	private async businessAccountIds(): Promise<Set<string>> {
		const ids = await collect(
			this.bank,
			this.listing('/balances', ['Balance']),
			(row) => textAt(row, 'AccountId') ?? undefined,
		);
		return new Set(ids);
	}

	private async rows(path: string, key: string): Promise<IDataObject[]> {
		const { request, rows } = this.listing(path, [key]);
		return rows(await this.bank.json(request));
	}
}
