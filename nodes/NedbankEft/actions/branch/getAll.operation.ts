import type { IDataObject } from 'n8n-workflow';

import { listFields } from '../../../shared/descriptions/commonFields';
import type { ReadOperation, Result } from '../../../shared/operation/types';
import { collect, type Listing } from '../../../shared/transport/paging';
import { GENERAL_SCOPE } from '../../../shared/transport/request';
import { listAt, numberAt, textAt, valueAt } from '../../../shared/values/records';

const BRANCHES: Listing = {
	request: { path: '/branches', auth: GENERAL_SCOPE },
	rows: (body) =>
		Array.isArray(valueAt(body, 'Data')) ? listAt(body, 'Data') : listAt(body, 'Data.Branch'),
	next: (body, { onPage, fetched }) =>
		onPage > 0 && fetched < (numberAt(body, 'Meta.TotalResults') ?? 0)
			? { offset: fetched }
			: undefined,
};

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

export const getBranches: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many branches',
	description: "List Nedbank's branches with their addresses",
	fields: listFields,
	read: async (input, bank) => await collect(bank, BRANCHES, branchItem, input.limit),
};
