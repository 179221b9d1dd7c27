import type { Poller } from '../../scripts/engine';
import type { World } from '../../scripts/practice/world';
import { locator } from '../support/world';

/** Publishes a polling trigger, which makes its first poll. That one must start nothing. */
export async function publish(
	world: World,
	{ id, ...parameters }: Record<string, unknown>,
): Promise<Poller> {
	const poller = pollerFor(world, { id, ...parameters });
	expect(await poller.poll()).toBeNull();
	return poller;
}

export function pollerFor(
	world: World,
	{ id, ...parameters }: Record<string, unknown>,
	staticData?: object,
): Poller {
	return world.engine.poller({
		node: 'nedbankPollingTrigger',
		parameters: { accountId: locator(String(id)), ...parameters },
		staticData: staticData && JSON.parse(JSON.stringify(staticData)),
	});
}

/** One field of each item that the next poll emits. */
export async function next(poller: Poller, field = 'reference'): Promise<unknown[]> {
	return ((await poller.poll()) ?? []).map((item) => item[field]);
}
