/* A payment's way, as docs/paying-once.md tells it. */

interface Box {
	title: string;
	lines: string[];
	fill: string;
}

const [PLAIN, GREEN, AMBER, RED] = ['#f3f4f6', '#dcf5e3', '#fdf0cd', '#fde0de'];
const INK = '#1f2933';

/** Each step leads down to the next, or leaves to the right with an outcome. */
const WAY: Array<{ step: Box; exits: Array<{ when: string; outcome: Box }> }> = [
	{
		step: box('1. Check', PLAIN, 'Every row and the maximums,', 'before the first is sent'),
		exits: [
			{ when: 'a bad row', outcome: box('notSent', AMBER, 'Mend it, and run the sheet again') },
		],
	},
	{
		step: box(
			'2. Look up',
			PLAIN,
			'The Unique Reference, in the',
			"register or the workflow's record",
		),
		exits: [
			{ when: 'sent before', outcome: box('sent, as a repeat', GREEN, 'It is not paid again') },
		],
	},
	{
		step: box('3. Record', PLAIN, 'The reference is written down', 'before the bank is called'),
		exits: [
			{ when: 'no record made', outcome: box('notSent', AMBER, 'Nothing goes without a record') },
		],
	},
	{
		step: box('4. Send', PLAIN, "The bank's answer", 'is recorded too'),
		exits: [
			{ when: 'taken', outcome: box('sent', GREEN, 'Paid only when the bank says so') },
			{ when: 'refused', outcome: box('notSent', AMBER, 'The message says what to mend') },
			{
				when: 'answer lost',
				outcome: box(
					'unknown',
					RED,
					'It may be booked. Keep the same',
					'reference, and check your statement',
				),
			},
		],
	},
];

const SIZE = { margin: 16, width: 260, height: 76, row: 100, gap: 170 };
const RIGHT = SIZE.margin + SIZE.width + SIZE.gap;

function box(title: string, fill: string, ...lines: string[]): Box {
	return { title, fill, lines };
}

function text(x: number, y: number, words: string, weight = 'normal'): string {
	return `<text x="${x}" y="${y}" font-weight="${weight}">${words}</text>`;
}

function drawBox(x: number, y: number, { title, lines, fill }: Box): string[] {
	const { width, height } = SIZE;
	const middle = x + width / 2;
	const top = y + height / 2 + 5 - lines.length * 9;
	return [
		`<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="8" fill="${fill}" stroke="#9aa5b1"/>`,
		text(middle, top, title, 'bold'),
		...lines.map((line, index) => text(middle, top + 18 * (index + 1), line)),
	];
}

function arrow(path: string): string {
	return `<path d="${path}" fill="none" stroke="${INK}" marker-end="url(#tip)"/>`;
}

export function paymentWay(): string {
	const { margin, width, height, row } = SIZE;
	const edge = margin + width;
	const parts: string[] = [];
	let y = margin;
	for (const [index, { step, exits }] of WAY.entries()) {
		if (index > 0) parts.push(arrow(`M${margin + width / 2} ${y - row + height}V${y}`));
		parts.push(...drawBox(margin, y, step));
		const start = `M${edge} ${y + height / 2}h24`;
		for (const { when, outcome } of exits) {
			const level = y + height / 2;
			parts.push(
				arrow(`${start}V${level}H${RIGHT}`),
				text((edge + RIGHT) / 2 + 6, level - 8, when),
			);
			parts.push(...drawBox(RIGHT, y, outcome));
			y += row;
		}
	}
	const [across, down] = [RIGHT + width + margin, y - row + height + margin];
	return [
		`<svg xmlns="http://www.w3.org/2000/svg" width="${across}" height="${down}" viewBox="0 0 ${across} ${down}" font-family="Helvetica, Arial, sans-serif" font-size="14" text-anchor="middle" fill="${INK}">`,
		"<title>A payment's way</title>",
		'<marker id="tip" markerWidth="9" markerHeight="8" refX="9" refY="4" orient="auto"><path d="M0 0L9 4L0 8z"/></marker>',
		// A ground of its own keeps it readable on a dark page.
		'<rect width="100%" height="100%" fill="#fff"/>',
		...parts,
		'</svg>\n',
	].join('\n');
}
