import { amountField, idNumberField, mobileField } from '../../../shared/descriptions/commonFields';
import { text } from '../../../shared/descriptions/fields';
import type { ReadOperation } from '../../../shared/operation/types';
import { refusal } from '../../../shared/transport/errorReplies';
import { GENERAL_SCOPE } from '../../../shared/transport/request';
import { onTheWire, parseRand } from '../../../shared/values/amount';
import { parseIdNumber, parseMobile } from '../../../shared/values/identifiers';
import { dataOf, textAt } from '../../../shared/values/records';
import { parseLine, parseWebAddress } from '../../../shared/values/text';
import { APPLICATIONS } from './path';

export const createApplication: ReadOperation = {
	value: 'create',
	name: 'Create',
	action: 'Create loan application',
	description: "Get a link at which a customer applies for a personal loan on the bank's site",
	fields: [
		amountField,
		idNumberField("The applicant's South African ID number"),
		mobileField("The applicant's phone"),
		text({
			label: 'Merchant Name',
			name: 'merchantName',
			example: 'Protea Furniture',
			description: 'Your name, as the applicant will see it',
		}),
		text({
			label: 'Return URL',
			name: 'returnUrl',
			example: 'https://example.com/thanks',
			description: 'Where the applicant lands afterwards, whatever the result',
		}),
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
