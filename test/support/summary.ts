import { readFileSync } from 'node:fs';
import { sharedPath } from './shared';

/** The text from the brace at `start` to the one that closes it. */
function objectAt(text: string, start: number): string {
	let depth = 0;
	for (const token of text.slice(start).matchAll(/"(?:[^"\\]|\\.)*"|[{}]/g)) {
		if (token[0] === '{') depth++;
		if (token[0] === '}' && --depth === 0) return text.slice(start, start + token.index + 1);
	}
	throw new Error(`The summary's JSON at character ${start} never ends`);
}

/** Every outermost JSON object in the summary of the bank's API, in order. Needs ../shared. */
export function summaryBodies(): unknown[] {
	const text = readFileSync(sharedPath('bank/reference/summary.txt'), 'utf8');
	const opening = /\{\s*"/g;
	const bodies: unknown[] = [];
	for (let found = opening.exec(text); found; found = opening.exec(text)) {
		const json = objectAt(text, found.index);
		bodies.push(JSON.parse(json));
		opening.lastIndex = found.index + json.length;
	}
	return bodies;
}
