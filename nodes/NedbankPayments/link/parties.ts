import type { IDataObject, INodeProperties } from 'n8n-workflow';

import {
	bankField,
	payeeAccountField,
	payeeBankField,
	payeeNameField,
} from '../../shared/descriptions/commonFields';
import { dropdown, optionalText, text } from '../../shared/descriptions/fields';
import type { Input } from '../../shared/operation/input';
import type { Kind } from '../../shared/payments/kinds';
import {
	looksLikeIban,
	parseAccountNumber,
	parseBranchCode,
	parseForeignAccountNumber,
	parseIban,
} from '../../shared/values/identifiers';
import { parseLine, textLike, textOfAtMost } from '../../shared/values/text';
import { forKinds } from '../fields';

const SORT_CODE = 'SortCodeAccountNumber';
const parseName = textOfAtMost(350);
const BIC = /^[A-Z]{6}[A-Z\d]{2}([A-Z\d]{3})?$/;

function parseBic(value: unknown): string {
	return textLike(BIC, 'DEUTDEFF')(parseLine(value).replace(/[ -]/g, ''));
}

export const payeeFields: INodeProperties[] = [
	...forKinds(({ reach }) => reach !== 'file', payeeNameField),
	...forKinds(
		({ reach }) => reach === 'domestic',
		{ ...payeeBankField, displayOptions: { hide: { '/options.scheme': ['IBAN'] } } },
		payeeAccountField,
	),
	...forKinds(
		({ reach }) => reach === 'international',
		text({
			label: 'Payee IBAN or Account Number',
			name: 'payeeIban',
			example: 'DE89 3704 0044 0532 0130 00',
			description: 'The account that gets the money',
		}),
		optionalText({
			label: 'Payee Bank SWIFT Code',
			name: 'payeeBic',
			example: 'DEUTDEFF',
			description: 'Also called BIC. It is needed unless you give an IBAN.',
		}),
	),
];

export const partyOptions: INodeProperties[] = [
	optionalText({
		label: 'Payer Account Number',
		name: 'payerAccountNumber',
		example: '1009427726',
		description: 'Pay only from this account or IBAN. Without it, the payer chooses.',
	}),
	{
		...bankField('Payer Bank', 'payerBranchCode'),
		required: false,
		description: "The bank of the 'Payer Account Number'. Nedbank if not set.",
	},
	optionalText({
		label: 'Payer Name',
		name: 'payerName',
		example: 'Karoo Farm Supplies',
		description: "The name on the 'Payer Account Number'",
	}),
	optionalText({
		label: 'Scheme Prefix',
		name: 'schemePrefix',
		example: 'UK.OBIE.',
		description:
			'For other banks on the Open Banking standard, which put this before scheme names. Nedbank uses none.',
	}),
	...forKinds(
		({ reach }) => reach === 'domestic',
		dropdown({
			label: 'Scheme',
			name: 'scheme',
			choices: { [SORT_CODE]: 'Branch Code and Account Number', IBAN: 'IBAN' },
			description: "What the 'Payee Account Number' is",
		}),
	),
];

function scheme(input: Input, name: string): string {
	return `${input.optional('options.schemePrefix', parseLine) ?? ''}${name}`;
}

function ibanAccount(input: Input, field: string): IDataObject {
	return { SchemeName: scheme(input, 'IBAN'), Identification: input.get(field, parseIban) };
}

function localAccount(input: Input, branchCode: string, field: string): IDataObject {
	const number = input.get(field, parseAccountNumber);
	return {
		SchemeName: scheme(input, SORT_CODE),
		Identification: branchCode + number,
		SecondaryIdentification: number,
	};
}

function foreignPayee(input: Input, Name: string): IDataObject {
	const isIban = input.get('payeeIban', looksLikeIban);
	const bic = isIban ? input.optional('payeeBic', parseBic) : input.get('payeeBic', parseBic);
	const account = isIban
		? ibanAccount(input, 'payeeIban')
		: {
				SchemeName: scheme(input, 'BBAN'),
				Identification: input.get('payeeIban', parseForeignAccountNumber),
			};
	return {
		CreditorAccount: { ...account, Name },
		...(bic && { CreditorAgent: { SchemeName: scheme(input, 'BICFI'), Identification: bic } }),
	};
}

export function payeeOf(input: Input, { reach }: Kind): IDataObject {
	const Name = input.get('payeeName', parseName);
	if (reach === 'international') return foreignPayee(input, Name);
	const account =
		input.optionalChoice('options.scheme') === 'IBAN'
			? ibanAccount(input, 'payeeAccountNumber')
			: localAccount(input, input.get('payeeBranchCode', parseBranchCode), 'payeeAccountNumber');
	return { CreditorAccount: { ...account, Name } };
}

export function payerOf(input: Input): IDataObject {
	const field = 'options.payerAccountNumber';
	const isIban = input.optional(field, looksLikeIban);
	if (isIban === undefined) return {};
	const account = isIban
		? ibanAccount(input, field)
		: localAccount(
				input,
				input.optional('options.payerBranchCode', parseBranchCode) ?? '198765',
				field,
			);
	return { DebtorAccount: { ...account, Name: input.optional('options.payerName', parseName) } };
}
