import type { IDataObject } from 'n8n-workflow';

import type { Input } from '../../../shared/operation/input';
import type { Result } from '../../../shared/operation/types';
import type { Bank } from '../../../shared/transport/Bank';
import { GENERAL_SCOPE } from '../../../shared/transport/request';
import { dataOf, textAt } from '../../../shared/values/records';
import { parseId } from '../../../shared/values/text';
import { statusIn } from '../../../shared/wallet/results';
import { walletPath } from '../../../shared/wallet/owner';

/** Starts something that the owner finishes on their phone. A repeat would prompt them twice. */
export async function prompt(
	input: Input,
	bank: Bank,
	path: string,
	body?: IDataObject,
): Promise<Result> {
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
