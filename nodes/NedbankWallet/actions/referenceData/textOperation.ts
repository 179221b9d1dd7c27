import type { Described, ReadOperation } from '../../../shared/operation/types';
import { GENERAL_SCOPE } from '../../../shared/transport/request';
import { WALLET } from '../../../shared/wallet/results';

/** These answer with a bare string, as JSON or not. */
export function textOperation(path: string, described: Described): ReadOperation {
	return {
		...described,
		async read(_input, bank) {
			const { body, bytes } = await bank.send({
				path: WALLET + path,
				auth: GENERAL_SCOPE,
				anyReply: true,
			});
			const record = { text: typeof body === 'string' ? body : bytes.toString() };
			return { simple: record, raw: record };
		},
	};
}
