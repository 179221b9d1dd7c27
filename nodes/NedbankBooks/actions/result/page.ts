import { localTime } from '../../../shared/values/day';
import { escapeHtml } from '../../../shared/values/text';
import { inWords } from '../../../shared/values/writtenDate';
import { sizeOf, type Section } from './account';
import type { Line } from './lines';

/* n8n's forms drop styles and show line ends, so the page is one line of headings and lists. */

const MOST_SHOWN = 200;

interface Block {
	/** Absent where the title has said it. */
	caption?: string;
	advice: string;
	entries: Array<{ label: string; note: string; link: string | null }>;
	more: string;
}

function labelOf(line: Line): string {
	return [line.name, sizeOf(line), line.reference].filter(Boolean).join(', ');
}

function blocksOf(sections: Section[]): Block[] {
	return sections.map(({ caption, advice, lines }) => {
		const isShared = lines.length > 1 && lines.every(({ note }) => note === lines[0].note);
		const hidden = lines.length - MOST_SHOWN;
		return {
			caption: sections.length > 1 || lines.length > 1 ? caption : undefined,
			advice: [isShared && lines[0].note, advice].filter(Boolean).join(' '),
			entries: lines
				.slice(0, MOST_SHOWN)
				.map((line) => ({ label: labelOf(line), note: isShared ? '' : line.note, link: line.link }))
				.filter(({ label, note, link }) => label || note || link),
			more: hidden > 0 ? `The workbook lists ${hidden} more.` : '',
		};
	});
}

/** The page can be opened again days later. */
function dateline(at: number): string {
	const time = localTime(at);
	return `This is how it stood on ${inWords(time.slice(0, 10))} at ${time.slice(11, 16)}.`;
}

/** Some of a form's texts are searched for expressions, so braces are escaped too. */
function safe(text: string): string {
	return escapeHtml(text).replaceAll('{', '&#123;');
}

function tag(name: string, text?: string): string {
	return text ? `<${name}>${safe(text)}</${name}>` : '';
}

export function htmlOf(sections: Section[], at: number): string {
	const blocks = blocksOf(sections).map(({ caption, advice, entries, more }) => {
		const items = entries.map(({ label, note, link }) => {
			const anchor = link && `<a href="${safe(link)}" target="_blank">Open the link</a>`;
			return `<li>${[tag('strong', label), safe(note), anchor].filter(Boolean).join('<br>')}</li>`;
		});
		return `${tag('h3', caption)}${tag('p', advice)}<ul>${items.join('')}</ul>${tag('p', more)}`;
	});
	return `<div>${blocks.join('')}${tag('p', dateline(at))}</div>`;
}

export function textOf(title: string, sections: Section[], at: number): string {
	const blocks = blocksOf(sections).map(({ caption, advice, entries, more }) => {
		const items = entries.map(
			({ label, note, link }) =>
				`- ${[label && `${label}.`, note, link].filter(Boolean).join(' ')}`,
		);
		return [caption, advice, ...items, more].filter(Boolean).join('\n');
	});
	return [title, ...blocks, dateline(at)].join('\n\n');
}
