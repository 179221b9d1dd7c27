import type { PracticeBankOptions } from '../../practice-bank';
import { startWorld, type World } from '../../scripts/practice/world';

export { SAMPLE } from '../../practice-bank';
export { locator } from '../../scripts/engine';

/** A fresh practice bank and engine for each test of the file or `describe` that calls this. */
export function useWorld(options?: PracticeBankOptions): World {
	const world = {} as World;
	beforeEach(async () => Object.assign(world, await startWorld(options)));
	afterEach(async () => await world.close());
	return world;
}
