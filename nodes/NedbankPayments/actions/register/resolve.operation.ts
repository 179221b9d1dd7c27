import { dropdown, notice, optionalText } from '../../../shared/descriptions/fields';
import { identityOf } from '../../../shared/money/instruction';
import type { Changes, RegisterRow } from '../../../shared/money/register/columns';
import { rowNameOf } from '../../../shared/money/register/entries';
import { isBeingSent } from '../../../shared/money/register/heartbeat';
import {
	registerItem,
	RESOLVED_BOOKED,
	RESOLVED_NOT_BOOKED,
	summaryOf,
} from '../../../shared/money/register/items';
import { keptChanging } from '../../../shared/money/register/refusals';
import { requiredRegister, type Register } from '../../../shared/money/register/Register';
import { isTool } from '../../../shared/operation/errors';
import type { ReadOperation } from '../../../shared/operation/types';
import { localTime } from '../../../shared/values/day';
import { badValue } from '../../../shared/values/refusal';
import { parseReference, textOfAtMost } from '../../../shared/values/text';
import { chosenOperation, kindField, onlyRow, referenceField, rowsFor } from './common';

function changesFor(isBooked: boolean, note: string | null, row?: RegisterRow): Changes {
	const now = localTime(Date.now());
	// A statement is a person's evidence, not the bank's answer, so this never says "paid".
	const both = { note, resolvedAt: now, paid: false, followUp: null, answer: null };
	if (!isBooked) {
		const stage = row?.pageId ? 'open' : 'free';
		return { ...both, stage, status: RESOLVED_NOT_BOOKED, sentAt: null };
	}
	return { ...both, stage: 'answered', status: RESOLVED_BOOKED, sentAt: row?.sentAt ?? now };
}

function needsResolving({ outcome }: RegisterRow): boolean {
	return outcome === 'unknown' || outcome === 'filed';
}

async function checkResolvable(register: Register, row: RegisterRow): Promise<void> {
	if (!needsResolving(row)) {
		throw badValue(
			`"${row.uniqueReference}" is not unknown, so there is nothing to resolve`,
			summaryOf(row),
		);
	}
	if (!(await isBeingSent(register, row))) return;
	throw badValue(
		`"${row.uniqueReference}" is being sent by a run at this moment`,
		'Wait until that run has ended, and then look at it again with Register → Get.',
	);
}

export const resolveRow: ReadOperation = {
	value: 'resolve',
	name: 'Resolve',
	action: 'Resolve unknown payment in register',
	description: 'Record that a payment whose outcome is unknown was, or was not, booked',
	fields: [
		notice(
			'resolveNotice',
			'Look at the bank statement first. A payment that you record as not booked can be sent again, so never run this automatically.',
		),
		referenceField,
		dropdown({
			label: 'What You Found',
			name: 'resolution',
			choices: { booked: 'It Was Booked', notBooked: 'It Was Not Booked' },
			// Neither answer is safe to give by leaving the field alone.
			default: '',
			required: true,
			description: 'If it was booked, it is never sent again. If not, the next run sends it.',
		}),
		optionalText({
			label: 'Note',
			name: 'note',
			example: 'On the statement of 3 March, checked by Thandi',
			description: 'Who looked, and what they saw. It is kept in the register.',
		}),
		kindField,
	],
	async read(input, bank) {
		if (isTool(input.context.getNode())) {
			throw badValue(
				'An AI agent may not resolve a payment',
				'A person must look at the statement, and run Register → Resolve in a Nedbank Payments node.',
			);
		}
		const reference = input.get('uniqueReference', parseReference);
		const isBooked = input.choice('resolution') === 'booked';
		const note = input.optional('note', textOfAtMost(500)) ?? null;
		const chosen = chosenOperation(input);
		const register = requiredRegister(input.context, bank.app);

		const rows = await rowsFor(register, reference, chosen);
		const row = onlyRow(rows.some(needsResolving) ? rows.filter(needsResolving) : rows);
		const operation = chosen ?? row?.operation;
		if (!operation) {
			throw badValue(
				`The register has no payment with the 'Unique Reference' "${reference}"`,
				"Check the reference. For a payment from before the register was turned on, also choose its 'Kind of Payment'.",
			);
		}
		const changes = changesFor(isBooked, note, row);
		// Retry On Fail, or running it twice, changes nothing.
		if (row && !row.isEdited && row.status === changes.status) return registerItem(row);
		if (row) await checkResolvable(register, row);

		const name = rowNameOf(identityOf(bank.app, operation, reference));
		const [resolved] = row
			? [await register.overrule(row, name, changes)]
			: await register.add([{ name, changes }]);
		if (!resolved) throw keptChanging(reference);
		return registerItem(resolved);
	},
};
