import type { IDataObject } from 'n8n-workflow';

import { listFields, unconfirmedNotice } from '../../../shared/descriptions/commonFields';
import type { ReadOperation, Result } from '../../../shared/operation/types';
import { collect, type Listing } from '../../../shared/transport/paging';
import { GENERAL_SCOPE } from '../../../shared/transport/request';
import { listAt, textAt } from '../../../shared/values/records';

const BANKS: Listing = {
	request: { path: '/v1/banks', auth: GENERAL_SCOPE },
	rows: (body) => listAt(body, 'Data.Bank'),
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

export const getBanks: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many banks',
	description: 'List South African banks with their branch codes',
	fields: [unconfirmedNotice, ...listFields],
	read: async (input, bank) => await collect(bank, BANKS, bankItem, input.limit),
};
