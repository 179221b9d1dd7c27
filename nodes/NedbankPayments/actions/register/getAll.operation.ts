import { listFields } from '../../../shared/descriptions/commonFields';
import { dropdown } from '../../../shared/descriptions/fields';
import { registerItem } from '../../../shared/money/register/items';
import { requiredRegister } from '../../../shared/money/register/Register';
import { visibleRows } from '../../../shared/money/register/search';
import { is, type Condition } from '../../../shared/money/register/Table';
import type { Input } from '../../../shared/operation/input';
import { periodFields, periodOf } from '../../../shared/operation/periodFields';
import type { ReadOperation } from '../../../shared/operation/types';
import { chosenOperation, kindField } from './common';

function conditionsOf(input: Input): Condition[] {
	const { from, to } = periodOf(input);
	const outcome = input.choice('outcome');
	const operation = chosenOperation(input);
	const conditions: Condition[] = [];
	if (from) conditions.push({ columnName: 'day', condition: 'gte', value: from });
	if (to) conditions.push({ columnName: 'day', condition: 'lte', value: to });
	if (outcome === 'paid') conditions.push(is('paid', true));
	else if (outcome !== 'all') conditions.push(is('outcome', outcome));
	if (operation) conditions.push(is('operation', operation));
	return conditions;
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
		kindField,
	],
	async read(input, bank) {
		const register = requiredRegister(input.context, bank.app);
		return (await visibleRows(register, conditionsOf(input), input.limit)).map(registerItem);
	},
};
