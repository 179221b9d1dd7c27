import type { IDataObject } from 'n8n-workflow';

import { checkProduct } from '../../../shared/accounts/access';
import { notice } from '../../../shared/descriptions/fields';
import type { ReadOperation } from '../../../shared/operation/types';
import { refusal } from '../../../shared/transport/errorReplies';
import { dataOf, listAt, textAt, timeAt } from '../../../shared/values/records';

function joined(parts: unknown[], separator: string): string | null {
	return parts.filter(Boolean).join(separator) || null;
}

function addressOf(customer: IDataObject): string | null {
	const addresses = listAt(customer, 'Address', 'ResidentialAddress');
	const home = addresses.find((one) => one.Type === 'Residential') ?? addresses[0] ?? {};
	const keys = [
		'Line',
		'AddressLine1',
		'AddressLine2',
		'City',
		'Province',
		'PostalCode',
		'Country',
	];
	return joined(
		keys.flatMap((key) => home[key]),
		', ',
	);
}

export const getCustomer: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get customer',
	description: 'Retrieve the name, address and contact details of the person who signed in',
	fields: [
		notice(
			'customerNotice',
			"This needs a credential whose 'Product' is Customer Profile. Connect it with Consent → Create, as for accounts.",
		),
	],
	async read(_input, bank) {
		checkProduct(bank, 'customers');
		const raw = dataOf(await bank.json({ path: '/open-banking/customers', auth: 'customer' }));
		if (Object.keys(raw).length === 0) throw refusal('unreadable', 'it holds no customer');
		const mobile = listAt(raw, 'Contact').find(({ Type }) => /cell|mob/i.test(String(Type)));
		const simple = {
			fullName:
				textAt(raw, 'FullName') ?? joined([raw.FirstName, raw.MiddleName, raw.LastName], ' '),
			firstName: textAt(raw, 'FirstName'),
			lastName: textAt(raw, 'LastName'),
			email: textAt(raw, 'Email'),
			phone: textAt(mobile, 'Value') ?? textAt(raw, 'MobileNumber', 'Contact.Value'),
			birthDate: timeAt(raw, 'BirthDate', 'DateOfBirth')?.slice(0, 10) ?? null,
			address: addressOf(raw),
			gender: textAt(raw, 'Gender'),
			maritalStatus: textAt(raw, 'MaritalStatus'),
		};
		return { simple, raw };
	},
};
