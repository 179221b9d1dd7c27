import type { IDataObject } from 'n8n-workflow';

import { bankField } from '../../../shared/descriptions/commonFields';
import { dropdown, optionalText, text } from '../../../shared/descriptions/fields';
import { bankNameOf, bankNameOption } from '../../../shared/operation/bankName';
import type { Input } from '../../../shared/operation/input';
import type { ReadOperation } from '../../../shared/operation/types';
import {
	parseAccountNumber,
	parseBranchCode,
	parseIdNumber,
	parseMobile,
} from '../../../shared/values/identifiers';
import { dataOf, textAt, valueAt } from '../../../shared/values/records';
import { parseExact, parseLine } from '../../../shared/values/text';
import { anyId, businessRequest } from '../../business';

/** The bank's published answer is cut off, so these keys are a guess. */
const CHECKS = {
	accountExists: 'AccountExists',
	accountOpen: 'AccountOpen',
	idNumberMatches: 'IdentityNumberMatch',
	nameMatches: 'LastNameMatch',
	initialsMatch: 'InitialsMatch',
	acceptsPayments: 'AcceptsCredits',
};

/** Null where the bank could not tell, or did not say. */
function yesOrNo(result: unknown, key: string): boolean | null {
	const answer = String(valueAt(result, key));
	return /^(y|yes|true)$/i.test(answer) ? true : /^(n|no|false)$/i.test(answer) ? false : null;
}

function holderOf(input: Input): IDataObject {
	const IdentityType = input.optional('options.identityType', parseLine) ?? 'RSAIDENTITY';
	return {
		IdentityNumber: input.get(
			'idNumber',
			IdentityType === 'RSAIDENTITY' ? parseIdNumber : parseExact,
		),
		IdentityType,
		Initials: input.optional('options.initials', parseLine),
		LastName: input.get('lastName', parseLine),
		EmailAddress: input.optional('options.email', parseLine),
		CellNumber: input.optional('options.mobileNumber', parseMobile)?.local,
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
			description: "The holder's South African ID number, unless you set an 'ID Type'",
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
			description: "The bank's code for a passport or company number",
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
		const SortCode = input.get('branchCode', parseBranchCode);
		const Data = {
			InstructionIdentification: anyId(),
			BankName: bankNameOf(input, SortCode),
			AccountNumber: input.get('accountNumber', parseAccountNumber),
			SortCode,
			AccountType: input.optionalChoice('options.accountType') ?? 'CURRENT',
			AccountHolder: holderOf(input),
			ClientUserReference1: input.optional('options.reference', parseLine),
			BillingCode: input.optional('options.billingCode', parseLine),
		};
		const raw = dataOf(
			await bank.json(businessRequest('/bank-verification/v1/verify/account', { Data })),
		);
		const result = valueAt(raw, 'VerificationResult') ?? raw;
		const checks = Object.fromEntries(
			Object.entries(CHECKS).map(([name, key]) => [name, yesOrNo(result, key)]),
		);
		if (
			Object.values(CHECKS).every(
				(key) => textAt(result, key) === null && yesOrNo(result, key) === null,
			)
		) {
			input.warn(
				"The bank's answer has a shape that this node does not know. Turn 'Simplify' off to see it.",
			);
		}
		const {
			accountExists,
			accountOpen,
			idNumberMatches,
			nameMatches,
			acceptsPayments,
			initialsMatch,
		} = checks;
		const isContradicted =
			acceptsPayments === false ||
			(Data.AccountHolder.Initials !== undefined && initialsMatch === false);
		const verified =
			[accountExists, accountOpen, idNumberMatches, nameMatches].every(Boolean) && !isContradicted;
		return {
			simple: { verified, ...checks, accountNumber: Data.AccountNumber, branchCode: SortCode },
			raw,
		};
	},
};
