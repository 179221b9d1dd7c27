import type { IDataObject } from 'n8n-workflow';
import { SAMPLE } from '../../practice-bank';
import type { RunResult } from '../engine';
import { amountOf, type Desk, type Row } from './moneyDesk';
import type { MoneyOperation } from './moneyOperations';
import type { World } from './world';

/* How the money operations get something to act on, and how their bookings are found. */

export type SetUp = (desk: Desk, rows: Row[]) => Promise<unknown[]>;
/** Gives the row's serial for every booking that the bank holds. */
export type CountBookings = (world: World) => Promise<number[]>;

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
	desk: Desk,
	operation: MoneyOperation,
	rows: Row[],
	parameters = {},
): Promise<IDataObject[]> {
	return itemsOf(await desk.send(rows, { workflowId: 'set-up', parameters }, operation));
}

function ownRows(operation: MoneyOperation, rows: Row[]): Row[] {
	return rows.map((row) => ({
		...row,
		reference: `FIRST-${row.serial}`,
		amount: amountOf(operation, row.serial),
	}));
}

export function paidPayment(link: MoneyOperation): SetUp {
	return async (desk, rows) => {
		await runFirst(desk, link, [{ ...ownRows(link, rows)[0], amount: 100_000 }]);
		return rows.map(() => desk.trigger.events.at(-1)?.paymentId);
	};
}

export function sentVouchers(send: MoneyOperation): SetUp {
	return async (desk, rows) => {
		await runFirst(desk, send, ownRows(send, rows));
		const vouchers = await runFirst(desk, send, ownRows(send, rows), { operation: 'getAll' });
		return vouchers.map(({ voucherCode }) => voucherCode);
	};
}

export function walletTransactions(transfer: MoneyOperation): SetUp {
	return async (desk, rows) =>
		(await runFirst(desk, transfer, ownRows(transfer, rows))).map((item) => item.transactionId);
}

/** The reference travels in the ticket, and rows that share one must be asked for apart. */
export function tickets(transfer: MoneyOperation): SetUp {
	return async (desk, rows) => {
		const isShared = new Set(rows.map((row) => row.reference)).size < rows.length;
		const items: IDataObject[] = [];
		for (const sheet of isShared ? rows.map((row) => [row]) : [rows])
			items.push(...(await runFirst(desk, transfer, sheet, { approval: 'request' })));
		return items.map(({ ticket }) => ticket);
	};
}

export function redemptions(link: MoneyOperation): SetUp {
	return async (desk, rows) => {
		await runFirst(desk, link, ownRows(link, rows));
		return desk.trigger.events.slice(-rows.length).map(({ redemptionId }) => redemptionId);
	};
}
