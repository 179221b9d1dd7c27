import type { Identity } from '../../../shared/money/instruction';
import { registerOf, subjectOf } from '../../../shared/money/records';
import type { ItemInput } from '../../../shared/operation/input';
import type { Result } from '../../../shared/operation/types';
import type { Bank } from '../../../shared/transport/Bank';
import { RecentMap } from '../../../shared/transport/memory';
import { fingerprint } from '../../../shared/values/keys';
import { attempt } from '../../../shared/values/refusal';
import { fetchCallback } from '../../../shared/wallet/results';

/** A stored format. */
interface Request {
	callbackId: string;
	walletId?: string;
}

const inProcess = new RecentMap<Request>(10_000);

/**
 * The bank tells what came of a request only to whoever has its callback ID. That is kept in the register,
 * or else in memory. Where it is lost, the owner is asked again, which links the wallet that they have.
 */
export class EarlierRequests {
	private readonly id: string;

	constructor(
		private readonly input: ItemInput,
		private readonly bank: Bank,
		private readonly identity: Identity,
		owner: unknown[],
	) {
		// A corrected number is another request.
		this.id = fingerprint([identity.isLive, identity.id, ...owner]);
	}

	/** The wallet that an earlier request for this person opened or linked. */
	async wallet(): Promise<Result | undefined> {
		const earlier = (await this.entries?.read(this.id))?.data ?? inProcess.get(this.id);
		if (!earlier) return undefined;
		const found = await attempt(async () => await fetchCallback(this.bank, earlier.callbackId));
		if (found.ok && found.value.simple.walletId) return found.value;
		const record = { walletId: earlier.walletId };
		return earlier.walletId ? { simple: record, raw: record } : undefined;
	}

	/** It never throws: the owner's phone is ringing already. */
	async keep(request: Request): Promise<void> {
		inProcess.set(this.id, request);
		await attempt(async () => await this.entries?.write(this.id, () => request));
	}

	private get entries() {
		const register = registerOf(this.input.context, this.bank.app);
		return register?.entries<Request>('wallet', subjectOf(this.identity).environment);
	}
}
