import { randomUUID } from 'node:crypto';
import type { Bank } from '../core/bank';
import { createConsent, type Consent } from '../core/consents';
import { dateTime, listOf, object, oneOf, type Fields } from '../core/rules';
import { GENERAL_SCOPE } from '../core/tokens';
import { iso } from '../core/values';
import { FINANCIAL_ID } from '../http/headers';
import { json, route, type Access, type Route } from '../http/route';
import { SAMPLE } from '../sample/constants';
import { olderEnvelope } from './shapes';

const ACCESS: Access = {
	host: 'personal',
	product: 'customers',
	headers: [FINANCIAL_ID],
	errors: 'older',
};
export const CUSTOMER_PERMISSIONS = ['ReadCustomersBasic', 'ReadCustomersDetail'];

const customerRequest = object({
	Data: object(
		{ Permissions: listOf(oneOf(...CUSTOMER_PERMISSIONS)) },
		{ ExpirationDateTime: dateTime },
	),
	Risk: object({}),
});

export function createCustomerConsent(bank: Bank, data: Fields): Consent {
	const description = 'The app asks to read your name, addresses and contact details.';
	return createConsent(bank, {
		id: randomUUID(),
		type: 'customers',
		status: 'AwaitingAuthentication',
		data,
		description,
	});
}

export function customerRoutes(bank: Bank): Route[] {
	return [
		route('POST /open-banking/customer-requests', { ...ACCESS, light: GENERAL_SCOPE }, (call) => {
			const { id, status, createdAt, data } = createCustomerConsent(
				bank,
				call.body(customerRequest).Data,
			);
			const record = {
				CustomerRequestId: id,
				Status: status,
				CreationDateTime: iso(createdAt),
				...data,
			};
			return json(olderEnvelope(record, `${call.path}/${id}`, { Risk: {} }), 201);
		}),
		route('GET /open-banking/customers', { ...ACCESS, heavy: 'customers' }, (call) =>
			json(olderEnvelope([SAMPLE.customer], call.path)),
		),
	];
}
