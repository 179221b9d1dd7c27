import type { Identity } from './instruction';

const lastInLine = new Map<string, Promise<unknown>>();

/**
 * Runs work on these references once earlier work on any of them has ended, within this n8n process.
 * It joins all the lines at the same moment, so two groups can never wait for each other.
 */
export async function inTurnFor<T>(references: Identity[], work: () => Promise<T>): Promise<T> {
	const lines = references.map(({ isLive, id }) => `${isLive} ${id}`);
	const turn = Promise.allSettled(lines.map(async (line) => await lastInLine.get(line))).then(work);
	for (const line of lines) lastInLine.set(line, turn);
	try {
		return await turn;
	} finally {
		for (const line of lines) if (lastInLine.get(line) === turn) lastInLine.delete(line);
	}
}
