import type { IDataObject } from 'n8n-workflow';

import { bankNameOf, bankNameOption } from '../../shared/execution/bankName';
import { bankField } from '../../shared/execution/commonFields';
import { dropdown, optionalText, text } from '../../shared/execution/fields';
import type { Input } from '../../shared/execution/input';
import type { ReadOperation } from '../../shared/execution/operation';
import {
	parseAccountNumber,
	parseBranchCode,
	parseIdNumber,
	parseMobile,
} from '../../shared/values/identifiers';
import { dataOf, textAt, valueAt } from '../../shared/values/records';
import { parseExact, parseLine } from '../../shared/values/text';
import { anyId, businessRequest } from '../business';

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
		text('Account Number', 'accountNumber', '1009427726', 'The account to check'),
		text('Last Name', 'lastName', 'Mokoena', "The holder's surname, or the company's name"),
		text(
			'ID Number',
			'idNumber',
			'0001010000089',
			"The holder's South African ID number, unless you set an 'ID Type'",
		),
	],
	options: [
		bankNameOption,
		dropdown(
			'Account Type',
			'accountType',
			{ CURRENT: 'Current', SAVINGS: 'Savings', TRANSMISSION: 'Transmission' },
			'Current if not set',
		),
		optionalText('Billing Code', 'billingCode', 'FINANCE', 'If the bank gave you one'),
		optionalText('Email', 'email', 'name@example.com', "The holder's email address"),
		optionalText(
			'ID Type',
			'identityType',
			'RSAIDENTITY',
			"The bank's code for a passport or company number",
		),
		optionalText('Initials', 'initials', 'T', "The holder's initials"),
		optionalText('Mobile Number', 'mobileNumber', '082 123 4567', "The holder's mobile number"),
		optionalText('Your Reference', 'reference', 'SUPPLIER-12', 'Your own note for this check'),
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
