import type { IDataObject } from 'n8n-workflow';

import type { Result } from '../operation/types';
import type { Bank } from '../transport/Bank';
import { refusal } from '../transport/errorReplies';
import { collect, queryOfNextLink, type Listing } from '../transport/paging';
import { at, type BankRequest, type Query } from '../transport/request';
import { addDays, endOf, startOf, type Day } from '../values/day';
import { repeatMark } from '../values/movements';
import { includes, type Period } from '../values/period';
import { isRecord, textAt, valueAt } from '../values/records';
import { attempt, type Refusal, type RefusalKind } from '../values/refusal';
import { balanceItem, readBalances } from './balances';
import { accountItem, accountName, oddityOf, transactionItem, transactionName } from './items';

const BUSINESS_PAGE_SIZE = 100;
/** These say nothing about one account: every other would meet them too. */
const ENDS_ALL: RefusalKind[] = [
	'bug',
	'settings',
	'wrongSecret',
	'reconnect',
	'rateLimited',
	'cancelled',
];

const accountIdOf = (row: IDataObject): string | undefined => textAt(row, 'AccountId') ?? undefined;

function continuation(body: unknown): Query | undefined {
	const continuationValue = textAt(body, 'Meta.ContinuationValue');
	const linked = queryOfNextLink(body);
	return linked && continuationValue ? { continuationValue } : linked;
}

export function timestamps({ from, to }: Period): [from?: string, to?: string] {
	return [from && new Date(startOf(from)).toISOString(), to && new Date(endOf(to)).toISOString()];
}

/** A customer's accounts or the business's own: two products of the bank, read as one. */
export class Accounts {
	constructor(
		readonly bank: Bank,
		readonly isBusiness: boolean,
	) {}

	listing(path: string, keys: string[], query?: Query): Listing {
		const request: BankRequest = this.isBusiness
			? { path: `/account-enquiries/v1${path}`, auth: 'business', query }
			: { path: `/open-banking/v3.1/aisp${path}`, auth: 'customer', query };
		return {
			request: { ...request, enveloped: true },
			rows: (body) => this.recordsIn(body, keys),
			next: this.isBusiness ? continuation : undefined,
		};
	}

	async list(limit = Infinity): Promise<Result[]> {
		if (!this.isBusiness) {
			const listing = { ...this.listing('/accounts', ['Account']), identify: accountIdOf };
			return await collect(this.bank, listing, accountItem, limit);
		}
		// The business product has no list of accounts, but its balances name them all.
		const accounts: Result[] = [];
		for (const id of [...(await this.businessAccountIds())].slice(0, limit)) {
			const tried = await attempt(async () => await this.get(id));
			if (!tried.ok) this.passOver(`The name and number of account ${id}`, tried.refusal);
			accounts.push(tried.ok ? tried.value : accountItem({ AccountId: id }));
		}
		return accounts;
	}

	async get(accountId: string): Promise<Result> {
		const [account] = await this.rows(at`/accounts/${accountId}`, 'Account');
		if (!account) throw refusal('notFound', 'it gave no account');
		return accountItem(account);
	}

	/** One balance, so that adding accounts up counts nothing twice, unless all types are wanted. */
	async balances(accountId: string, allTypes = false): Promise<Result[]> {
		const rows = await this.rows(at`/accounts/${accountId}/balances`, 'Balance');
		if (rows.length === 0) throw refusal('notFound', 'it gave no balance');
		const { results, oddities } = readBalances(rows, accountId, allTypes);
		for (const oddity of oddities) this.bank.warn(oddity);
		return results;
	}

	/** An account that the bank will not give keeps its place, with no amount and a `warning`. */
	async allBalances(allTypes = false): Promise<Result[]> {
		const accounts = await this.list();
		const results: Result[] = [];
		const refusals: Refusal[] = [];
		for (const { simple: account, raw } of accounts) {
			const { name, accountNumber } = account;
			const id = String(account.accountId);
			const tried = await attempt(async () => await this.balances(id, allTypes));
			if (tried.ok) {
				for (const one of tried.value)
					results.push({ ...one, simple: { name, accountNumber, ...one.simple } });
				continue;
			}
			if (refusals.push(tried.refusal) === accounts.length) throw refusals[0];
			const warning = this.passOver(`The balance of ${accountName(account)}`, tried.refusal);
			const simple = { name, accountNumber, ...balanceItem({}, id).simple, warning };
			results.push({ simple, raw: { ...raw, warning } });
		}
		return results;
	}

	/** A row whose date the bank garbled cannot be placed, so it is kept: the bank chose to send it. */
	async transactions(
		accountId: string,
		period: Period,
		limit = Infinity,
		onIncomplete?: () => void,
		isWanted: (transaction: Result) => boolean = () => true,
	): Promise<Result[]> {
		const path = at`/accounts/${accountId}/transactions`;
		const listing: Listing = {
			...this.listing(path, ['Transactions', 'Transaction'], this.dates(period)),
			identify: (row) => repeatMark(transactionItem(row, accountId).simple),
			onIncomplete,
		};
		const marks = new Set<string | undefined>();
		const read = (row: IDataObject): Result | undefined => {
			const item = transactionItem(row, accountId);
			const { date, balance } = item.simple;
			if (date !== null && !includes(period, date as Day)) return undefined;
			const mark = repeatMark(item.simple);
			if (mark && marks.has(mark)) {
				// Two movements cannot both leave the same balance. Without one, there may be two.
				if (balance !== null) return undefined;
				this.bank.warn(
					`The bank lists a transaction (${transactionName(item)}) twice under one ID. Both are in the output; check them against a statement.`,
				);
			}
			marks.add(mark);
			if (!isWanted(item)) return undefined;
			const oddity = oddityOf(item);
			if (oddity) this.bank.warn(oddity);
			return item;
		};
		return await collect(this.bank, listing, read, limit);
	}

	/** Warns that one account's part is missing, and gives the warning. */
	private passOver(what: string, refused: Refusal): string {
		if (ENDS_ALL.includes(refused.kind)) throw refused;
		const warning = `${what} could not be read. ${refused.message}.`;
		this.bank.warn(warning);
		return warning;
	}

	private recordsIn(body: unknown, keys: string[]): IDataObject[] {
		const entries = [valueAt(body, ...keys.map((key) => `Data.${key}`)) ?? []].flat(2);
		if (!entries.every(isRecord))
			this.bank.warn(
				"The bank's list holds an entry that cannot be read, so it may be incomplete.",
			);
		return entries.filter(isRecord);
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
		return new Set(await collect(this.bank, this.listing('/balances', ['Balance']), accountIdOf));
	}

	private async rows(path: string, key: string): Promise<IDataObject[]> {
		const { request, rows } = this.listing(path, [key]);
		return rows(await this.bank.json(request));
	}
}
