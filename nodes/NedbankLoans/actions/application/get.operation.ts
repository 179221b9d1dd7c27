import { text } from '../../../shared/descriptions/fields';
import type { ReadOperation } from '../../../shared/operation/types';
import { at, GENERAL_SCOPE } from '../../../shared/transport/request';
import { dataOf, numberAt, textAt, timeAt } from '../../../shared/values/records';
import { parseId } from '../../../shared/values/text';
import { APPLICATIONS } from './path';

export const getApplication: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get loan application',
	description: 'See how far an application is, and what was paid out to whom',
	fields: [
		text({
			label: 'Application ID',
			name: 'applicationId',
			example: '0041877302265190',
			description: 'The applicationId from the output of Application → Create',
		}),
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
