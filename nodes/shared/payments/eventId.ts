import type { App } from '../transport/app';
import { stableId } from '../values/keys';

/** The same for the same news, whether it came by the payer's return, a webhook or the follow-up. */
export function statusEventId(app: App, type: string, id: string, status: string): string {
	return stableId(app.clientId, type, id, status);
}
