const { createHash } = require('node:crypto');
const { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } = require('node:fs');
const { tmpdir, userInfo } = require('node:os');
const { basename, join } = require('node:path');
const { transformSync, version } = require('esbuild');

const OPTIONS = { loader: 'ts', format: 'cjs', target: 'node20', sourcemap: 'external' };
const CACHE = join(tmpdir(), `n8n-nodes-nedbank-tests-${userInfo().uid}`);

/** Where the source map of each loaded file is, for the frames of a failure. */
const sourceMaps = new Map();

function writeWhole(file, content) {
	const draft = `${file}.${process.pid}.tmp`;
	writeFileSync(draft, content);
	renameSync(draft, file);
}

/** Cached by content, so that every checkout on a machine shares the work. */
function compile(module, file) {
	const source = readFileSync(file, 'utf8');
	const options = { ...OPTIONS, sourcefile: basename(file) };
	const key = createHash('sha256').update(JSON.stringify([version, options, source]));
	const cached = join(CACHE, key.digest('hex'));
	if (!existsSync(cached)) {
		const { code, map } = transformSync(source, {
			...options,
			supported: { 'dynamic-import': false },
		});
		mkdirSync(CACHE, { recursive: true, mode: 0o700 });
		writeWhole(`${cached}.map`, map);
		writeWhole(cached, code);
	}
	sourceMaps.set(file, `${cached}.map`);
	module._compile(readFileSync(cached, 'utf8'), file);
}

// In this order, `./sample` is sample.ts where there is a sample.json too.
const json = require.extensions['.json'];
delete require.extensions['.json'];
Object.assign(require.extensions, { '.ts': compile, '.json': json });

module.exports = { sourceMaps };
