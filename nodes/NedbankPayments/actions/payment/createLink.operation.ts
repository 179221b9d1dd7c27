import { linkNotice, linkOptions } from '../../../shared/approvals/link';
import { amountField, uniqueReferenceField } from '../../../shared/descriptions/commonFields';
import { optionalText, text, toggle } from '../../../shared/descriptions/fields';
import { identify, type MoneyOperation } from '../../../shared/money/instruction';
import { kindNamed } from '../../../shared/payments/kinds';
import { folded, forKinds, kindFields, showAllOption } from '../../fields';
import { linkInstruction } from '../../link/instruction';
import { partyOptions, payeeFields, payerIdOptions } from '../../link/parties';
import { scheduleFields } from '../../link/schedule';
import { standardOptions } from '../../link/standardOptions';

export const createLink: MoneyOperation = {
	value: 'createLink',
	name: 'Create Link',
	action: 'Create payment link',
	description: 'Get paid: make a link at which the payer approves one payment to you',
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
		toggle({
			label: 'Replace Unpaid Link',
			name: 'replaceUnpaid',
			description:
				'Whether a new amount or account under the same reference gives a new link, and ends the unpaid one. It needs the payment register.',
		}),
		showAllOption,
		...payerIdOptions,
		...partyOptions,
		...standardOptions,
		...forKinds(
			({ reach }) => reach === 'domestic',
			...folded(
				optionalText({
					label: 'Currency',
					name: 'currency',
					example: 'ZAR',
					description: 'Rand if not set',
				}),
			),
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
		const file = kind.reach === 'file' ? await input.file('binaryPropertyName') : undefined;
		return linkInstruction(input, bank, kind, identity, file);
	},
};
