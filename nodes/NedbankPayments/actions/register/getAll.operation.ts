import { listFields } from '../../../shared/descriptions/commonFields';
import { dropdown, shownWhen, toggle } from '../../../shared/descriptions/fields';
import { XLSX_MIME_TYPE } from '../../../shared/files/writeXlsx';
import { registerItem } from '../../../shared/money/items';
import { requiredRegister, type Query } from '../../../shared/money/records';
import type { Input } from '../../../shared/operation/input';
import { periodFields, periodOf } from '../../../shared/operation/periodFields';
import type { ReadOperation } from '../../../shared/operation/types';
import { today } from '../../../shared/values/day';
import { badValue } from '../../../shared/values/refusal';
import { chosenOperation, FROM_1_2, kindField, olderKindField } from './common';
import { workbookOf } from './workbook';

function queryOf(input: Input): Query {
	const { from, to } = periodOf(input);
	const outcome = input.choice('outcome');
	const operation = chosenOperation(input) ?? chosenOperation(input, 'options.paymentOperation');
	if (outcome === 'paid') return { from, to, operation, paid: true };
	return {
		from,
		to,
		operation,
		outcome: outcome === 'all' ? undefined : (outcome as Query['outcome']),
	};
}

export const getAllRows: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many payments from register',
	description: 'List what was sent, not sent or is unknown, by all workflows, newest first',
	fields: [
		...listFields,
		...periodFields,
		dropdown({
			label: 'Outcome',
			name: 'outcome',
			choices: {
				all: 'Any',
				unknown: 'Unknown',
				sent: 'Sent',
				paid: 'Sent and Confirmed as Paid',
				notSent: 'Not Sent',
				filed: 'Written to an Import File',
			},
			description: 'Unknown payments need a person to look at the statement',
		}),
		...olderKindField,
	],
	options: [
		...shownWhen(FROM_1_2, kindField),
		toggle({
			label: 'Give as Workbook',
			name: 'asWorkbook',
			description:
				'Whether to give one item with a workbook for an auditor: the payments, and all that happened to each',
		}),
	],
	async read(input, bank) {
		const register = requiredRegister(input.context, bank.app);
		const { limit } = input;
		if (!input.isOn('options.asWorkbook'))
			return (await register.list(queryOf(input), limit)).map(registerItem);

		const payments = await register.list(queryOf(input), limit + 1);
		if (payments.length > limit) {
			throw badValue(
				`There are more payments than the 'Limit' of ${limit}, so the workbook would be incomplete`,
				"Turn on 'Return All'.",
			);
		}
		const fileName = `payment-register-${today()}.xlsx`;
		const spreadsheet = await input.attach(
			{ bytes: workbookOf(payments), type: XLSX_MIME_TYPE },
			fileName,
		);
		const record = { count: payments.length, fileName };
		return { simple: record, raw: record, binary: { spreadsheet } };
	},
};
