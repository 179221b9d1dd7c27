import type { Poller } from '../../testkit/engine';
import type { Fixture } from '../../testkit/fixture';
import { locator } from '../support/fixture';

/** Publishes a polling trigger, which makes its first poll. That one must start nothing. */
export async function publish(
	fixture: Fixture,
	{ id, ...parameters }: Record<string, unknown>,
): Promise<Poller> {
	const poller = pollerFor(fixture, { id, ...parameters });
	expect(await poller.poll()).toBeNull();
	return poller;
}

export function pollerFor(
	fixture: Fixture,
	{ id, ...parameters }: Record<string, unknown>,
	staticData?: object,
): Poller {
	return fixture.engine.poller({
		node: 'nedbankPollingTrigger',
		parameters: { accountId: locator(String(id)), ...parameters },
		staticData: staticData && JSON.parse(JSON.stringify(staticData)),
	});
}

/** One field of each item that the next poll emits. */
export async function next(poller: Poller, field = 'reference'): Promise<unknown[]> {
	return ((await poller.poll()) ?? []).map((item) => item[field]);
}
