import type { IDataObject, INodeProperties } from 'n8n-workflow';

import {
	bankField,
	payeeAccountField,
	payeeBankField,
	payeeNameField,
} from '../../shared/descriptions/commonFields';
import { dropdown, notice, optionalText, text } from '../../shared/descriptions/fields';
import type { Input } from '../../shared/operation/input';
import type { Kind } from '../../shared/payments/kinds';
import {
	looksLikeIban,
	parseAccountNumber,
	parseBranchCode,
	parseForeignAccountNumber,
	parseIban,
	parseIdNumber,
	parseMobile,
} from '../../shared/values/identifiers';
import { parseExact, parseLine, textLike, textOfAtMost } from '../../shared/values/text';
import { folded, forKinds } from '../fields';

const SORT_CODE = 'SortCodeAccountNumber';
const parseName = textOfAtMost(350);
const BIC = /^[A-Z]{6}[A-Z\d]{2}([A-Z\d]{3})?$/;

const parsePassport = textLike(/^(?=.*\d)[A-Z\d]{6,12}$/, '0001010000089 or A01234567');

function parseBic(value: unknown): string {
	return textLike(BIC, 'DEUTDEFF')(parseLine(value).replace(/[ -]/g, ''));
}

export const payeeNotice = notice(
	'payeeNotice',
	'To get paid, the payee is you: enter your own name, bank and account. The payer chooses their account at the bank.',
);

export const payeeFields: INodeProperties[] = [
	...forKinds(({ reach }) => reach !== 'file', payeeNotice, {
		...payeeNameField,
		description: 'Your own name, as it is on the account that gets the money',
	}),
	...forKinds(
		({ reach }) => reach === 'domestic',
		{ ...payeeBankField, displayOptions: { hide: { '/options.scheme': ['IBAN'] } } },
		{
			...payeeAccountField,
			description: 'Your own account, which gets the money. Spaces are fine.',
		},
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

export const payerIdOptions = forKinds(
	({ name }) => name === 'domestic',
	optionalText({
		label: 'Payer ID Number',
		name: 'payerIdNumber',
		example: '0001010000089',
		description:
			"The payer's South African ID number or passport number, which the bank fills in on its sign-in page",
	}),
);

export const partyOptions = folded(
	...forKinds(
		({ name }) => name === 'domestic',
		optionalText({
			label: 'Payer Mobile Number',
			name: 'payerMobileNumber',
			example: '082 123 4567',
			description: "Goes to the bank with the 'Payer ID Number'",
		}),
	),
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
		description: "Goes to the bank with the 'Payer Account Number' or 'Payer ID Number'",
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
);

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

/** Nedbank's own addition to the standard, shown only for a payment in South Africa. */
export function signInOf(input: Input, { name }: Kind): IDataObject {
	const field = 'options.payerIdNumber';
	const given = name === 'domestic' ? input.optional(field, parseExact) : undefined;
	if (given === undefined) return {};
	// A passport number can be all digits, but it is never as long as an ID number that lost its zeros.
	const isPassport = /[a-z]/i.test(given) || given.replace(/\D/g, '').length <= 9;
	const mobile = input.optional('options.payerMobileNumber', parseMobile);
	return {
		UltimateDebtor: {
			SchemeName: isPassport ? 'IdentityPassportNumber' : 'IdentityCardNumber',
			Identification: input.get(field, isPassport ? parsePassport : parseIdNumber),
			Name: input.optional('options.payerName', parseName),
			ContactDetails: mobile && { MobileNumber: `+${mobile.international}` },
		},
	};
}
