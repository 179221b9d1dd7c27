import { optionalText, text } from '../../../shared/descriptions/fields';
import { registerItem, summaryOf } from '../../../shared/money/items';
import { outcomeOf, type Payment } from '../../../shared/money/payment';
import { requiredRegister } from '../../../shared/money/records';
import type { ReadOperation } from '../../../shared/operation/types';
import { wasUndone } from '../../../shared/values/paymentStatus';
import { badValue } from '../../../shared/values/refusal';
import { parseReference, textOfAtMost } from '../../../shared/values/text';
import { adviceFor } from './advice';
import {
	chosenOperation,
	olderKindField,
	onlyPayment,
	paymentsFor,
	referenceField,
} from './common';

/** These pay nobody: they take something back, hold money, or move points. */
const NOT_A_PAYMENT = /^rewards\.|\.(reverse|reserve)$|^voucher\.refund$|^wallet\.create$/;

function checkAdvisable(row: Payment): void {
	const refuse = (why: string, advice: string): never => {
		throw badValue(`There is no advice for "${row.reference}": ${why}`, advice);
	};
	if (NOT_A_PAYMENT.test(row.operation))
		refuse('it is not a payment to anyone', 'Ask for the advice of a payment.');
	if (row.partOf)
		refuse(
			`it is one of the bills that "${row.partOf}" settles`,
			`Ask for the advice of "${row.partOf}".`,
		);
	if (outcomeOf(row) !== 'sent' || wasUndone(row.status))
		refuse('it is not known to be paid or on its way', summaryOf(row));
	if (row.mismatch)
		refuse("the bank's answer names another sum", 'Look at the statement, and ask the bank.');
}

export const getAdvice: ReadOperation = {
	value: 'getAdvice',
	name: 'Get Payment Advice',
	action: 'Get payment advice',
	description: 'Make a printable page and a mail text that tell a supplier about a payment',
	fields: [
		referenceField,
		text({
			label: 'Your Business Name',
			name: 'senderName',
			example: 'Protea Trading',
			description: 'Who the advice is from',
		}),
		...olderKindField,
	],
	options: [
		optionalText({
			label: 'Message',
			name: 'message',
			example: 'Questions? Write to accounts@example.com.',
			description: 'Your own words, shown above the details',
		}),
	],
	async read(input, bank) {
		const reference = input.get('uniqueReference', parseReference);
		const sender = input.get('senderName', textOfAtMost(140));
		const message = input.optional('options.message', textOfAtMost(1000));
		const register = requiredRegister(input.context, bank.app);
		const row = onlyPayment(
			await paymentsFor(register, reference, chosenOperation(input)),
			reference,
		);
		if (!row) {
			throw badValue(
				`The register has no payment with the 'Unique Reference' "${reference}"`,
				'Check the reference. Register → Get Many lists what the register knows.',
			);
		}
		checkAdvisable(row);
		const advice = adviceFor(row, sender, message);
		const file = { bytes: Buffer.from(advice.html), type: 'text/html' };
		const fileName = `payment-advice-${row.reference.replace(/[^\w-]+/g, '-')}.html`;
		const { reference: uniqueReference, paid, amount, payeeName } = row;
		return {
			simple: { ...advice, uniqueReference, paid, amount, payeeName },
			raw: { ...advice, ...registerItem(row).raw },
			binary: { advice: await input.attach(file, fileName) },
		};
	},
};
