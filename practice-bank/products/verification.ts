import { accountNumber, branchCode, object, text } from '../core/rules';
import { json, route, type Access, type Route } from '../http/route';
import { SAMPLE } from '../sample/constants';
import { CASHOUT_HEADERS } from './cashout/requests';

const ACCESS: Access = { host: 'business', product: 'verification', headers: CASHOUT_HEADERS };
const anyText = text(1000, 0);

const verifyRequest = object({
	Data: object(
		{
			InstructionIdentification: text(35),
			AccountNumber: accountNumber,
			SortCode: branchCode,
			AccountHolder: object(
				{},
				{
					IdentityNumber: anyText,
					IdentityType: anyText,
					Initials: anyText,
					LastName: anyText,
					EmailAddress: anyText,
					CellNumber: anyText,
				},
			),
		},
		{
			BankName: anyText,
			AccountType: anyText,
			ClientUserReference1: anyText,
			ClientUserReference2: anyText,
			BillingCode: anyText,
		},
	),
});

/** 'U' when either side is unknown. Case, spaces and full stops do not count. */
function compare(given: string | undefined, held: string | undefined): string {
	if (!given || !held) return 'U';
	return given.replace(/[ .]/g, '').toUpperCase() === held.toUpperCase() ? 'Y' : 'N';
}

function verify({ Data }: ReturnType<typeof verifyRequest>): object {
	const { AccountNumber, SortCode, AccountType, AccountHolder, InstructionIdentification } = Data;
	const holder = SAMPLE.holders.find(
		(known) => known.accountNumber === AccountNumber && known.branchCode === SortCode,
	);
	const ifOpen = holder?.open ? 'Y' : 'N';
	return {
		InstructionIdentification,
		VerificationResult: {
			AccountExists: holder ? 'Y' : 'N',
			AccountOpen: holder ? ifOpen : 'U',
			IdentityNumberMatch: compare(AccountHolder.IdentityNumber, holder?.identityNumber),
			InitialsMatch: compare(AccountHolder.Initials, holder?.initials),
			LastNameMatch: compare(AccountHolder.LastName, holder?.lastName),
			AccountTypeMatch: compare(AccountType, holder?.accountType),
			AcceptsCredits: holder ? ifOpen : 'U',
		},
	};
}

export function verificationRoutes(): Route[] {
	return [
		route('POST /bank-verification/v1/verify/account', ACCESS, (call) =>
			json({ Data: verify(call.body(verifyRequest)) }),
		),
	];
}
