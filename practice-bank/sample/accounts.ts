import { Account, type TransactionInput } from '../core/account';
import type { Bank } from '../core/bank';
import { dayOf, DAY_MS, startOfDay } from '../core/values';
import { SAMPLE } from './constants';

const HISTORY_DAYS = 90;
const HOUR_MS = 3_600_000;

/** A reference and a typical amount in cents. */
const SPENDING: Array<[string, number]> = [
	['SAMPLE GROCER ROSEBANK', 84_000],
	['SAMPLE FUEL N1 MIDRAND', 95_000],
	['PREPAID ELECTRICITY', 50_000],
	['SAMPLE CAFÉ DURBAN', 9_500],
	['DEBIT ORDER SAMPLE INSURE', 132_000],
	['SAMPLE MUNICIPALITY RATES', 187_000],
	['SAMPLE PHARMACY GQEBERHA', 31_000],
];

function spending(index: number): TransactionInput {
	const [reference, typical] = SPENDING[index % SPENDING.length];
	return { reference, amount: -(typical + ((index * 7919) % 5000)) };
}

/** The same on every start, counted back from today. INV-1001 was paid yesterday, INV-1002 four days ago, and so on. */
function everydayHistory(today: number, scale: number): TransactionInput[] {
	const rows: TransactionInput[] = [];
	for (let daysAgo = HISTORY_DAYS; daysAgo >= 1; daysAgo--) {
		const day = today - daysAgo * DAY_MS;
		rows.push({ ...spending(daysAgo * scale), bookedAt: day + 9 * HOUR_MS });
		if (daysAgo % 3 !== 1) continue;
		const invoice = (daysAgo - 1) / 3;
		const reference = `INV-${1001 + invoice}`;
		const amount = (125_050 + invoice * 25_000) * scale;
		rows.push({
			reference,
			description: `SAMPLE CUSTOMER ${reference}`,
			amount,
			bookedAt: day + 14 * HOUR_MS,
		});
	}
	return rows;
}

function occasionalHistory(
	today: number,
	row: (index: number) => TransactionInput,
): TransactionInput[] {
	return [86, 61, 31, 12, 1].map((daysAgo, index) => ({
		...row(index),
		bookedAt: today - daysAgo * DAY_MS + 11 * HOUR_MS,
	}));
}

/** `count` rows spread evenly over the last 90 days. */
export function generatedHistory(now: number, count: number): TransactionInput[] {
	const step = (HISTORY_DAYS * DAY_MS) / (count + 1);
	return Array.from({ length: count }, (_, index) => ({
		...(index % 4 ? spending(index) : { reference: `INV-${1001 + index / 4}`, amount: 250_000 }),
		bookedAt: Math.round(now - (count - index) * step),
	}));
}

export function openSampleAccounts(bank: Bank): void {
	const now = bank.now();
	const today = startOfDay(dayOf(now));
	const { accounts, businessAccounts } = SAMPLE;
	const undated = {
		reference: 'BAL XFER FROM 2000000002',
		amount: 1_213_974,
		bookedAt: today - 75 * DAY_MS,
		BookingDateTime: 'Invalid date',
	};
	const histories = [
		['personal', accounts.current, [...everydayHistory(today, 1), undated]],
		[
			'personal',
			accounts.savings,
			occasionalHistory(today, () => ({ reference: 'TRANSFER TO SAVINGS', amount: 250_000 })),
		],
		['personal', accounts.overdrawn, occasionalHistory(today, spending)],
		['business', businessAccounts.operating, everydayHistory(today, 4)],
		[
			'business',
			businessAccounts.collections,
			occasionalHistory(today, (index) => ({ reference: `INV-${2001 + index}`, amount: 575_000 })),
		],
	] as const;
	for (const [kind, { id, number, name, balance, subType }, history] of histories) {
		const account = new Account(kind, id, number, name, balance, subType);
		account.replaceHistory([...history], now);
		bank.accounts.set(id, account).set(number, account);
	}
	for (const { id, name, points, programme } of Object.values(SAMPLE.rewardsAccounts)) {
		bank.accounts.set(id, new Account('rewards', id, id, name, points, programme));
	}
}
