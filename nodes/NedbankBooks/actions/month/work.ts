import type { IDataObject, INodeExecutionData } from 'n8n-workflow';

import { textAt } from '../../../shared/values/records';
import { quoted } from '../../../shared/values/text';
import { inWords } from '../../../shared/values/writtenDate';
import { ageInvoices } from '../invoice/age.operation';
import { readInvoices } from '../invoice/invoices';
import { matchInvoices } from '../invoice/match.operation';
import type { Invoice } from '../invoice/records';
import { daysOf } from '../report/fromLines';
import { codeStatement } from '../statement/code.operation';
import type { Line } from '../statement/lines';
import { continuityNotes } from './continuity';
import type { Coding, Memory, Reconciliation } from './Memory';
import { reconcileAll } from './reconciling';
import { about, fileItem, itemsOf, type Steps } from './Steps';
import { linesIn, recordOf, type Uploads } from './uploads';

/** What a person said, by the ID of the line. */
export interface Answers {
	payers: Map<string, IDataObject>;
	accounts: Map<string, string>;
}

/** The options of Month End → Review, by the operation that they belong to. */
export type Settings = Record<'read' | 'match' | 'age' | 'code' | 'reconcile', IDataObject>;

export interface Given {
	uploads: Uploads;
	memory: Memory;
	settings: Settings;
}

/** A statement line, and what became of it. */
export interface Outcome {
	line: Line;
	/** A `receipt` is a customer's money, or its reversal. `open` needs a person. */
	result: 'receipt' | 'coded' | 'open';
	reason: string;
	isCorrected?: boolean;
	/** Of money in that may be a customer's: what Invoice → Match says of it. */
	doubt?: IDataObject;
	suggestedAccount?: string | null;
}

export interface Month {
	from: string;
	to: string;
	outcomes: Outcome[];
	invoices: Invoice[];
	/** Of all months, this one too. */
	allocations: IDataObject[];
	newAllocations: IDataObject[];
	reconciliations: Reconciliation[];
}

export const NO_ANSWERS: Answers = { payers: new Map(), accounts: new Map() };

export function isAllocation({ result }: IDataObject): boolean {
	return String(result).trim().toLowerCase() === 'matched';
}

function byLine(items: INodeExecutionData[]): Map<unknown, IDataObject> {
	return new Map(items.map(({ json }) => [json.transactionId, json]));
}

async function invoicesOf({ uploads, settings }: Given, steps: Steps): Promise<Invoice[]> {
	const input = steps.input(matchInvoices, { options: settings.match });
	const lists: Invoice[][] = [];
	for (const file of uploads.invoices)
		lists.push(
			await about('invoice list', file, async () => await readInvoices([fileItem(file)], input)),
		);
	return lists.flat();
}

async function matching(
	lines: Line[],
	{ uploads, memory, settings }: Given,
	answers: Answers,
	steps: Steps,
): Promise<{ matched: IDataObject[]; others: Map<unknown, IDataObject> }> {
	if (uploads.invoices.length === 0) return { matched: [], others: new Map() };
	const said = lines.flatMap((line): IDataObject[] => {
		const payer = answers.payers.get(line.id);
		return payer ? [{ ...recordOf(line), ...payer }] : [];
	});
	const [matched, ...others] = await steps.run(
		matchInvoices,
		[
			itemsOf(lines.map(recordOf)),
			uploads.invoices.map(fileItem),
			itemsOf([...memory.allocations, ...said]),
		],
		{ useEarlierMatches: true, options: settings.match },
	);
	// A receipt that was reversed at once is remembered too, or a later overlap would allocate it.
	const reversed = others.flat().filter(({ json }) => json.kind === 'reversed');
	return {
		matched: [...matched, ...reversed].map(({ json }) => json),
		others: byLine(others.flat()),
	};
}

async function coding(
	lines: Line[],
	taught: IDataObject[],
	{ uploads, memory, settings }: Given,
	steps: Steps,
): Promise<Map<unknown, IDataObject>> {
	const sources = [...uploads.rules.map(fileItem), ...itemsOf([...memory.codedLines, ...taught])];
	const options = { starterRules: true, ...settings.code };
	const code = async (): Promise<INodeExecutionData[][]> =>
		await steps.run(codeStatement, [itemsOf(lines.map(recordOf)), sources], { options });
	const [rules] = uploads.rules;
	return byLine((await (rules ? about('sheet of rules', rules, code) : code())).flat());
}

/** What each customer owes once the month's receipts are allocated. */
export async function ageing(
	{ allocations, to }: Month,
	{ uploads: { invoices }, settings }: Given,
	letterhead: IDataObject,
	steps: Steps,
): Promise<INodeExecutionData[]> {
	if (invoices.length === 0) return [];
	const inputs = [invoices.map(fileItem), itemsOf(allocations)];
	const options = { ...settings.match, ...settings.age, ...letterhead };
	const parameters = { useEarlierMatches: true, asAt: to, options };
	const age = async (): Promise<INodeExecutionData[][]> =>
		await steps.run(ageInvoices, inputs, parameters);
	return (await about('invoice list', invoices[0], age))[0];
}

/** Reads, matches, codes and reconciles the month. A person's word comes before all else. */
export async function workMonth(given: Given, answers: Answers, steps: Steps): Promise<Month> {
	const { uploads, memory, settings } = given;
	const accounts = await linesIn(uploads.statements, settings.read, steps);
	const invoices = await invoicesOf(given, steps);
	for (const note of continuityNotes(accounts, memory.lines)) steps.note(note);
	const lines = accounts.flat();

	const [chosen, taught] = [new Map<Line, Coding>(), [] as IDataObject[]];
	for (const line of lines) {
		const [account, known] = [answers.accounts.get(line.id), memory.codingOf(line)];
		if (account) {
			chosen.set(line, { account, taxType: null, corrected: true });
			taught.push({ ...recordOf(line), ...chosen.get(line) });
		} else if (known?.corrected) chosen.set(line, known);
	}
	const rest = lines.filter((line) => !chosen.has(line));
	const { matched, others } = await matching(rest, given, answers, steps);
	const keyed = [...memory.allocations, ...matched].map((row) => [row.matchId, row] as const);
	const allocations = [...new Map(keyed).values()];
	const allocated = byLine(
		itemsOf(allocations.filter((row) => isAllocation(row) || row.kind === 'reversed')),
	);
	const coded = await coding(
		rest.filter(({ id }) => !allocated.has(id)),
		taught,
		given,
		steps,
	);

	const outcomeOf = (line: Line): Outcome => {
		const coder = ({ account, taxType }: Omit<Coding, 'corrected'>): Line => ({
			...line,
			account,
			taxType,
		});
		const [said, match, found] = [chosen.get(line), others.get(line.id), coded.get(line.id)];
		const why = (json?: IDataObject): string => textAt(json, 'reason') ?? '';
		if (said && allocated.has(line.id))
			steps.note(
				`${quoted(line.description)} of ${inWords(line.date)} has an account code, and is allocated to a customer too. In the table, empty its account, or change the result of its other rows to Unmatched.`,
			);
		if (said)
			return { line: coder(said), result: 'coded', reason: 'You chose it.', isCorrected: true };
		if (allocated.has(line.id))
			return { line, result: 'receipt', reason: why(allocated.get(line.id)) };
		if (match?.result === 'To Review' && line.amount > 0)
			return { line, result: 'open', reason: why(match), doubt: match };
		if (match?.result === 'To Review') return { line, result: 'open', reason: why(match) };
		const [account, taxType] = [textAt(found, 'account'), textAt(found, 'taxType')];
		if (account) return { line: coder({ account, taxType }), result: 'coded', reason: why(found) };
		const known = memory.codingOf(line);
		if (known?.account)
			return { line: coder(known), result: 'coded', reason: 'It was given this code before.' };
		const doubt = line.amount > 0 && match?.kind !== 'repeat' ? match : undefined;
		const suggestedAccount = textAt(found, 'suggestedAccount');
		return { line, result: 'open', reason: why(doubt ?? found), doubt, suggestedAccount };
	};
	return {
		...daysOf(lines),
		outcomes: lines.map(outcomeOf),
		invoices,
		allocations,
		newAllocations: matched,
		reconciliations: await reconcileAll(
			accounts,
			uploads.cashBooks,
			memory,
			settings.reconcile,
			steps,
		),
	};
}
