import type { IDataObject } from 'n8n-workflow';

import {
	statementReferenceOption,
	uniqueReferenceField,
} from '../../../shared/descriptions/commonFields';
import { count, notice } from '../../../shared/descriptions/fields';
import {
	identify,
	statementReference,
	type MoneyOperation,
	type Try,
} from '../../../shared/money/instruction';
import type { Answer } from '../../../shared/money/answer';
import { businessRequest } from '../../../shared/payments/business';
import {
	CASHOUT,
	keyFormOf,
	orderReferences,
	SEND_VOUCHER,
} from '../../../shared/payments/vouchers';
import { onTheWire } from '../../../shared/values/amount';
import { today } from '../../../shared/values/day';
import { parseAccountNumber } from '../../../shared/values/identifiers';
import { numberAt, textAt } from '../../../shared/values/records';
import { labelled } from '../../../shared/values/refusal';
import { wholeNumber } from '../../../shared/values/text';
import { fromAccountField } from '../fields';
import { parseVoucherAmount, recipientFields, voucherAmountField } from './fields';
import { mobileFormOption, namingMobileForm } from './mobileForm';
import { NAME_LENGTH, plainName } from './names';
import { orderOfOtherVersion, placeOrder } from './order';
import { cashOutBody, recipientAsTyped, recipientOf } from './requests';

const USUAL_DAYS = 7;

export const sendVoucher: MoneyOperation = {
	value: 'send',
	name: 'Send',
	action: 'Send cash voucher',
	description:
		'Send cash to a mobile number, to be drawn at an ATM or shop. Nobody is asked to approve.',
	fields: [
		fromAccountField,
		voucherAmountField,
		...recipientFields,
		uniqueReferenceField,
		notice(
			'smsNotice',
			"The bank texts the PIN to the recipient only if you asked for that when you signed up. If you did not, pass it on yourself: Cash Voucher → Get has 'Include PIN'.",
		),
	],
	options: [
		mobileFormOption,
		{
			...statementReferenceOption,
			description:
				"What your own statement shows, in letters, digits and hyphens. The 'Unique Reference' if not set.",
		},
		count({
			label: 'Valid for (Days)',
			name: 'validDays',
			min: 1,
			default: USUAL_DAYS,
			max: 365,
			description: 'How long the recipient has to draw the cash',
		}),
	],
	plan(input, bank) {
		const identity = identify(input, bank, SEND_VOUCHER);
		const { keys } = identity;
		const amount = input.get('amount', parseVoucherAmount);
		const [recipient, asTyped] = [recipientOf(input), recipientAsTyped(input)];
		const typedReference = statementReference(input, identity, NAME_LENGTH);
		const payer = {
			SchemeName: 'account',
			Identification: input.get('fromAccountNumber', parseAccountNumber),
			Name: labelled('Statement Reference', () => plainName(typedReference)),
			SecondaryIdentification: '1',
		};
		const initiation = {
			InstructedAmount: onTheWire(amount),
			DebtorAccount: payer,
			CreditorAccount: recipient,
		};
		const days = input.optional('options.validDays', wholeNumber(1, 365)) ?? USUAL_DAYS;
		const ownForm = keyFormOf(input.version);
		// The bank answers a repeated `OrderCreateReference` with the earlier order.
		const bodyFor = (OrderCreateReference: string): IDataObject => {
			const risk = { OrderCreateReference, OrderDateTime: today() };
			return cashOutBody(initiation, risk, keys.instructionId, days);
		};
		const sum = { amount: amount.value, currency: amount.currency };
		const summary = {
			...sum,
			recipientName: recipient.Name,
			mobileNumber: asTyped.Identification,
			statementReference: payer.Name,
		};

		const send = async ({ keyForm = ownForm }: Try): Promise<Answer> => {
			const [reference, otherReference] = orderReferences(keys, keyForm);
			const earlier = await orderOfOtherVersion(bank, otherReference);
			const request = businessRequest(
				`${CASHOUT}/orders`,
				bodyFor(reference),
				keys.forStep('send'),
			);
			const { simple, raw } = earlier ?? (await placeOrder(bank, request));
			const { paid, status, orderId } = simple;
			return {
				simple: { paid, status: status ?? 'Accepted', ...summary, orderId },
				raw,
				added: earlier && { repeat: true },
				answered: { amount: numberAt(simple, 'amount'), currency: textAt(simple, 'currency') },
			};
		};
		return {
			...identity,
			repeatCheck: 'always',
			keyForm: ownForm,
			amount: amount.value,
			terms: { ...sum, from: payer.Identification, to: asTyped.Identification },
			payeeName: recipient.Name,
			statementReference: payer.Name,
			request: bodyFor(orderReferences(keys, ownForm)[0]),
			details: {
				...initiation,
				DebtorAccount: { ...payer, Name: typedReference },
				CreditorAccount: asTyped,
			},
			summary,
			send: async (thisTry) => await namingMobileForm(input, async () => await send(thisTry)),
		};
	},
};
