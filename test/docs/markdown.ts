export function withoutCodeBlocks(text: string) {
	return text.replace(/^ *```[\s\S]*?^ *```/gm, '');
}

export function withoutCode(text: string) {
	return withoutCodeBlocks(text).replace(/`[^`]*`/g, '');
}

export function codeIn(text: string) {
	return [...withoutCodeBlocks(text).matchAll(/`([^`]+)`/g)].map(([, code]) => code);
}

/** Inline links, images, link definitions and HTML attributes. */
export function linksIn(text: string) {
	const link = /\]\(([^)\s]+)[^)]*\)|^\[[^\]]+\]: +(\S+)|(?:src|href)="([^"]+)"/gm;
	return [...withoutCode(text).matchAll(link)].map((found) => found[1] ?? found[2] ?? found[3]);
}

/** The anchors that GitHub gives a page's headings. */
export function anchorsIn(text: string) {
	const headings = [...withoutCodeBlocks(text).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
		heading
			.toLowerCase()
			.replace(/\]\(.*?\)|[^\p{L}\p{N} _-]/gu, '')
			.replaceAll(' ', '-'),
	);
	return headings.map((heading, at) => {
		const earlier = headings.slice(0, at).filter((one) => one === heading).length;
		return earlier > 0 ? `${heading}-${earlier}` : heading;
	});
}

/** The cells of every table's rows, without the headings. */
export function rowsIn(text: string) {
	return (text.match(/^\|.*$(?!\n\|-)/gm) ?? [])
		.filter((line) => !line.startsWith('|-'))
		.map((line) =>
			line
				.slice(1, -1)
				.split(/(?<!\\)\|/)
				.map((cell) => cell.trim()),
		);
}

export function sectionOf(text: string, heading: string) {
	return text.split(/^## /m).find((section) => section.startsWith(`${heading}\n`)) ?? '';
}

/** As `wc -w` counts them, so a table's bars count too. */
export function wordsIn(text: string) {
	return text.split(/\s+/).filter(Boolean).length;
}
