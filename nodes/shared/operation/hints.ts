import type { IExecuteFunctions } from 'n8n-workflow';

const MOST_OF_A_KIND = 5;
const MOST_KINDS = 20;

/** Shows a message above the node's output, however many others there are. */
export function showHint(
	context: IExecuteFunctions,
	message: string,
	type: 'info' | 'warning' | 'danger' = 'warning',
): void {
	// The editor shows a hint as HTML, and hints quote users' text.
	context.addExecutionHints({
		message: message.replaceAll('<', '&lt;'),
		type,
		location: 'outputPane',
	});
}

/**
 * Gives the way to warn about single items. Each different warning is shown once, and those that
 * differ only in a value are capped together, so that a sheet full of one cannot hide another.
 */
export function warner(context: IExecuteFunctions): (warning: string, item?: number) => void {
	const kinds = new Map<string, Set<string>>();
	return (warning, item) => {
		const kind = warning.replace(/"[^"]*"|\d+/g, '');
		if (!kinds.has(kind) && kinds.size < MOST_KINDS) kinds.set(kind, new Set());
		const shown = kinds.get(kind);
		if (!shown || shown.has(warning) || shown.size >= MOST_OF_A_KIND) return;
		shown.add(warning);
		showHint(context, item === undefined ? warning : `${warning} [item ${item}]`);
	};
}
