import type { App } from '../../../transport/app';
import type { Day } from '../../../values/day';
import { referenceStart } from '../../../values/listReference';
import type { Outcome } from '../../../values/refusal';
import { groupBy } from '../../../values/groups';
import { environmentOf, environmentOfFiles } from '../../live';
import { outcomeOf, plainReference, TRANSFER, type Payment } from '../../payment';
import { isOnSideOf, keyOf, leading, nameKeyOf } from './claims';
import { paymentIn, storedOf } from './codec';
import { ENTRY, type Row } from './columns';
import { is, isLike, isNot, type Condition } from './filters';
import { isPaymentRow, type Reader } from './Reader';
import type { Table } from './Table';

/** All of these must hold. */
export interface Query {
	/** The day it was sent, or else the day of the last change. */
	from?: Day;
	to?: Day;
	outcome?: Outcome;
	paid?: true;
	operation?: string;
	consentId?: string;
	paymentId?: string;
	pageId?: string;
	accountNumber?: string;
	hasPage?: true;
	/** The follow-up still has something to say about it. */
	isWatched?: true;
	/** Also the bills and credits of payment runs, which are no payments of their own. */
	withBills?: true;
}

const EQUAL = [
	'outcome',
	'paid',
	'operation',
	'consentId',
	'paymentId',
	'pageId',
	'accountNumber',
] as const;

function conditionsOf(query: Query): Condition[] {
	const { from, to, hasPage, isWatched, withBills } = query;
	const conditions: Array<Condition | false | '' | undefined> = [
		...EQUAL.map((column) => query[column] !== undefined && is(column, query[column])),
		from && { columnName: 'day', condition: 'gte', value: from },
		to && { columnName: 'day', condition: 'lte', value: to },
		hasPage && isNot('pageId', null),
		isWatched && isNot('followUp', null),
		!withBills && isNot('stage', 'included'),
		isNot('stage', ENTRY),
	];
	return conditions.filter((one): one is Condition => Boolean(one));
}

/** A test payment never stands for a live one, so a credential sees those of its addresses and files. */
function isVisible(app: App, payment: Payment): boolean {
	const environment = environmentOf(app, payment.operation);
	if (isOnSideOf(payment, { environment, isPractice: app.isPractice })) return true;
	const isOfFiles = payment.operation === TRANSFER && (payment.file ?? payment.runId);
	return Boolean(isOfFiles) && payment.environment === environmentOfFiles(app);
}

function lineageOf({ key, environment, stored }: Payment): string {
	return key ? `${environment} ${key}` : String((stored as { row: Row }).row.id);
}

/** Leaves out each row that a crash left beside a newer one. `others` are the rows with the same keys. */
function withoutOutdated(payments: Payment[], others: Payment[]): Payment[] {
	const oldestFirst = [...others].sort((a, b) => idOf(a) - idOf(b));
	const lineages = groupBy(oldestFirst, lineageOf);
	return payments.filter(
		(one) => idOf(leading(lineages.get(lineageOf(one)) ?? []) ?? one) === idOf(one),
	);
}

function idOf(payment: Payment): number {
	return Number(storedOf(payment).row?.id);
}

export async function listPayments(
	table: Table,
	reader: Reader,
	app: App,
	query: Query,
	limit = Infinity,
): Promise<Payment[]> {
	const read = new Map<Row, Payment>();
	const keep = (row: Row): boolean => {
		const payment = isPaymentRow(row) && paymentIn(app, row);
		return Boolean(payment && isVisible(app, payment) && read.set(row, payment));
	};
	const rows = await table.where(conditionsOf(query), limit, keep);
	// A run that stopped just after giving out its file has left that file's rows as reserved.
	if (query.outcome === 'filed') {
		const reserved = [...conditionsOf({ ...query, outcome: undefined }), is('stage', 'reserved')];
		rows.unshift(...(await table.where(reserved, limit, keep)));
	}
	const found = rows.map((row) => read.get(row) as Payment);

	// A row's successor has the same operation and page. Any other condition may have passed over it.
	const changing = { ...query, operation: undefined, pageId: undefined };
	const isNarrowed = conditionsOf({ ...changing, withBills: true }).length > 1;
	const isWhole = limit === Infinity && !isNarrowed;
	const keys = isWhole ? [] : found.flatMap(({ key }) => (key ? [is('key', key)] : []));
	const others = isWhole ? found : reader.paymentsIn(await table.meeting(keys));
	const now = await reader.asTheyStand(withoutOutdated(found, others));
	return now
		.filter((one) => query.withBills || !one.partOf)
		.filter((one) => !query.outcome || one.isEdited || outcomeOf(one) === query.outcome)
		.slice(0, limit);
}

export async function searchPayments(
	table: Table,
	reader: Reader,
	app: App,
	reference: string,
	operations: string[],
): Promise<Payment[]> {
	const start = referenceStart(reference);
	// The key also finds a row whose reference was edited by hand.
	const names = operations.map((operation) => {
		return { environment: environmentOf(app, operation), operation, reference };
	});
	const byKey = new Map(names.map((name) => [keyOf(app.clientId, name), name]));
	const rows = await table.meeting([
		isLike('uniqueReference', `%${reference}`),
		isLike('uniqueReference', `${start}%`),
		...[...byKey.keys()].map((key) => is('key', key)),
	]);
	const subjects = reader.paymentsIn(rows.sort((a, b) => b.id - a.id)).flatMap((one) => {
		const name = one.isEdited && byKey.get(String(one.key));
		if (name) return [name];
		const isNamed = plainReference(one.reference) === plainReference(reference);
		const fits = isNamed || one.reference.replace(/\d{5,}$/, '') === start;
		return fits && operations.includes(one.operation) && isVisible(app, one) ? [one] : [];
	});
	const found = await reader.findAll(subjects);
	// A row that was edited is given under the name that it was asked for.
	const named = found.map((one, at) => {
		const { environment, operation, reference: asked } = subjects[at];
		return one.isEdited ? { ...one, environment, operation, reference: asked } : one;
	});
	const rowsFound = [...new Map(named.map((one) => [idOf(one), one])).values()].filter((one) =>
		idOf(one),
	);
	// Rows of one name could not be told apart by typing: this app's is meant, and of those the real one.
	const rank = (one: Payment): number =>
		(one.clientId === app.clientId ? 2 : 0) + (one.environment === 'live' ? 1 : 0);
	return [...groupBy(rowsFound, nameKeyOf).values()].map(
		(same) => same.sort((a, b) => rank(b) - rank(a))[0],
	);
}
