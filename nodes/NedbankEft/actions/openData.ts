import type { IDataObject } from 'n8n-workflow';

import { collect, type Listing } from '../../shared/bank/paging';
import { GENERAL_SCOPE } from '../../shared/bank/request';
import { listFields, unconfirmedNotice } from '../../shared/execution/commonFields';
import type { ReadOperation, Result } from '../../shared/execution/operation';
import { listAt, numberAt, textAt, valueAt } from '../../shared/values/records';

const BANKS: Listing = {
	request: { path: '/v1/banks', auth: GENERAL_SCOPE },
	rows: (body) => listAt(body, 'Data.Bank'),
};

const BRANCHES: Listing = {
	request: { path: '/branches', auth: GENERAL_SCOPE },
	rows: (body) =>
		Array.isArray(valueAt(body, 'Data')) ? listAt(body, 'Data') : listAt(body, 'Data.Branch'),
	next: (body, { onPage, fetched }) =>
		onPage > 0 && fetched < (numberAt(body, 'Meta.TotalResults') ?? 0)
			? { offset: fetched }
			: undefined,
};

function bankItem(raw: IDataObject): Result {
	return {
		simple: {
			name: textAt(raw, 'BankName'),
			branchCode: textAt(raw, 'BankCode'),
			country: textAt(raw, 'Country'),
			bankId: textAt(raw, 'BankId'),
		},
		raw,
	};
}

function branchItem(raw: IDataObject): Result {
	const simple = {
		name: textAt(raw, 'BranchName', 'Name'),
		branchCode: textAt(raw, 'BranchCode'),
		address: textAt(raw, 'Address'),
		city: textAt(raw, 'City'),
		province: textAt(raw, 'Province'),
		postalCode: textAt(raw, 'PostalCode'),
		phone: textAt(raw, 'Phone'),
		branchId: textAt(raw, 'BranchId'),
	};
	return { simple, raw };
}

export const getBanks: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many banks',
	description: 'List South African banks with their branch codes',
	fields: [unconfirmedNotice, ...listFields],
	read: async (input, bank) => await collect(bank, BANKS, bankItem, input.limit),
};

export const getBranches: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many branches',
	description: "List Nedbank's branches with their addresses",
	fields: listFields,
	read: async (input, bank) => await collect(bank, BRANCHES, branchItem, input.limit),
};
