import { randomUUID } from 'node:crypto';
import type { IDataObject } from 'n8n-workflow';

import { bankField } from '../../../shared/descriptions/commonFields';
import { count, dropdown, optionalText, text, toggle } from '../../../shared/descriptions/fields';
import { bankNameOf, bankNameOption } from '../../../shared/operation/bankName';
import type { Input } from '../../../shared/operation/input';
import type { ReadOperation } from '../../../shared/operation/types';
import { at } from '../../../shared/transport/request';
import {
	parseAccountNumber,
	parseBranchCode,
	parseIdNumber,
	parseMobile,
} from '../../../shared/values/identifiers';
import { dataOf } from '../../../shared/values/records';
import { badValue } from '../../../shared/values/refusal';
import { isBlank, parseExact, parseLine, wholeNumber } from '../../../shared/values/text';
import { BUSINESS_HEADERS, businessRequest } from '../../../shared/payments/business';
import { findingsOf, isCompleted, isUnderWay } from './findings';

const VERIFY = '/bank-verification/v1/verify/account';
const USUAL_SECONDS = 60;
const MOST_SECONDS = 900;
const PERSON = 'RSAIDENTITY';
const REGISTRATION_NUMBER = /^(C?K ?)?\d{4} ?[/-] ?\d{5,7} ?[/-] ?\d{2}$/i;

function identityTypeOf(input: Input): string {
	const given = input.optional('options.identityType', parseLine) ?? PERSON;
	if (!REGISTRATION_NUMBER.test(input.get('idNumber', parseExact))) return given;
	const type = input.optional('options.companyIdType', parseLine) ?? given;
	if (type !== PERSON) return type;
	throw badValue(
		"'ID Number' is a company's registration number, which needs a 'Company ID Type'",
		"Nedbank has not published its code for a company. Ask the API Marketplace team for it, and add it under 'Options'.",
	);
}

function holderOf(input: Input): IDataObject {
	const IdentityType = identityTypeOf(input);
	return {
		IdentityNumber: input.get('idNumber', IdentityType === PERSON ? parseIdNumber : parseExact),
		IdentityType,
		Initials: input.optional('options.initials', parseLine),
		LastName: input.get('lastName', parseLine),
		EmailAddress: input.optional('options.email', parseLine),
		CellNumber: input.optional('options.mobileNumber', parseMobile)?.international,
	};
}

export const verifyAccount: ReadOperation = {
	value: 'verify',
	name: 'Verify',
	action: 'Verify bank account',
	description: 'Check that an account is open and belongs to whom you think, before you pay it',
	fields: [
		bankField('Bank', 'branchCode'),
		text({
			label: 'Account Number',
			name: 'accountNumber',
			example: '1009427726',
			description: 'The account to check',
		}),
		text({
			label: 'Last Name',
			name: 'lastName',
			example: 'Mokoena',
			description: "The holder's surname, or the company's name",
		}),
		text({
			label: 'ID Number',
			name: 'idNumber',
			example: '0001010000089',
			description:
				"The holder's South African ID number, or a company's registration number such as 2015/123456/07",
			hint: "For a company, ask Nedbank for its code and add 'Company ID Type' under 'Options'",
		}),
	],
	options: [
		bankNameOption,
		dropdown({
			label: 'Account Type',
			name: 'accountType',
			choices: { CURRENT: 'Current', SAVINGS: 'Savings', TRANSMISSION: 'Transmission' },
			description: 'Current if not set',
		}),
		optionalText({
			label: 'Billing Code',
			name: 'billingCode',
			example: 'FINANCE',
			description: 'If the bank gave you one',
		}),
		optionalText({
			label: 'Email',
			name: 'email',
			example: 'name@example.com',
			description: "The holder's email address",
		}),
		optionalText({
			label: 'ID Type',
			name: 'identityType',
			example: 'RSAIDENTITY',
			description:
				"The bank's code for the kind of 'ID Number', such as a passport's. Only RSAIDENTITY is published, so ask the bank for any other.",
		}),
		optionalText({
			label: 'Company ID Type',
			name: 'companyIdType',
			example: 'the code that Nedbank gave you',
			description:
				"The bank's code for a company, used wherever the 'ID Number' is a registration number. Nedbank has not published it, so ask the API Marketplace team.",
		}),
		toggle({
			label: 'Skip If No ID Number',
			name: 'skipWithoutId',
			description:
				"Whether to pass an item with an empty 'ID Number' on unchecked, with verified set to null",
		}),
		count({
			label: 'Time Limit (Seconds)',
			name: 'waitSeconds',
			min: 1,
			default: USUAL_SECONDS,
			max: MOST_SECONDS,
			description:
				'How long the bank has to finish the check. After this, it counts as not verified.',
		}),
		optionalText({
			label: 'Initials',
			name: 'initials',
			example: 'T',
			description: "The holder's initials",
		}),
		optionalText({
			label: 'Mobile Number',
			name: 'mobileNumber',
			example: '082 123 4567',
			description: "The holder's mobile number",
		}),
		optionalText({
			label: 'Your Reference',
			name: 'reference',
			example: 'SUPPLIER-12',
			description: 'Your own note for this check',
		}),
	],
	async read(input, bank) {
		if (input.isOn('options.skipWithoutId') && isBlank(input.given('idNumber'))) {
			const reason = 'No ID number was given, so the account was not verified.';
			return { simple: { verified: null, reason }, raw: { verified: null, reason } };
		}
		const id = randomUUID();
		// The bank's example fills all three references, with any text.
		const filler = id.slice(0, 8);
		const SortCode = input.get('branchCode', parseBranchCode);
		const Data = {
			InstructionIdentification: id,
			BankName: bankNameOf(input, SortCode),
			AccountNumber: input.get('accountNumber', parseAccountNumber),
			SortCode,
			AccountType: input.optionalChoice('options.accountType') ?? 'CURRENT',
			AccountHolder: holderOf(input),
			ClientUserReference1: input.optional('options.reference', parseLine) ?? filler,
			ClientUserReference2: filler,
			BillingCode: input.optional('options.billingCode', parseLine) ?? filler,
		};
		const seconds =
			input.optional('options.waitSeconds', wholeNumber(1, MOST_SECONDS)) ?? USUAL_SECONDS;
		const askStatus = async (): Promise<IDataObject> =>
			dataOf(
				await bank.json({ path: VERIFY + at`/${id}`, auth: 'business', headers: BUSINESS_HEADERS }),
			);

		const first = dataOf(await bank.json(businessRequest(VERIFY, { Data })));
		const raw =
			isCompleted(first) && first.VerificationResult
				? first
				: await bank.stopping.poll(seconds, askStatus, (answer) => !isUnderWay(answer));
		const findings = findingsOf(raw, Data.AccountHolder.Initials !== undefined, input);
		return {
			simple: { ...findings, accountNumber: Data.AccountNumber, branchCode: SortCode },
			raw,
		};
	},
};
