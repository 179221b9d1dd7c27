import type { IDataObject, IWebhookFunctions } from 'n8n-workflow';

import { inTurn } from '../shared/transport/memory';

/** Only met when n8n could not save the execution and the caller has hung up too. */
const LONGEST_SAVE_MS = 60_000;

/** An item on its way to becoming an execution. */
export class Start {
	/** Resolves once n8n has saved the execution, or has given up. */
	readonly over: Promise<void>;
	private end = (): void => {};
	private isSaved = false;

	constructor(
		context: IWebhookFunctions,
		readonly item: IDataObject,
		private readonly whenSaved: () => void,
	) {
		this.over = new Promise((resolve) => (this.end = resolve));
		context.getResponseObject().once('finish', this.end);
		AbortSignal.timeout(LONGEST_SAVE_MS).addEventListener('abort', this.end);
	}

	markSaved(): void {
		if (!this.isSaved) this.whenSaved();
		this.isSaved = true;
		this.end();
	}
}

/**
 * Calls about one thing go in turn, and a turn lasts until its execution is saved. So a repeat is
 * neither passed on twice, nor acknowledged on the strength of a first that may yet be lost.
 */
export async function inTurnUntilSaved<T extends { start?: Start }>(
	id: string,
	work: () => Promise<T>,
): Promise<T> {
	return await new Promise((resolve, reject) => {
		inTurn(`about ${id}`, async () => {
			const done = await work();
			resolve(done);
			await done.start?.over;
		}).catch(reject);
	});
}
