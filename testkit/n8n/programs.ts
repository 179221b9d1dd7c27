import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { Child, type ChildOptions } from './child';

/** The first of the names found on PATH or in one of the other folders. */
export function findProgram(names: string[], otherFolders: string[] = []): string | undefined {
	const folders = [...(process.env.PATH ?? '').split(delimiter), ...otherFolders];
	return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** A PATH on which `node` is the given binary. */
export function pathWith(node: string): string {
	return dirname(node) + delimiter + process.env.PATH;
}

export async function npm(args: string[], options: ChildOptions): Promise<string> {
	const all = [...args, '--no-audit', '--no-fund', '--no-update-notifier'];
	// On Windows npm is a batch file, which only the command interpreter can start.
	const [command, ...prefix] = process.platform === 'win32' ? ['cmd.exe', '/c', 'npm'] : ['npm'];
	return await new Child(`npm ${args[0]}`, command, [...prefix, ...all], options).finish();
}
