import { watchIfOverpaid } from '../../../shared/approvals/overpayments';
import { attributed, type Receipt } from '../../../shared/approvals/pageBalance';
import { overpaidKeys, pageItem } from '../../../shared/approvals/pageItems';
import { changePage, readPage } from '../../../shared/approvals/pageRows';
import { pageRowName, type PaymentPage } from '../../../shared/approvals/paymentPage';
import { notice, optionalText, text } from '../../../shared/descriptions/fields';
import type { PaymentEvent } from '../../../shared/money/events';
import {
	claimLine,
	requiredRegister,
	sharesOf,
	type Register,
} from '../../../shared/money/records';
import type { ItemInput } from '../../../shared/operation/input';
import type { ReadOperation, Result } from '../../../shared/operation/types';
import { parseLevel } from '../../../shared/values/amount';
import { parseDay } from '../../../shared/values/day';
import { badValue, Refusal } from '../../../shared/values/refusal';
import { isBlank, parseExact, parseReference, textOfAtMost } from '../../../shared/values/text';
import { amountText } from '../../../shared/values/writtenAmount';
import { noSuchPage, pageReferenceField } from './common';

/** Begins the name under which a page has its share of a line. A stored format. */
const OWNER = 'page ';

function parseNotZero(value: unknown): number {
	const amount = parseLevel(value);
	if (amount !== 0) return amount;
	throw badValue('is zero', 'Enter what came in, or a negative amount for a reversal.');
}

function receiptIn(input: ItemInput): Receipt {
	const amount = input.get('amount', parseNotZero);
	const lineAmount = input.optional('lineAmount', parseNotZero) ?? amount;
	if (amount / lineAmount < 0 || amount / lineAmount > 1) {
		throw badValue(
			`'Amount' is ${amountText(amount)}, which is no part of a line of ${amountText(lineAmount)}`,
			"Check 'Amount of Whole Line', or leave it empty.",
		);
	}
	return {
		transactionId: input.get('transactionId', textOfAtMost(200, parseExact)),
		date: input.optional('date', parseDay) ?? null,
		amount,
		lineAmount: lineAmount === amount ? undefined : lineAmount,
		writtenOff: input.optional('writtenOff', parseLevel) || undefined,
	};
}

/** Banks reuse IDs, so the day and the amount count too. */
function isSameLine(one: Receipt, other: Receipt): boolean {
	const isSameDay = one.date === other.date || !one.date || !other.date;
	const isSameSum =
		one.amount === other.amount ||
		(one.lineAmount ?? one.amount) === (other.lineAmount ?? other.amount);
	return one.transactionId === other.transactionId && isSameDay && isSameSum;
}

function earlier({ details }: PaymentPage, receipt: Receipt): Receipt | undefined {
	return details.receipts?.find((one) => isSameLine(one, receipt));
}

async function claimShare(
	register: Register,
	{ row }: PaymentPage,
	receipt: Receipt,
): Promise<void> {
	const { transactionId, date, amount, lineAmount = amount } = receipt;
	const line = { transactionId, date: date ?? '', amount: lineAmount };
	if (await claimLine(register, row.environment, line, OWNER + row.reference, Math.abs(amount)))
		return;
	const [shares] = await sharesOf(register, row.environment, [line]);
	const owners = Object.keys(shares).map((owner) =>
		owner.startsWith(OWNER) ? `"${owner.slice(OWNER.length)}"` : 'a payment that you sent',
	);
	throw new Refusal(
		'duplicate',
		`Transaction ${transactionId} is already recorded on ${owners.join(' and ')}, and does not hold ${amountText(amount)} more`,
		"Nothing was recorded. If one line pays several invoices, fill in 'Amount of Whole Line'.",
	);
}

function recording(page: PaymentPage | undefined, receipt: Receipt): PaymentEvent | undefined {
	if (!page || earlier(page, receipt)) return undefined;
	const { details, payments, total } = page;
	const before = details.receipts ?? [];
	const receipts = [...before, attributed(receipt, before, payments)];
	return {
		type: 'note',
		facts: { page: { ...details, total, receipts } },
		detail: `${amountText(receipt.amount)} on the statement, transaction ${receipt.transactionId}`,
	};
}

/** Match gives a customer's credit as an item with no invoice. */
function creditOnAccount(input: ItemInput): Result | undefined {
	if (input.given('uniqueReference') !== null || isBlank(input.given('lineAmount')))
		return undefined;
	const summary = 'This part of the line belongs to no invoice, so no page was changed.';
	const record = { recorded: false, summary, transactionId: String(input.given('transactionId')) };
	return { simple: record, raw: record };
}

export const recordReceipt: ReadOperation = {
	value: 'recordReceipt',
	name: 'Record Receipt',
	action: 'Record receipt on payment page',
	description: 'Note an ordinary EFT or its reversal, so that the page asks for what is still owed',
	fields: [
		notice(
			'receiptNotice',
			'After the Matched output of Invoice → Match, leave these fields as they are. A line counts once, however often it is recorded.',
		),
		{ ...pageReferenceField, default: '={{ $json.invoiceNumber }}' },
		text({
			label: 'Amount',
			name: 'amount',
			example: '1250.50',
			default: '={{ $json.allocated + ($json.overpaid ?? 0) }}',
			description: 'What came in for this invoice. Negative for a reversal.',
		}),
		text({
			label: 'Transaction ID',
			name: 'transactionId',
			example: '26400123',
			// A line with no ID is known by the mark that Match gives all of its items.
			default: "={{ $json.transactionId ?? $json.matchId?.replace(/-\\d+$/, '') }}",
			description: "The statement's ID for the line, or a name of your own for it",
		}),
		optionalText({
			label: 'Date',
			name: 'date',
			example: '2027-03-01',
			default: "={{ 'allocated' in $json ? $json.date : '' }}",
			description: 'The day of the line on the statement',
		}),
		optionalText({
			label: 'Amount of Whole Line',
			name: 'lineAmount',
			example: '2500',
			default: "={{ 'allocated' in $json ? $json.amount : '' }}",
			description: 'Where one line pays several invoices. No more than this is recorded from it.',
		}),
		optionalText({
			label: 'Written Off',
			name: 'writtenOff',
			example: '0.50',
			default: '={{ ($json.writtenOff ?? 0) + ($json.discount ?? 0) }}',
			description: 'What you no longer ask for, such as a settlement discount',
		}),
	],
	async read(input, { app }) {
		const credit = creditOnAccount(input);
		if (credit) return credit;
		const reference = input.get('uniqueReference', parseReference);
		const receipt = receiptIn(input);
		const register = requiredRegister(input.context, app);
		const name = pageRowName(app, reference);
		const before = await readPage(register, await register.find(name));
		if (!before) throw noSuchPage(reference);

		if (!earlier(before, receipt)) await claimShare(register, before, receipt);
		const { page = before, written } = await changePage(register, name, (now) =>
			recording(now, receipt),
		);
		await watchIfOverpaid(register, page);
		const kept = earlier(page, receipt)?.amount;
		if (kept !== receipt.amount)
			input.warn(
				`Transaction ${receipt.transactionId} stays on "${reference}" as it was recorded, with ${amountText(kept)}.`,
			);
		const { transactionId } = receipt;
		return {
			...pageItem(app, page),
			added: { recorded: true, repeat: !written, transactionId, ...overpaidKeys(page) },
		};
	},
};
