import { createInterface } from 'node:readline';

export function print(text: string): void {
	process.stdout.write(`${text}\n`);
}

/** Resolves when the process is told to end, which then no longer ends it by itself. */
export async function signalled(): Promise<false> {
	return await new Promise((resolve) => {
		for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve(false));
	});
}

/**
 * Waits for Ctrl-C, then asks. Read as a key, Ctrl-C does not reach npm, which would hand the
 * terminal back before the answer. Anything but a yes is a no.
 */
export async function askAtCtrlC(question: string): Promise<boolean> {
	const keyboard = createInterface({ input: process.stdin, output: process.stdout });
	const isYes = await new Promise<boolean>((resolve) => {
		keyboard.once('close', () => resolve(false));
		keyboard.once('SIGINT', () => {
			keyboard.question(`\n${question} [y/N] `, (answer) => resolve(/^y/i.test(answer.trim())));
		});
	});
	keyboard.close();
	return isYes;
}
