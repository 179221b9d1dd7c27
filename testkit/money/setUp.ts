import type { IDataObject } from 'n8n-workflow';
import { SAMPLE } from '../../practice-bank';
import type { RunResult } from '../engine';
import { amountOf, type SheetRunner, type Row } from './SheetRunner';
import type { MoneyOperation } from './operations';
import type { Fixture } from '../fixture';

/* How the money operations get something to act on, and how their bookings are found. */

export type SetUp = (runner: SheetRunner, rows: Row[]) => Promise<unknown[]>;
/** Gives the row's serial for every booking that the bank holds. */
export type CountBookings = (fixture: Fixture) => Promise<number[]>;

export function inLedger(kind: RegExp): CountBookings {
	return async ({ bank }) =>
		bank.ledger.filter((entry) => kind.test(entry.kind)).map((entry) => entry.amount);
}

export function inVoucherLedger(kind: string): CountBookings {
	return async ({ bank }) =>
		bank.ledger
			.filter((entry) => entry.kind === kind)
			.map(({ from, to }) => Number((kind === 'cashout' ? to : from).slice(-7)));
}

function itemsOf({ items, error }: RunResult): IDataObject[] {
	if (error) throw new Error(`A step that should meet no fault stopped: ${error.message}`);
	return items;
}

/** Reservations are not in the ledger, so the bank is asked for its list. */
export const inReservations: CountBookings = async ({ engine }) => {
	const parameters = {
		resource: 'reservation',
		operation: 'getAll',
		walletId: SAMPLE.wallets.main.id,
	};
	const held = itemsOf(await engine.run({ node: 'nedbankWallet', parameters }));
	return held.map(({ amount }) => Math.round(Number(amount) * 100));
};

/** Runs in a workflow of its own, so that it leaves the store of the one under test alone. */
async function runFirst(
	runner: SheetRunner,
	operation: MoneyOperation,
	rows: Row[],
	parameters = {},
): Promise<IDataObject[]> {
	return itemsOf(await runner.send(rows, { workflowId: 'set-up', parameters }, operation));
}

function ownRows(operation: MoneyOperation, rows: Row[]): Row[] {
	return rows.map((row) => ({
		...row,
		reference: `FIRST-${row.serial}`,
		amount: amountOf(operation, row.serial),
	}));
}

export function paidPayment(link: MoneyOperation): SetUp {
	return async (runner, rows) => {
		await runFirst(runner, link, [{ ...ownRows(link, rows)[0], amount: 100_000 }]);
		return rows.map(() => runner.trigger.events.at(-1)?.paymentId);
	};
}

export function sentVouchers(send: MoneyOperation): SetUp {
	return async (runner, rows) => {
		await runFirst(runner, send, ownRows(send, rows));
		const vouchers = await runFirst(runner, send, ownRows(send, rows), { operation: 'getAll' });
		return vouchers.map(({ voucherCode }) => voucherCode);
	};
}

export function walletTransactions(transfer: MoneyOperation): SetUp {
	return async (runner, rows) =>
		(await runFirst(runner, transfer, ownRows(transfer, rows))).map((item) => item.transactionId);
}

/** The reference travels in the ticket, and rows that share one must be asked for apart. */
export function tickets(transfer: MoneyOperation): SetUp {
	return async (runner, rows) => {
		const isShared = new Set(rows.map((row) => row.reference)).size < rows.length;
		const items: IDataObject[] = [];
		for (const sheet of isShared ? rows.map((row) => [row]) : [rows])
			items.push(...(await runFirst(runner, transfer, sheet, { approval: 'request' })));
		return items.map(({ ticket }) => ticket);
	};
}

export function redemptions(link: MoneyOperation): SetUp {
	return async (runner, rows) => {
		await runFirst(runner, link, ownRows(link, rows));
		return runner.trigger.events.slice(-rows.length).map(({ redemptionId }) => redemptionId);
	};
}
