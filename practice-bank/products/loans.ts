import { randomUUID } from 'node:crypto';
import type { Bank } from '../core/bank';
import { book, type LedgerEntry } from '../core/ledger';
import { found } from '../core/refusal';
import {
	amountText,
	anyMobile,
	identityNumber,
	matching,
	object,
	oneOf,
	text,
} from '../core/rules';
import { GENERAL_SCOPE } from '../core/tokens';
import { longId, OWN_BRANCH_CODE, toCents, toDecimal } from '../core/values';
import { FINANCIAL_ID } from '../http/headers';
import { json, route, type Access, type Route } from '../http/route';
import { SAMPLE } from '../sample/constants';
import { envelope, randText } from './shapes';

const ACCESS: Access = { host: 'personal', product: 'loans', light: GENERAL_SCOPE };
const APPLICATIONS = '/lending-personal/v1/applications';

const registerRequest = object({
	Data: object({
		RequestedAmount: object({ Amount: amountText, Currency: oneOf('ZAR') }),
		MerchantName: text(),
		CustomerInformation: object({
			CustomerIdentifier: object({ Value: identityNumber, Type: oneOf('RSAIDENTITY') }),
			MobileNumber: anyMobile,
		}),
		ReturnURL: matching(/^https?:\/\/[!-~]+$/, 'a web address'),
	}),
});

const RUNNING_LOAN = {
	PersonalLoanId: 'LOAN-SAMPLE-001',
	PLStatus: 'Active',
	PLOfferId: 'OFFER-SAMPLE-001',
	LoanAmount: randText(6_000_000),
	InterestRate: 15.5,
	LoanTerm: 60,
	MonthlyInstallment: randText(144_319),
	StartDate: '2025-03-01',
	MaturityDate: '2030-02-28',
	RemainingBalance: randText(4_399_512),
};

function lendingDetails({ id, amount, bookedAt, to }: LedgerEntry): object {
	return {
		ArrangementId: `6000${id}`,
		CaseId: `100${id}`,
		LoanStatus: 'ACCEPTED',
		LoanAmount: amount / 100,
		DateTimeLoanProvisioned: bookedAt.slice(0, 19).replace('T', ' '),
		DisbursalDetails: {
			ConsolidationAmount: '0.00',
			MerchantAmount: '0.00',
			CustomerAmount: toDecimal(amount),
			CustomerBankName: 'PRACTICE BANK',
			CustomerAccount: `XXXXXX${to.slice(-4)}`,
			CustomerBankBranchCode: OWN_BRANCH_CODE,
		},
	};
}

export function loanRoutes(bank: Bank): Route[] {
	const applications = new Map<string, object>();

	function register({ Data }: ReturnType<typeof registerRequest>): object {
		const ApplicationId = bank.nextNumber().padStart(16, '0');
		const PortalId = randomUUID();
		const amount = toCents(Data.RequestedAmount.Amount);
		const url = `${bank.baseUrl}/portal/lending?PortalId=${PortalId}`;
		const report = (
			ApplicationStatus: string,
			AuthorisationStatus: string,
			details?: object,
		): void => {
			applications.set(ApplicationId, {
				ApplicationStatus,
				AuthorisationStatus,
				ProductType: 'UnsecuredLoan',
				...details,
			});
		};
		report('NOT_STARTED', 'AwaitingAuthorisation');
		bank.prompts.set(PortalId, {
			id: PortalId,
			kind: 'loan',
			description: `Take a practice loan of R${toDecimal(amount)} through ${Data.MerchantName}.`,
			url,
			expiresAt: Infinity,
			status: 'PENDING',
			returnUrl: Data.ReturnURL,
			onAnswer: (approved) => {
				if (!approved) return report('FAILED', 'Rejected');
				const to = SAMPLE.accounts.current.number;
				const payout = book(bank, {
					kind: 'loan',
					amount,
					from: 'Practice Bank',
					to,
					reference: 'PERSONAL LOAN',
					externalId: ApplicationId,
				});
				report('COMPLETED', 'Authorised', {
					CustomerData: { FinancialStatus: 'SUCCESS' },
					LendingDetails: lendingDetails(payout),
				});
			},
		});
		return { ApplicationId, ConsentId: longId(), PortalId, LendingPortalUrl: url };
	}

	return [
		route(`POST ${APPLICATIONS}/register`, ACCESS, (call) =>
			json({ Data: register(call.body(registerRequest)) }, 201),
		),
		route(`GET ${APPLICATIONS}/{ApplicationId}`, ACCESS, (call) =>
			json({ Data: found(applications.get(call.params[0]), 'Application') }),
		),
		route('GET /v1/personal-loans', { ...ACCESS, headers: [FINANCIAL_ID] }, (call) =>
			json(envelope({ PersonalLoan: [RUNNING_LOAN] }, bank.baseUrl + call.path)),
		),
	];
}
