import { badValue, type Refusal } from '../values/refusal';

const MEGABYTE = 1024 * 1024;

/** What a file that a user hands in may cost. */
export const FILE_LIMITS = {
	bytes: 20 * MEGABYTE,
	unpackedBytes: 200 * MEGABYTE,
	/** As many as a spreadsheet holds. */
	rows: 1_048_576,
	cells: 5_000_000,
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

export function checkCount(what: 'rows' | 'cells', count: number): void {
	if (count > FILE_LIMITS[what]) {
		const most = FILE_LIMITS[what].toLocaleString('en-US');
		throw badValue(`The file has more than ${most} ${what}`, SPLIT_IT);
	}
}

export function damaged(how: string): Refusal {
	return badValue(
		`The file is damaged: ${how}`,
		'Save or download it again, and use the new copy.',
	);
}
