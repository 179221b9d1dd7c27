import { execFileSync } from 'node:child_process';
import { dirname, join } from 'node:path';

/** Unpacks an npm tarball beside itself, and returns the package's folder. */
export function unpack(tarball: string): string {
	execFileSync('tar', ['-xzf', tarball], { cwd: dirname(tarball) });
	return join(dirname(tarball), 'package');
}
