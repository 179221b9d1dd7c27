import { refusal } from '../../shared/bank/refusals';
import { at, GENERAL_SCOPE } from '../../shared/bank/request';
import { amountField, idNumberField, mobileField } from '../../shared/execution/commonFields';
import { text } from '../../shared/execution/fields';
import type { ReadOperation } from '../../shared/execution/operation';
import { onTheWire, parseRand } from '../../shared/values/amount';
import { parseIdNumber, parseMobile } from '../../shared/values/identifiers';
import { dataOf, numberAt, textAt, timeAt } from '../../shared/values/records';
import { parseId, parseLine, parseWebAddress } from '../../shared/values/text';

const APPLICATIONS = '/lending-personal/v1/applications';

export const createApplication: ReadOperation = {
	value: 'create',
	name: 'Create',
	action: 'Create loan application',
	description: "Get a link at which a customer applies for a personal loan on the bank's site",
	fields: [
		amountField,
		idNumberField("The applicant's South African ID number"),
		mobileField("The applicant's phone"),
		text(
			'Merchant Name',
			'merchantName',
			'Protea Furniture',
			'Your name, as the applicant will see it',
		),
		text(
			'Return URL',
			'returnUrl',
			'https://example.com/thanks',
			'Where the applicant lands afterwards, whatever the result',
		),
	],
	async read(input, bank) {
		const amount = input.get('amount', parseRand);
		const Data = {
			RequestedAmount: onTheWire(amount),
			MerchantName: input.get('merchantName', parseLine),
			CustomerInformation: {
				CustomerIdentifier: { Value: input.get('idNumber', parseIdNumber), Type: 'RSAIDENTITY' },
				MobileNumber: input.get('mobileNumber', parseMobile).local,
			},
			ReturnURL: input.get('returnUrl', parseWebAddress),
		};
		const raw = dataOf(
			await bank.json({ path: `${APPLICATIONS}/register`, auth: GENERAL_SCOPE, body: { Data } }),
		);
		const approvalUrl = textAt(raw, 'LendingPortalUrl');
		if (!approvalUrl) throw refusal('unreadable', 'it holds no LendingPortalUrl');
		const simple = {
			approvalUrl,
			applicationId: textAt(raw, 'ApplicationId'),
			amount: amount.value,
			currency: amount.currency,
			consentId: textAt(raw, 'ConsentId'),
		};
		return { simple, raw };
	},
};

export const getApplication: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get loan application',
	description: 'See how far an application is, and what was paid out to whom',
	fields: [
		text(
			'Application ID',
			'applicationId',
			'0041877302265190',
			'The applicationId from the output of Application → Create',
		),
	],
	async read(input, bank) {
		const applicationId = input.get('applicationId', parseId);
		const raw = dataOf(
			await bank.json({ path: APPLICATIONS + at`/${applicationId}`, auth: GENERAL_SCOPE }),
		);
		const loan = raw.LendingDetails;
		const simple = {
			applicationId,
			status: textAt(raw, 'ApplicationStatus'),
			approvalStatus: textAt(raw, 'AuthorisationStatus'),
			loanStatus: textAt(loan, 'LoanStatus'),
			amount: numberAt(loan, 'LoanAmount'),
			merchantAmount: numberAt(loan, 'DisbursalDetails.MerchantAmount'),
			customerAmount: numberAt(loan, 'DisbursalDetails.CustomerAmount'),
			grantedAt: timeAt(loan, 'DateTimeLoanProvisioned'),
			caseId: textAt(loan, 'CaseId'),
		};
		return { simple, raw };
	},
};
