const MEGABYTE = 1024 * 1024;

/** Every size limit of the package. `docs/options.md` states them for users. */
export const LIMITS = {
	responseBytes: 100 * MEGABYTE,
	pages: 10_000,
	fileBytes: 10 * MEGABYTE,
	webhookBytes: 64 * 1024,
	paymentsPerRun: 10_000,
	concurrency: 64,
	watchedTransactions: 50_000,
} as const;

export function megabytes(bytes: number): string {
	return `${bytes / MEGABYTE} MB`;
}
