import { badValue, type Refusal } from '../values/refusal';

const MEGABYTE = 1024 * 1024;

/** What a file that a user hands in may cost. */
export const FILE_LIMITS = {
	bytes: 20 * MEGABYTE,
	unpackedBytes: 200 * MEGABYTE,
	/** Rows and cells that hold something. The largest file must be read in a heap of 512 MB. */
	rows: 200_000,
	cells: 3_000_000,
	/** Empty ones too: as many as a spreadsheet holds. */
	lines: 1_048_576,
	/** A workbook's cells, with the empty ones between them. */
	places: 10_000_000,
	characters: 25_000_000,
	styles: 500_000,
	xmlDepth: 64,
	xmlElements: 15_000_000,
	/** Characters of one tag, or between two. A cell holds at most 32,767. */
	xmlStretch: MEGABYTE,
} as const;

const SPLIT_IT = 'Split it into smaller files, or remove the tabs and rows that are not needed.';

export function checkFileSize(bytes: number): void {
	if (bytes > FILE_LIMITS.bytes) {
		throw badValue(`The file is larger than ${FILE_LIMITS.bytes / MEGABYTE} MB`, SPLIT_IT);
	}
}

export function checkUnpackedSize(bytes: number): void {
	if (bytes > FILE_LIMITS.unpackedBytes) {
		const most = FILE_LIMITS.unpackedBytes / MEGABYTE;
		throw badValue(`The workbook unpacks to more than ${most} MB`, SPLIT_IT);
	}
}

const COUNTED = {
	rows: 'rows',
	cells: 'cells',
	lines: 'lines',
	places: 'cells, with the empty ones between them',
	characters: 'characters',
	styles: 'formats',
};

export function checkCount(what: keyof typeof COUNTED, count: number): void {
	if (count > FILE_LIMITS[what]) {
		const most = FILE_LIMITS[what].toLocaleString('en-US');
		throw badValue(`The file has more than ${most} ${COUNTED[what]}`, SPLIT_IT);
	}
}

export function damaged(how: string): Refusal {
	return badValue(
		`The file is damaged: ${how}`,
		'Save or download it again, and use the new copy.',
	);
}
