import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT } from '../engine/package-copy';

/** What is true of each named thing. A release may add facts, and may never take one away. */
export type Facts = Map<string, Set<string>>;

export const RECORD_FILE = join(PROJECT_ROOT, 'test/compatibility/record.tsv');
export const SAVED_FILE = join(PROJECT_ROOT, 'test/compatibility/saved.tsv');

export function note(facts: Facts, name: string, ...more: string[]): void {
	facts.set(name, new Set([...(facts.get(name) ?? []), ...more]));
}

export function merged(...parts: Facts[]): Facts {
	const all: Facts = new Map();
	for (const [name, facts] of parts.flatMap((part) => [...part])) note(all, name, ...facts);
	return all;
}

/** What `expected` has and `actual` lacks, one line for each name. */
export function lacking(expected: Facts, actual: Facts): string[] {
	return [...expected].flatMap(([name, facts]) => {
		const present = actual.get(name);
		if (!present) return [name];
		const missing = [...facts].filter((fact) => !present.has(fact));
		return missing.length > 0 ? [`${name}: ${missing.join(', ')}`] : [];
	});
}

/** Whether a field still shows for every choice that a workflow can have saved. */
function showsForOldChoices(name: string, facts: Set<string>, recorded: Facts): boolean {
	const conditions = [...facts].filter((fact) => /^(show|hide):/.test(fact));
	const chooser = /^show:(\w+)=/.exec(conditions[0] ?? '')?.[1];
	const choices = [...(recorded.get(name.replace(/\S+$/, `${chooser}`)) ?? [])]
		.filter((fact) => fact.startsWith('choice='))
		.map((fact) => `show:${chooser}="${fact.slice('choice='.length)}"`);
	const hasOneChooser = conditions.every((fact) => fact.startsWith(`show:${chooser}=`));
	return hasOneChooser && choices.length > 0 && choices.every((choice) => facts.has(choice));
}

/** Whether only a field that is new can hide it, and not with its default, which is all that was saved. */
function isHiddenOnlyAnew(name: string, facts: Set<string>, recorded: Facts, now: Facts): boolean {
	const conditions = [...facts].filter((fact) => /^(show|hide):/.test(fact));
	return conditions.every((condition) => {
		const [, chooser, value] = /^hide:(\w+)=(.*)$/.exec(condition) ?? [];
		const field = name.replace(/\S+$/, `${chooser}`);
		return chooser && !recorded.has(field) && now.get(field)?.has(`default=${value}`) === false;
	});
}

/** What saved workflows would miss. A field may be hidden for a choice that is new. */
export function lost(recorded: Facts, now: Facts): string[] {
	const kept = merged(now);
	for (const [name, facts] of now)
		if (showsForOldChoices(name, facts, recorded) || isHiddenOnlyAnew(name, facts, recorded, now))
			note(kept, name, 'always');
	return lacking(recorded, kept);
}

/** One line a name, followed by its facts, with tabs between. */
export function readFacts(file: string): Facts {
	const lines = existsSync(file) ? readFileSync(file, 'utf8').split(/\r?\n/).filter(Boolean) : [];
	const facts: Facts = new Map();
	for (const [name, ...rest] of lines.map((line) => line.split('\t'))) note(facts, name, ...rest);
	return facts;
}

export function writeFacts(file: string, facts: Facts): void {
	const lines = [...facts].map(([name, more]) => `${[name, ...more].join('\t')}\n`);
	writeFileSync(file, lines.sort().join(''));
}
