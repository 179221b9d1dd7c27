import type { IDataObject } from 'n8n-workflow';

import type { Input } from '../operation/input';
import type { Bank } from '../transport/Bank';
import { attempt, attemptNow, badValue, Refusal } from '../values/refusal';
import { parseExact, parseId, quoted } from '../values/text';
import type { Accounts } from './Accounts';
import { accountName } from './items';

/* The bank knows an account by its ID alone. People know its number or its name. */

const MOST_NAMED = 10;
const ONLY_AN_ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** Part of a web address is neither an ID nor a name, so the bank is not asked about it. */
function parseAccount(value: unknown): string {
	const text = parseExact(value);
	if (/\s/.test(text) || !/[/\\?#%]|^\.+$/.test(text)) return text;
	throw badValue(
		`is not an ID, a number or a name of an account: ${quoted(text)}`,
		'Pick the account from the list, or enter its number.',
	);
}

/** One run asks for the list once, however many items it has. */
const lists = new WeakMap<Bank, Promise<IDataObject[]>>();

async function listOf(accounts: Accounts): Promise<IDataObject[]> {
	const list =
		lists.get(accounts.bank) ?? accounts.list().then((all) => all.map(({ simple }) => simple));
	lists.set(accounts.bank, list);
	return await list;
}

/** A spreadsheet drops a number's leading zeros, and people group its digits. */
function plain(value: unknown): string {
	return String(value ?? '')
		.toLowerCase()
		.replace(/[\s-]/g, '')
		.replace(/^0+/, '');
}

/** From sure to less sure. Part of a name is not enough, as it may fit a second account tomorrow. */
const WAYS: Array<(account: IDataObject) => unknown[]> = [
	({ accountId }) => [accountId],
	({ accountNumber, branchCode }) => [accountNumber, `${branchCode ?? ''}${accountNumber ?? ''}`],
	(account) => [account.name, accountName(account)],
];

function accountsCalled(given: string, all: IDataObject[]): IDataObject[] {
	const wanted = plain(given);
	const found = WAYS.map((names) => all.filter((one) => names(one).map(plain).includes(wanted)));
	return (wanted && found.find(({ length }) => length > 0)) || [];
}

function named(accounts: IDataObject[]): string {
	const more = accounts.length > MOST_NAMED ? ` and ${accounts.length - MOST_NAMED} more` : '';
	return accounts.slice(0, MOST_NAMED).map(accountName).join(', ') + more;
}

function unknown(given: string, all: IDataObject[], fromBank?: Refusal): Refusal {
	return new Refusal(
		fromBank?.kind ?? 'notFound',
		fromBank?.message ?? `'Account' is ${quoted(given)}, but this credential has no such account`,
		all.length > 0
			? `Enter the number or the name of one of these: ${named(all)}.`
			: 'The bank shows no accounts for this credential.',
		fromBank?.facts,
	);
}

/** Undefined where no account has this ID, number or name. */
function idOf(given: string, all: IDataObject[]): string | undefined {
	const found = accountsCalled(given, all);
	if (found.length <= 1) return found[0] && String(found[0].accountId);
	throw new Refusal(
		'input',
		`'Account' is ${quoted(given)}, which ${found.length} accounts are called`,
		`Enter the number of one of these: ${named(found)}.`,
	);
}

/**
 * Does `work` for the account that the 'Account' field names. What looks like an ID goes straight
 * to the bank, so that a picked account costs no further call. A business account's ID is its number.
 */
export async function withAccount<T>(
	input: Input,
	accounts: Accounts,
	work: (accountId: string) => Promise<T>,
): Promise<T> {
	const given = input.get('accountId', parseAccount);
	const mayBeId = attemptNow(() => parseId(given)).ok;
	const isLikelyId = mayBeId && /\d/.test(given) && (accounts.isBusiness || /[a-z]/i.test(given));
	if (!isLikelyId) {
		const listed = await attempt(async () => await listOf(accounts));
		if (!listed.ok && !mayBeId) throw listed.refusal;
		const id = listed.ok ? idOf(given, listed.value) : undefined;
		if (id) return await work(id);
		if (listed.ok && !mayBeId) throw unknown(given, listed.value);
	}
	const tried = await attempt(async () => await work(given));
	if (tried.ok) return tried.value;
	const mayBeUnknown = ['notFound', 'declined'].includes(tried.refusal.kind);
	if (!mayBeUnknown || ONLY_AN_ID.test(given)) throw tried.refusal;
	const listed = await attempt(async () => await listOf(accounts));
	if (!listed.ok) throw tried.refusal;
	const id = idOf(given, listed.value);
	if (id === given) throw tried.refusal;
	if (!id) throw unknown(given, listed.value, tried.refusal);
	return await work(id);
}
