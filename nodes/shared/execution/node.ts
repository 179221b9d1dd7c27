import type { INodeTypeDescription } from 'n8n-workflow';

import { codex } from '../manual';
import { appCredential, propertiesOf } from './describe';
import type { Resource } from './operation';

type Shared = Pick<INodeTypeDescription, 'codex' | 'credentials' | 'properties'>;

/** What the action nodes' descriptions have in common. n8n's lint wants the rest spelled out. */
export function actionNode(page: string, aliases: string[], resources: Resource[]): Shared {
	return {
		codex: codex(page, aliases),
		credentials: [appCredential],
		properties: propertiesOf(resources),
	};
}
