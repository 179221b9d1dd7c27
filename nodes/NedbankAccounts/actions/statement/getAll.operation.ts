import type { IDataObject } from 'n8n-workflow';

import { accountField } from '../../../shared/accounts/access';
import { Accounts, timestamps } from '../../../shared/accounts/Accounts';
import { listFields } from '../../../shared/descriptions/commonFields';
import { notice, shownWhen } from '../../../shared/descriptions/fields';
import { periodFields, periodOf } from '../../../shared/operation/periodFields';
import type { ReadOperation, Result } from '../../../shared/operation/types';
import { badSetting } from '../../../shared/transport/app';
import { collect } from '../../../shared/transport/paging';
import { at } from '../../../shared/transport/request';
import { listAt, signedAmount, textAt, timeAt } from '../../../shared/values/records';
import { parseId } from '../../../shared/values/text';

const ONLY_BUSINESS = 'The bank has statements only for business accounts';
const SWITCH = "Choose a Nedbank API credential under 'Credential'.";

function statementItem(raw: IDataObject): Result {
	const balance = (type: string): number | null =>
		signedAmount(listAt(raw, 'StatementAmount').find((one) => one.Type === type));
	const simple = {
		statementId: textAt(raw, 'StatementId'),
		from: timeAt(raw, 'StartDateTime')?.slice(0, 10) ?? null,
		to: timeAt(raw, 'EndDateTime')?.slice(0, 10) ?? null,
		openingBalance: balance('BalanceBroughtForward'),
		closingBalance: balance('BalanceCarriedForward'),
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
		const path = at`/accounts/${input.get('accountId', parseId)}/statements`;
		const listing = new Accounts(bank, true).listing(path, ['Statement'], {
			fromStatementDateTime,
			toStatementDateTime,
		});
		return await collect(bank, listing, statementItem, input.limit);
	},
};
