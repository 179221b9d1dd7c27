import { randomUUID } from 'node:crypto';
import type { IDataObject } from 'n8n-workflow';

import type { BankRequest } from '../transport/request';
import { digitsOfId } from '../values/keys';

/** An ID for a question. Only what moves money needs one that stays the same. */
export function anyId(): string {
	return randomUUID().replaceAll('-', '');
}

export const BUSINESS_HEADERS = {
	'x-fapi-customer-ip-address': '0.0.0.0',
	'Content-Type': 'application/json',
};

/** Cash vouchers want a key on nearly every call, reads too. */
export function businessRequest(
	path: string,
	body?: IDataObject,
	key = digitsOfId(anyId()),
): BankRequest {
	return {
		path,
		auth: 'business',
		body,
		key,
		headers: BUSINESS_HEADERS,
	};
}
