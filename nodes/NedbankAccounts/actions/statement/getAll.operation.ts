import type { IDataObject } from 'n8n-workflow';

import { accountField } from '../../../shared/accounts/access';
import { Accounts, timestamps } from '../../../shared/accounts/Accounts';
import { isOfType } from '../../../shared/accounts/balances';
import { withAccount } from '../../../shared/accounts/named';
import { listFields } from '../../../shared/descriptions/commonFields';
import { notice, shownWhen } from '../../../shared/descriptions/fields';
import { periodFields, periodOf } from '../../../shared/operation/periodFields';
import type { ReadOperation, Result } from '../../../shared/operation/types';
import { badSetting } from '../../../shared/transport/app';
import { collect } from '../../../shared/transport/paging';
import { at } from '../../../shared/transport/request';
import { eventTimeAt, listAt, signedAmount, textAt } from '../../../shared/values/records';

const ONLY_BUSINESS = 'The bank has statements only for business accounts';
const SWITCH = "Choose a Nedbank API credential under 'Credential'.";

/** The bank's own names first, then the standard's. */
const OPENING = [
	'BalanceBroughtForward',
	'StartingBalance',
	'OpeningBalance',
	'PreviousClosingBalance',
];
const CLOSING = ['BalanceCarriedForward', 'ClosingBalance'];

/** A statement that runs to midnight in UTC still ends on the day that is written. */
function dayOfBound(raw: IDataObject, key: string): string | null {
	const day = eventTimeAt(raw, key)?.slice(0, 10) ?? null;
	const atMidnight = /^(\d{4}-\d\d-\d\d)[T ](23:59|00:00)/.exec(textAt(raw, key) ?? '');
	return day && atMidnight ? atMidnight[1] : day;
}

function statementItem(raw: IDataObject): Result {
	const amounts = listAt(raw, 'StatementAmount');
	const balance = (types: string[]): number | null =>
		types
			.map((type) => signedAmount(amounts.find((one) => isOfType(one, type))))
			.find((amount) => amount !== null) ?? null;
	const simple = {
		statementId: textAt(raw, 'StatementId'),
		from: dayOfBound(raw, 'StartDateTime'),
		to: dayOfBound(raw, 'EndDateTime'),
		openingBalance: balance(OPENING),
		closingBalance: balance(CLOSING),
		currency: textAt(raw, 'StatementAmount.Amount.Currency'),
		reference: textAt(raw, 'StatementReference'),
		type: textAt(raw, 'Type'),
		accountId: textAt(raw, 'AccountId'),
	};
	return { simple, raw };
}

export const getStatements: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many statements',
	description: "List a business account's statements with their opening and closing balances",
	fields: [
		...shownWhen(
			{ authentication: ['oAuth2'] },
			notice('businessNotice', `${ONLY_BUSINESS}. ${SWITCH}`),
		),
		accountField,
		...periodFields,
		...listFields,
	],
	async read(input, bank) {
		if (input.given('authentication') !== 'business') throw badSetting(ONLY_BUSINESS, SWITCH);
		const [fromStatementDateTime, toStatementDateTime] = timestamps(periodOf(input));
		const accounts = new Accounts(bank, true);
		const identify = (row: IDataObject): string => JSON.stringify(row);
		const found = await withAccount(input, accounts, async (id) => {
			const listing = accounts.listing(at`/accounts/${id}/statements`, ['Statement'], {
				fromStatementDateTime,
				toStatementDateTime,
			});
			return await collect(bank, { ...listing, identify }, statementItem, input.limit);
		});
		for (const { simple, raw } of found) {
			const wanted = [
				'from',
				'openingBalance',
				'closingBalance',
				...(raw.EndDateTime ? ['to'] : []),
			];
			const unread = wanted.filter((key) => simple[key] === null).join(', ');
			if (!unread) continue;
			bank.warn(
				`Statement ${String(simple.statementId)} has no readable ${unread}. Turn off 'Simplify' to see what the bank sent.`,
			);
		}
		return found;
	},
};
