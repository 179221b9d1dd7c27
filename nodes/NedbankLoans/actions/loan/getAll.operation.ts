import type { IDataObject } from 'n8n-workflow';

import { listFields, unconfirmedNotice } from '../../../shared/descriptions/commonFields';
import type { ReadOperation, Result } from '../../../shared/operation/types';
import { collect, type Listing } from '../../../shared/transport/paging';
import { GENERAL_SCOPE } from '../../../shared/transport/request';
import { listAt, numberAt, textAt } from '../../../shared/values/records';

const LOANS: Listing = {
	request: { path: '/v1/personal-loans', auth: GENERAL_SCOPE },
	rows: (body) => listAt(body, 'Data.PersonalLoan'),
};

function loanItem(raw: IDataObject): Result {
	const simple = {
		loanId: textAt(raw, 'PersonalLoanId'),
		status: textAt(raw, 'PLStatus'),
		amount: numberAt(raw, 'LoanAmount.Amount'),
		currency: textAt(raw, 'LoanAmount.Currency'),
		remainingBalance: numberAt(raw, 'RemainingBalance.Amount'),
		monthlyInstalment: numberAt(raw, 'MonthlyInstallment.Amount'),
		interestRate: numberAt(raw, 'InterestRate'),
		termMonths: numberAt(raw, 'LoanTerm'),
		startDate: textAt(raw, 'StartDate'),
		endDate: textAt(raw, 'MaturityDate'),
	};
	return { simple, raw };
}

export const getLoans: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many loans',
	description: 'List running personal loans with what is still owed',
	fields: [unconfirmedNotice, ...listFields],
	read: async (input, bank) => await collect(bank, LOANS, loanItem, input.limit),
};
