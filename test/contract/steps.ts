import type { RunOptions } from '../../testkit/engine';
import type { Fixture } from '../../testkit/fixture';

/** Runs the operations of one node, each named as `resource.operation`. */
export function stepsOf(fixture: Fixture, node: string) {
	const run = async (name: string, fields: object = {}, settings: Partial<RunOptions> = {}) => {
		const [resource, operation] = name.split('.');
		const parameters = { resource, operation, ...fields };
		return await fixture.engine.run({ node, parameters, ...settings });
	};
	const all = async (...step: Parameters<typeof run>) => {
		const { items, error } = await run(...step);
		if (error) throw new Error(`${step[0]} stopped: ${error.message}`);
		return items;
	};
	return {
		run,
		all,
		/** The only item of a step that must succeed. */
		async one(...step: Parameters<typeof run>) {
			const items = await all(...step);
			expect(items).toHaveLength(1);
			return items[0];
		},
		/** The error of a step that must fail. */
		async refused(...step: Parameters<typeof run>) {
			const { items, error } = await run(...step);
			if (!error) throw new Error(`${step[0]} went through: ${JSON.stringify(items)}`);
			return error;
		},
	};
}

export function requestsTo({ bank }: Fixture, part: string, method?: string) {
	return bank.requests.filter(
		(request) => request.path.includes(part) && (!method || request.method === method),
	);
}

/** The ledger as `[kind, amount]`, in cents or points. */
export function bookings({ bank }: Fixture) {
	return bank.ledger.map(({ kind, amount }) => [kind, amount]);
}

/** Fails if a token, code or client secret that the bank issued is anywhere in `shown` or the log. */
export function expectNoSecrets({ bank, engine }: Fixture, shown: unknown): void {
	const text = JSON.stringify([shown, engine.logs]);
	const secrets = bank.issuedSecrets();
	expect(secrets.length).toBeGreaterThan(1);
	expect(secrets.filter((secret) => text.includes(secret))).toEqual([]);
}
