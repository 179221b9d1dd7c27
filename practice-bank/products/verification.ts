import type { Bank } from '../core/bank';
import { found } from '../core/refusal';
import { accountNumber, branchCode, identityNumber, matching, object, text } from '../core/rules';
import { iso } from '../core/values';
import { IDEMPOTENCY_KEY, SIGNATURE } from '../http/headers';
import { json, route, type Access, type Route } from '../http/route';
import { SAMPLE } from '../sample/constants';
import { CASHOUT_HEADERS } from './cashout/requests';

const PATH = '/bank-verification/v1/verify/account';
const START: Access = { host: 'business', product: 'verification', headers: CASHOUT_HEADERS };
const STATUS: Access = {
	...START,
	headers: CASHOUT_HEADERS.filter((name) => name !== IDEMPOTENCY_KEY && name !== SIGNATURE),
};

const verifyRequest = object({
	Data: object({
		InstructionIdentification: matching(
			/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i,
			'a GUID with its dashes',
		),
		BankName: text(),
		AccountNumber: accountNumber,
		SortCode: branchCode,
		AccountType: text(),
		// The bank's codes for a company and a passport are not published, so any type is taken.
		AccountHolder: object(
			{ IdentityNumber: text(), IdentityType: text(), LastName: text() },
			{
				Initials: text(),
				EmailAddress: text(),
				CellNumber: matching(/^27\d{9}$/, '27 and nine digits'),
			},
		),
		ClientUserReference1: text(),
		ClientUserReference2: text(),
		BillingCode: text(),
	}),
});

/** 'U' when either side is unknown. Case, spaces and punctuation do not count. */
function compare(given: string | undefined, held: string | undefined): string {
	if (!given || !held) return 'U';
	const bare = (words: string): string => words.replace(/[^\p{L}\d]/gu, '').toUpperCase();
	return bare(given) === bare(held) ? 'Y' : 'N';
}

function resultFor({ Data }: ReturnType<typeof verifyRequest>): object {
	const { AccountNumber, SortCode, AccountType, AccountHolder } = Data;
	if (AccountHolder.IdentityType === 'RSAIDENTITY')
		identityNumber(AccountHolder.IdentityNumber, 'Data.AccountHolder.IdentityNumber');
	const holder = SAMPLE.holders.find(
		(known) => known.accountNumber === AccountNumber && known.branchCode === SortCode,
	);
	const isOpen = holder ? (holder.open ? 'Y' : 'N') : 'U';
	return {
		LastNameMatched: compare(AccountHolder.LastName, holder?.lastName),
		IdentificationNumberMatched: compare(AccountHolder.IdentityNumber, holder?.identityNumber),
		InitialsMatched: compare(AccountHolder.Initials, holder?.initials),
		AccountExists: holder ? 'Y' : 'N',
		AccountActive: isOpen,
		AccountDormant: holder ? 'N' : 'U',
		CanCreditAccount: isOpen,
		CanDebitAccount: isOpen,
		AccountTypeMatched: compare(AccountType, holder?.accountType),
		CompleteMatch: 'U',
		EmailIDMatched: 'U',
		CellNumberMatched: 'U',
		AccountActive3Months: isOpen,
	};
}

/** The first call never holds the result, so a client has to use the status call. */
export function verificationRoutes(bank: Bank): Route[] {
	const results = new Map<string, object>();
	const answer = (id: string, status: string, result?: object): object => ({
		Data: { InstructionIdentification: id, VerificationStatus: status, ...result },
		Links: { Self: `${bank.businessBaseUrl}${PATH}/${id}` },
		Meta: {},
	});
	return [
		route(`POST ${PATH}`, START, (call) => {
			const request = call.body(verifyRequest);
			const id = request.Data.InstructionIdentification;
			results.set(id, { VerificationResult: resultFor(request), VerifiedOn: iso(bank.now()) });
			return json(answer(id, 'PENDING'));
		}),
		route(`GET ${PATH}/{InstructionIdentification}`, STATUS, ({ params: [id] }) =>
			json(answer(id, 'COMPLETED', found(results.get(id), 'Verification'))),
		),
	];
}
