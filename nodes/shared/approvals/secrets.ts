import { hkdfSync } from 'node:crypto';

import type { App } from '../transport/app';

/**
 * A key for one purpose, from the client secret. So nothing has to be stored between the two halves
 * of an approval, and changing the secret ends every open link and ticket.
 */
export function keyFor(app: App, purpose: 'state' | 'ticket' | 'page'): Buffer {
	return Buffer.from(
		hkdfSync('sha256', app.clientSecret, app.clientId, `n8n-nodes-nedbank ${purpose}`, 32),
	);
}
