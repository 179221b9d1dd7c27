import { zipSync } from 'fflate/browser';
import type { IBinaryData, IDataObject, INodeExecutionData } from 'n8n-workflow';

import { writeXlsx } from '../../../shared/files/writeXlsx';
import { htmlOf } from '../../../shared/report/html';
import { figureTabs, notesTab } from '../../../shared/report/spreadsheet';
import { notesOf } from '../../../shared/report/words';
import { reportOfLines } from '../report/fromLines';
import { exportStatement } from '../statement/export.operation';
import { itemsOf, type Steps } from './Steps';
import { monthTabs } from './tabs';
import { recordOf } from './uploads';
import { summaryOf, verdictOf } from './words';
import { ageing, type Given, type Month } from './work';

export interface PackSettings {
	company: string | null;
	receiptsAccount: string | null;
	paymentDetails: string;
	/** The fields of Statement → Export. */
	export: IDataObject;
}

type File = [path: string, content: Buffer | string];

/** A name that every system takes, and that cannot lead out of its folder. */
function safeName(name: unknown): string {
	const words = String(name)
		.normalize('NFD')
		.replace(/\p{M}/gu, '')
		.match(/[A-Za-z\d]+/g);
	return words?.join('-').slice(0, 60) ?? 'unnamed';
}

function bytesOf(file: IBinaryData): Buffer {
	return Buffer.from(file.data, 'base64');
}

function linesOf({ outcomes }: Month, receiptsAccount: string | null): INodeExecutionData[] {
	return itemsOf(
		outcomes.map(({ line, result }) =>
			recordOf(result === 'receipt' ? { ...line, account: receiptsAccount } : line),
		),
	);
}

/** The age analysis of all customers, and the statement of each. */
async function customerFiles(
	month: Month,
	given: Given,
	{ company, paymentDetails }: PackSettings,
	steps: Steps,
): Promise<File[]> {
	const aged = await ageing(month, given, { businessName: company, paymentDetails }, steps);
	const workbook = aged[0]?.binary?.spreadsheet;
	return [
		...(workbook ? [['age-analysis.xlsx', bytesOf(workbook)] as File] : []),
		...aged.map(({ json }): File => [
			`customers/statement-${safeName(json.customer)}.html`,
			String(json.html),
		]),
	];
}

/** Two customers' names can come to the same file name, and Windows ignores letter case. */
function zipped(files: File[]): { bytes: Buffer; files: string[] } {
	const [taken, entries] = [new Set<string>(), new Map<string, Buffer>()];
	for (const [wanted, content] of files) {
		let path = wanted;
		for (let n = 2; taken.has(path.toLowerCase()); n++)
			path = wanted.replace(/(?=\.\w+$)/, `-${n}`);
		taken.add(path.toLowerCase());
		entries.set(path, Buffer.from(content));
	}
	return { bytes: Buffer.from(zipSync(Object.fromEntries(entries))), files: [...entries.keys()] };
}

/** One download, since a browser holds back all but the first of several. */
export async function packOf(
	month: Month,
	given: Given,
	settings: PackSettings,
	steps: Steps,
): Promise<{ bytes: Buffer; fileName: string; files: string[] }> {
	const { company, receiptsAccount } = settings;
	const [imports] = await steps.run(
		exportStatement,
		[linesOf(month, receiptsAccount)],
		settings.export,
	);
	const customers = await customerFiles(month, given, settings, steps);
	const ofLines = reportOfLines(linesOf(month, receiptsAccount ?? "Customers' receipts"), company);
	const report = { ...ofLines, warnings: [...ofLines.warnings, ...steps.notes] };
	const notes = [summaryOf(month), ...month.reconciliations.map(verdictOf), ...notesOf(report)];
	const files: File[] = [
		['month-end.xlsx', writeXlsx([...monthTabs(month), ...figureTabs(report), notesTab(notes)])],
		['report.html', htmlOf(report)],
		...month.reconciliations.map(({ account, found }): File => [
			`reconciliation-${safeName(account)}.html`,
			String(found.html),
		]),
		...imports.flatMap(({ json, binary }): File[] =>
			binary ? [[`import/${String(json.fileName)}`, bytesOf(binary.data)]] : [],
		),
		...customers,
	];
	return { ...zipped(files), fileName: `month-end-${month.to}.zip` };
}
