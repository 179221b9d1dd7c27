import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** A path in ../shared, the folder of bank documents that may lie beside the checkout. */
export function sharedPath(...segments: string[]): string {
	return resolve(__dirname, '../../../shared', ...segments);
}

export const hasShared = existsSync(sharedPath('bank'));

/** One of the bank's published examples, e.g. `accounts/balances.response.json`. */
export function readExample<T = Record<string, unknown>>(name: string): T {
	return JSON.parse(readFileSync(sharedPath('bank/examples', name), 'utf8')) as T;
}

function reportAbsence(name: string): void {
	const declare = process.env.REQUIRE_SHARED === '1' ? test : test.skip;
	declare(`${name} (needs ../shared)`, () => {
		throw new Error(`REQUIRE_SHARED=1, but ${sharedPath('bank')} does not exist`);
	});
}

/** Unlike `describe.skip`, never runs the body without the folder, so the body may read files. */
export function describeWithShared(name: string, body: () => void): void {
	if (hasShared) describe(name, body);
	else reportAbsence(name);
}

export function testWithShared(name: string, body: jest.ProvidesCallback, timeout?: number): void {
	if (hasShared) test(name, body, timeout);
	else reportAbsence(name);
}
