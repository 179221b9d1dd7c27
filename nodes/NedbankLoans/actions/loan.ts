import type { IDataObject } from 'n8n-workflow';

import { collect, type Listing } from '../../shared/bank/paging';
import { GENERAL_SCOPE } from '../../shared/bank/request';
import { listFields, unconfirmedNotice } from '../../shared/execution/commonFields';
import type { ReadOperation, Result } from '../../shared/execution/operation';
import { listAt, numberAt, textAt } from '../../shared/values/records';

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
