import { count, optionalText } from '../../../shared/descriptions/fields';
import type { ItemInput } from '../../../shared/operation/input';
import { parseLevel } from '../../../shared/values/amount';
import { badValue } from '../../../shared/values/refusal';
import { parseExact, quoted, wholeNumber } from '../../../shared/values/text';
import { ignoreColumnsOption } from '../../ignoreColumns';
import type { ListOperation } from '../../operation';
import { dateOrderOption } from './dateOrder';
import { bookedLines, type Line } from './lines';
import { cashBookIn } from './reconciling/cashBook';
import { earlierIn, isReconciliation } from './reconciling/earlier';
import { pageOf, titleOf, verdictOf } from './reconciling/page';
import { periodOf, reconcile } from './reconciling/reconcile';
import { fileFieldOption } from './secondInput';
import { transactionsIn } from './transactions';

const DAYS_APART = 7;
const MOST_DAYS_APART = 60;

function chosenAccounts(all: Line[][], input: ItemInput): Line[][] {
	if (all.length === 0) {
		throw badValue(
			'The first input has no booked transactions, so there is nothing to reconcile',
			'Connect Statement → Read to it. If its lines are still provisional, download the statement again once they are final.',
		);
	}
	const wanted = input.optional('options.accountNumber', parseExact);
	const bare = (number: string | null): string => number?.replace(/^0+|[ -]/g, '') ?? '';
	const accounts = all.filter(([{ accountId }]) => !wanted || bare(accountId) === bare(wanted));
	const names = all.map(([{ accountId, currency }]) => `${accountId ?? 'no number'} (${currency})`);
	const advice = `The statements are of: ${names.join(', ')}. Under 'Options', set 'Account Number' to that of the cash book.`;
	if (accounts.length === 0)
		throw badValue(`No statement is of the account ${quoted(wanted)}`, advice);
	if (accounts.some(([{ currency }]) => currency !== accounts[0][0].currency))
		throw badValue('The statements are in more than one currency', advice);
	return accounts;
}

export const reconcileStatement: ListOperation = {
	value: 'reconcile',
	name: 'Reconcile',
	action: 'Reconcile statement',
	description:
		'Hold a statement against the cash book, find missing days, and make the page to sign',
	inputs: ['Transactions', 'Cash Book'],
	options: [
		optionalText({
			label: 'Account Number',
			name: 'accountNumber',
			example: '1009427726',
			description: 'If the statements are of several accounts, the one that the cash book is for',
		}),
		optionalText({
			label: 'Cash Book Balance',
			name: 'bookBalance',
			example: '1250.50',
			description: "The cash book's balance after its last line, if it does not show one",
		}),
		dateOrderOption,
		count({
			label: 'Days Apart',
			name: 'daysApart',
			min: 0,
			default: DAYS_APART,
			max: MOST_DAYS_APART,
			description: "How far a line's date in the cash book may be from the bank's",
		}),
		fileFieldOption('the cash book'),
		ignoreColumnsOption,
	],
	async run([items, bookItems = []], input) {
		const days = input.optional('options.daysApart', wholeNumber(0, MOST_DAYS_APART)) ?? DAYS_APART;
		const givenBalance = input.optional('options.bookBalance', parseLevel);
		const booked = bookedLines(
			transactionsIn(items.map((item) => (isReconciliation(item) ? { json: {} } : item))),
		);
		const accounts = chosenAccounts(booked.accounts, input);
		const lines = accounts.flat();
		const earlier = earlierIn([...items, ...bookItems], periodOf(lines)[1]);
		const rows = bookItems.map((item) => (isReconciliation(item) ? undefined : item));
		const book = await cashBookIn(rows, input, lines, lines[0].currency);
		const result = reconcile(
			accounts,
			{ ...book, balance: givenBalance ?? book.balance },
			days,
			earlier,
		);

		const messages = result.gaps.map(({ message }) => message);
		for (const warning of [...messages, ...result.notes, ...booked.warnings]) input.warn(warning);
		const { balanced, gaps, notes, ...figures } = result;
		const html = pageOf(result);
		const json = {
			balanced,
			title: titleOf(result),
			summary: verdictOf(result),
			...figures,
			gaps,
			missingDays: [...new Set(gaps.flatMap(({ missingDays }) => missingDays))].sort(),
			notes: [...notes, ...booked.warnings],
			html,
		};
		const page = { bytes: Buffer.from(html), type: 'text/html' };
		const data = await input.attach(page, `reconciliation-${result.to}.html`);
		return [[{ json, binary: { data }, pairedItem: lines.map(({ index }) => ({ item: index })) }]];
	},
};
