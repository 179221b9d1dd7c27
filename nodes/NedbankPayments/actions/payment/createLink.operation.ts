import { linkMaker, linkNotice, linkOptions } from '../../../shared/approvals/link';
import { amountField, uniqueReferenceField } from '../../../shared/descriptions/commonFields';
import { optionalText, text, toggle } from '../../../shared/descriptions/fields';
import { identify, type MoneyOperation } from '../../../shared/money/instruction';
import type { Result } from '../../../shared/operation/types';
import { consentPath, kindNamed } from '../../../shared/payments/kinds';
import { fetchConsent, referenceIn, termsOf } from '../../../shared/payments/payment';
import { isPaid } from '../../../shared/values/paymentStatus';
import { dataOf, numberAt, textAt, valueAt } from '../../../shared/values/records';
import { forKinds, kindFields } from '../../fields';
import { consentBody } from '../../link/consentBody';
import { partyOptions, payeeFields } from '../../link/parties';
import { checkNotPast, scheduleFields } from '../../link/schedule';
import { standardOptions } from '../../link/standardOptions';

/** A standing order's payments can differ, and a maximum must hold for each. */
function largestAmount(initiation: unknown): number | undefined {
	const amounts = ['Instructed', 'FirstPayment', 'RecurringPayment', 'FinalPayment'].map(
		(name) => numberAt(initiation, `${name}Amount.Amount`) ?? 0,
	);
	return Math.max(...amounts, numberAt(initiation, 'ControlSum') ?? 0) || undefined;
}

export const createLink: MoneyOperation = {
	value: 'createLink',
	name: 'Create Link',
	action: 'Create payment link',
	description: 'Get a link at which the payer approves one payment at the bank',
	approvedByPerson: true,
	fields: [
		...kindFields,
		...forKinds(({ reach }) => reach !== 'file', {
			...amountField,
			description: 'In rand, unless you set a currency. "R1 250,50" and "R 1,250.50" work too.',
		}),
		...forKinds(
			({ reach }) => reach === 'international',
			text({
				label: 'Currency',
				name: 'currency',
				example: 'EUR',
				description: "The three-letter code of the amount's currency",
			}),
		),
		...payeeFields,
		...scheduleFields,
		...forKinds(
			({ reach }) => reach === 'file',
			text({
				label: 'Input Binary Field',
				name: 'binaryPropertyName',
				example: 'data',
				description: 'The input field that holds the payment file',
				default: 'data',
			}),
			text({
				label: 'File Type',
				name: 'fileType',
				example: 'UK.OBIE.pain.001.001.08',
				description: "The bank's name for the file's format",
				default: 'UK.OBIE.pain.001.001.08',
			}),
		),
		uniqueReferenceField,
		linkNotice,
	],
	options: [
		...linkOptions,
		...partyOptions,
		...standardOptions,
		...forKinds(
			({ reach }) => reach === 'domestic',
			optionalText({
				label: 'Currency',
				name: 'currency',
				example: 'ZAR',
				description: 'Rand if not set',
			}),
		),
		...forKinds(
			({ hasFundsCheck }) => hasFundsCheck,
			toggle({
				label: 'Check Funds First',
				name: 'checkFunds',
				description:
					'Whether to ask the bank, after the payer approves, if the money is there, and to stop if it is not',
			}),
		),
	],

	async plan(input, bank) {
		const kind = kindNamed(input.choice('kind'));
		const identity = identify(input, bank, `payment.${kind.name}`);
		const { reference, keys } = identity;
		const file = kind.reach === 'file' ? await input.file('binaryPropertyName') : undefined;
		const body = consentBody(input, kind, identity, file);
		const initiation = valueAt(body, 'Data.Initiation');
		const summary = termsOf(initiation);
		const makeLink = linkMaker(input, bank.app, {
			subject: kind.name,
			flags: {
				checkFunds: kind.hasFundsCheck && input.isOn('options.checkFunds'),
				namesPayer: valueAt(initiation, 'DebtorAccount') !== undefined,
			},
			extras: referenceIn(initiation) === reference ? [] : [reference],
		});

		const send = async (): Promise<Result> => {
			const raw = dataOf(
				await bank.json({
					path: consentPath(kind),
					auth: 'payments',
					body,
					key: keys.forStep('consent'),
				}),
			);
			const { approvalUrl, consentId, expiresAt } = makeLink(raw);
			let status = textAt(raw, 'Status');
			if (file && status === 'AwaitingUpload') {
				await bank.send({
					path: `${consentPath(kind, consentId)}/file`,
					auth: 'payments',
					file,
					key: keys.forStep('file'),
					anyReply: true,
				});
				status = textAt(await fetchConsent(bank, kind, consentId), 'Data.Status');
			}
			return {
				simple: { ...summary, status, paid: isPaid(status), consentId, expiresAt },
				raw,
				added: { approvalUrl },
			};
		};
		const checkNew = (): void => checkNotPast(input, kind);
		return {
			...identity,
			repeatCheck: 'link',
			askAgain: true,
			amount: largestAmount(initiation),
			request: body,
			summary,
			checkNew,
			send,
		};
	},
};
