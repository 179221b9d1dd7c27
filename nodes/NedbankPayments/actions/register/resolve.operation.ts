import {
	dropdown,
	notice,
	optionalText,
	shownWhen,
	toggle,
} from '../../../shared/descriptions/fields';
import type { Finding } from '../../../shared/money/events';
import { identityOf } from '../../../shared/money/instruction';
import { registerItem, summaryOf } from '../../../shared/money/items';
import { environmentOfFiles } from '../../../shared/money/live';
import { outcomeOf, plainReference, TRANSFER, type Payment } from '../../../shared/money/payment';
import {
	keptChanging,
	requiredRegister,
	subjectOf,
	type Register,
} from '../../../shared/money/records';
import { isTool } from '../../../shared/operation/errors';
import type { ReadOperation } from '../../../shared/operation/types';
import { badValue, type Refusal } from '../../../shared/values/refusal';
import { parseReference, textOfAtMost } from '../../../shared/values/text';
import {
	chosenOperation,
	FROM_1_2,
	kindField,
	olderKindField,
	onlyPayment,
	paymentsFor,
	referenceField,
} from './common';

/** A long sheet looks for its rows as a payment list writes them. */
function asListed(reference: string): string {
	return /\/\d{5,}$/.test(reference) ? plainReference(reference) : reference;
}

function needsResolving(payment: Payment): boolean {
	return ['unknown', 'filed'].includes(outcomeOf(payment)) || payment.mismatch !== null;
}

/** A reference that served a payment and its refund means the one of them that waits for a person. */
function likeliest(payments: Payment[]): Payment[] {
	const isOneReference =
		new Set(payments.map(({ reference }) => reference.toUpperCase())).size === 1;
	return isOneReference && payments.some(needsResolving)
		? payments.filter(needsResolving)
		: payments;
}

async function checkNotHeld(register: Register, payment: Payment): Promise<void> {
	if (!(await register.isHeld(payment))) return;
	throw badValue(
		`"${payment.reference}" is being sent by a run at this moment`,
		'Wait until that run has ended, and then look at it again with Register → Get.',
	);
}

function nothingToResolve(payment: Payment): Refusal {
	const { reference, partOf } = payment;
	if (partOf) {
		return badValue(
			`"${reference}" is one of the bills that the payment "${partOf}" settles`,
			`Resolve "${partOf}", and its bills follow.`,
		);
	}
	return badValue(
		`"${reference}" is not unknown, so there is nothing to resolve`,
		`${summaryOf(payment)} If the money has come back since, choose It Came Back under 'What You Found'.`,
	);
}

export const resolveRow: ReadOperation = {
	value: 'resolve',
	name: 'Resolve',
	action: 'Resolve unknown payment in register',
	description:
		'Record that a payment was booked, was not, or came back. Run it again to correct a slip.',
	fields: [
		notice(
			'resolveNotice',
			'Look at the bank statement first. A payment that you record as not booked can be sent again, so never run this automatically.',
		),
		referenceField,
		dropdown({
			label: 'What You Found',
			name: 'resolution',
			choices: {
				booked: 'It Was Booked',
				notBooked: 'It Was Not Booked',
				returned: 'It Came Back',
			},
			// No answer is safe to give by leaving the field alone.
			default: '',
			required: true,
			description: 'If it was booked, it is not sent again. Otherwise the next run sends it.',
		}),
		optionalText({
			label: 'Note',
			name: 'note',
			example: 'On the statement of 3 March, checked by Thandi',
			description: 'Who looked, and what they saw. It is kept in the register.',
		}),
		...olderKindField,
		...shownWhen(
			FROM_1_2,
			toggle({
				label: 'From Before the Register',
				name: 'isFromBefore',
				description: 'Whether it was sent while the register was off, so that it has no row yet',
			}),
			...shownWhen({ isFromBefore: [true] }, kindField),
		),
	],
	async read(input, { app }) {
		if (isTool(input.context.getNode())) {
			throw badValue(
				'An AI agent may not resolve a payment',
				'A person must look at the statement, and run Register → Resolve in a Nedbank Payments node.',
			);
		}
		const reference = input.get('uniqueReference', parseReference);
		const finding = input.choice('resolution') as Finding;
		const note = input.optional('note', textOfAtMost(500)) ?? null;
		const chosen = chosenOperation(input);
		const register = requiredRegister(input.context, app);

		const seen = onlyPayment(likeliest(await paymentsFor(register, reference, chosen)), reference);
		const subject = seen ?? (chosen && subjectOf(identityOf(app, chosen, asListed(reference))));
		if (!subject) {
			const how =
				input.version >= 1.2 ? "turn on 'From Before the Register', and choose" : 'also choose';
			throw badValue(
				`The register has no payment with the 'Unique Reference' "${reference}"`,
				`Check the reference. For a payment from before the register was turned on, ${how} its 'Kind of Payment'.`,
			);
		}
		if (seen) await checkNotHeld(register, seen);

		const { payment, written } = await register.report(subject, (now) => {
			// The person spoke of what they saw, and a run has taken it since.
			if (now.sequence !== (seen?.sequence ?? 0) && now.stage === 'sending')
				throw keptChanging(reference);
			return { type: 'resolve', finding, note };
		});
		// With the sandbox's address, it was either a test or in a real file, so it is recorded for both.
		const environment = environmentOfFiles(app);
		if (!seen && chosen === TRANSFER && subject.environment === 'test' && environment === 'live')
			await register.report({ ...subject, environment }, { type: 'resolve', finding, note });
		// Retry On Fail, or a statement that says the same, changes nothing.
		const isAgreed = finding === 'booked' && outcomeOf(payment) === 'sent' && !payment.partOf;
		if (written || isAgreed) return registerItem(payment);
		throw nothingToResolve(payment);
	},
};
