import { readFileSync } from 'node:fs';

/** Gives the number of rows that it got right. */
export type Work = () => Promise<number>;

export interface Cost {
	good: number;
	seconds: number;
	megabytes: number;
}

/** On Linux, `maxRSS` starts from what the parent process held, and `VmHWM` does not. */
function peakKilobytes(): number {
	if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
	return Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
}

/** Gives a function that says by how many MB this process's peak is above its memory of now. */
export function watchMemory(): () => number {
	const before = process.memoryUsage.rss() / 1024;
	return () => (peakKilobytes() - before) / 1000;
}

/** The first run sets the peak and warms the code up, and the second is timed, by the processor. */
export async function printCost(prepare: () => Work | Promise<Work>): Promise<void> {
	const added = watchMemory();
	const work = await prepare();
	await work();
	const megabytes = added();
	const start = process.cpuUsage();
	const good = await work();
	const { user, system } = process.cpuUsage(start);
	const cost: Cost = { good, megabytes, seconds: (user + system) / 1e6 };
	console.log(JSON.stringify(cost));
}
