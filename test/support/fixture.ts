import type { PracticeBankOptions } from '../../practice-bank';
import { startFixture, type Fixture } from '../../testkit/fixture';

export { SAMPLE } from '../../practice-bank';
export { locator } from '../../testkit/engine';

/** A fresh practice bank and engine for each test of the file or `describe` that calls this. */
export function useFixture(options?: PracticeBankOptions): Fixture {
	const fixture = {} as Fixture;
	beforeEach(async () => Object.assign(fixture, await startFixture(options)));
	afterEach(async () => await fixture.close());
	return fixture;
}
