import type { IDataObject } from 'n8n-workflow';

import type { Bank } from '../../shared/bank/Bank';
import { GENERAL_SCOPE } from '../../shared/bank/request';
import { idNumberField } from '../../shared/execution/commonFields';
import type { Input } from '../../shared/execution/input';
import type { ReadOperation, Result } from '../../shared/execution/operation';
import { parseIdNumber } from '../../shared/values/identifiers';
import { dataOf, textAt } from '../../shared/values/records';
import { parseId } from '../../shared/values/text';
import { statusIn } from '../../shared/wallet/results';
import { walletCall, walletIdField } from '../approval/operations';
import { walletPath } from '../approval/owner';

export const getWallet = walletCall({
	value: 'get',
	name: 'Get',
	action: 'Get wallet balance',
	description:
		'Retrieve the balance and status. Keep the ticket to read them for 30 days without a PIN.',
	isRead: true,
	call: () => ({ method: 'GET', path: '', answer: 'wallet' }),
});

/** Starts something that the owner finishes on their phone. A repeat would prompt them twice. */
async function prompt(input: Input, bank: Bank, path: string, body?: IDataObject): Promise<Result> {
	const walletId = input.get('walletId', parseId);
	const raw = dataOf(
		await bank.json({
			method: 'POST',
			path: walletPath(walletId, path),
			auth: GENERAL_SCOPE,
			body,
			anyReply: true,
			neverRetry: true,
		}),
	);
	return {
		simple: {
			walletId,
			status: statusIn(raw) ?? 'Pending',
			approvalUrl: textAt(raw, 'AuthUrl'),
			callbackId: textAt(raw, 'CallbackId'),
		},
		raw,
	};
}

export const changePin: ReadOperation = {
	value: 'changePin',
	name: 'Change PIN',
	action: 'Start wallet PIN change',
	description: 'Prompt the owner to choose a new PIN. You never see it.',
	fields: [walletIdField, idNumberField("The owner's South African ID number")],
	read: async (input, bank) =>
		await prompt(input, bank, '/pin-changes', {
			IdentityNumber: input.get('idNumber', parseIdNumber),
		}),
};

export const removeConsent: ReadOperation = {
	value: 'removeConsent',
	name: 'Remove Consent',
	action: 'Remove wallet consent',
	description: "Prompt the owner to end all other companies' access to the wallet, yours too",
	fields: [walletIdField],
	read: async (input, bank) => await prompt(input, bank, '/consent-removals'),
};
