import type { IDataObject } from 'n8n-workflow';

import type { Result } from '../operation/types';
import type { Bank } from '../transport/Bank';
import { at, GENERAL_SCOPE } from '../transport/request';
import { isPaid } from '../values/paymentStatus';
import { asList, numberAt, textAt, timeAt, valueAt, without } from '../values/records';

export const WALLET = '/nb-wallet';

/** Whoever has one of these has the cash. */
const CASH_KEYS = ['AtmOtp', 'VoucherId'];

/** The bank writes PENDING, and the other nodes' items say Pending. */
export function statusIn(record: unknown): string | null {
	const status = textAt(record, 'Status', 'status');
	return status && /^[A-Z]+$/.test(status) ? status[0] + status.slice(1).toLowerCase() : status;
}

export function walletItem(raw: IDataObject): Result {
	const flag = ['Locked', 'Restricted'].find((name) => valueAt(raw, `Status.${name}`) === true);
	const simple = {
		walletId: textAt(raw, 'WalletId', 'walletId'),
		amount: numberAt(raw, 'AvailableBalance', 'balance.available'),
		currentBalance: numberAt(raw, 'CurrentBalance'),
		reserved: numberAt(raw, 'Reservations'),
		currency: textAt(raw, 'UnitType', 'balance.currency'),
		status: statusIn(raw) ?? flag ?? 'Active',
		accountNumber: textAt(raw, 'AccountNumber'),
		createdAt: timeAt(raw, 'Created', 'createdDate'),
	};
	return { simple, raw };
}

/**
 * The wallet has no status for success: it answers with the booking's ID. A PIN alone is not
 * "paid", as nobody has drawn the cash yet.
 */
export function bookingItem(
	record: IDataObject,
	summary: IDataObject,
	includePin: boolean,
): Result {
	const transactionId = textAt(record, 'DebitTransactionId', 'TransactionId', 'transactionId');
	const pin = textAt(record, ...CASH_KEYS);
	const callbackId = textAt(record, 'CallbackId');
	const isBooked = transactionId !== null;
	const stated = statusIn(record);
	const unbooked = pin ? 'PinIssued' : callbackId ? 'Pending' : 'Accepted';
	const status = stated ?? (isBooked ? 'Completed' : unbooked);
	const amount = numberAt(record, 'Amount', 'amount.amount');
	const simple = {
		paid: (isBooked && status === 'Completed') || isPaid(stated),
		status,
		...summary,
		...(amount !== null && { amount }),
		transactionId,
		...(callbackId && { callbackId }),
		...(includePin && pin && { pin }),
	};
	return { simple, raw: includePin ? record : without(record, CASH_KEYS) };
}

/** What became of any wallet request that was answered with a callback ID. */
export async function fetchCallback(
	bank: Bank,
	callbackId: string,
	includePin = false,
): Promise<Result> {
	const [record = {}] = asList(
		await bank.json({ path: WALLET + at`/callbacks/${callbackId}`, auth: GENERAL_SCOPE }),
	);
	const item = textAt(record, 'WalletId')
		? walletItem(record)
		: bookingItem({ CallbackId: callbackId, ...record }, {}, includePin);
	return { ...item, simple: { ...item.simple, callbackId } };
}
