import { readFileSync } from 'node:fs';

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
