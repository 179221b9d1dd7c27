const { mkdir, readFile, readdir, rename, rm, writeFile } = require('node:fs/promises');
const path = require('node:path');
const esbuild = require('esbuild');
const { parallel, series } = require('gulp');

const { n8n } = require('./package.json');

const BUNDLE = 'dist/bundle.js';
const ENTRIES = [...n8n.credentials, ...n8n.nodes];
/** Libraries that leave their licence out of what they publish. */
const UNSHIPPED_LICENCES = { saxes: 'nodes/shared/files/saxes.LICENSE.txt' };

const written = new Set();

/** Written whole or not at all, since a running n8n or test may be loading it. */
async function write(file, content, mode) {
	await mkdir(path.dirname(file), { recursive: true });
	const draft = `${file}.${process.pid}.tmp`;
	await writeFile(draft, content, { mode });
	await rename(draft, file);
	written.add(path.resolve(file));
}

function className(entry) {
	return path.basename(entry).split('.')[0];
}

/** Stops the build if a new release of a library no longer holds what is to be replaced. */
function replaced(source, replacements) {
	return replacements.reduce((text, [from, to]) => {
		const changed = text.replace(from, to);
		if (changed === text) throw new Error(`Nothing to trim matches ${from}`);
		return changed;
	}, source);
}

const trimmings = {
	name: 'trimmings',
	setup(build) {
		// jose's compression is unused here, and reaches for a global that n8n's scanner forbids.
		build.onLoad({ filter: /jose[\\/].*[\\/]deflate\.js$/ }, () => ({
			contents: `const refuse = () => { throw new Error('Compression is not supported'); };
				export const validateZip = (header) => header.zip !== undefined && refuse();
				export { refuse as compress, refuse as decompress };`,
		}));
		// Papa Parse reads only strings here. Its workers, streams and timer are forbidden too.
		build.onLoad({ filter: /papaparse\.js$/ }, async (file) => ({
			contents: replaced(await readFile(file.path, 'utf8'), [
				[/var global = \(function\(\) \{\n[^]*?\}\)\(\);/, 'var global = {};'],
				["require('stream').Duplex", 'undefined'],
				['setTimeout(self.resume, 3);', ''],
				["console.warn('Duplicate headers found and renamed.');", ''],
			]),
		}));
	},
};

async function licenceOf(folder) {
	const { name, version } = JSON.parse(await readFile(`${folder}/package.json`, 'utf8'));
	const own = (await readdir(folder)).find((file) => /^licen[cs]e/i.test(file));
	const file = own ? `${folder}/${own}` : UNSHIPPED_LICENCES[name];
	if (!file) throw new Error(`${name} is bundled, and has no licence file`);
	return `${name} ${version}\n\n${await readFile(file, 'utf8')}`;
}

/** The licence of every library that went into these builds. */
async function licencesOf(...metafiles) {
	const folders = metafiles
		.flatMap(({ inputs }) => Object.keys(inputs))
		.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
	return (await Promise.all([...new Set(folders)].sort().map(licenceOf))).join('\n\n');
}

/** One bundle, so that all nodes share one token cache and one set of locks. */
async function bundleNodes() {
	const sources = ENTRIES.map((entry) => entry.replace(/^dist/, '.').replace(/\.js$/, ''));
	const { outputFiles, metafile } = await esbuild.build({
		stdin: {
			contents: sources.map((source) => `export * from '${source}';`).join('\n'),
			resolveDir: __dirname,
		},
		bundle: true,
		platform: 'node',
		target: 'node20',
		charset: 'utf8',
		// Names stay, for the frames of a logged fault.
		minifyWhitespace: true,
		external: ['n8n-workflow'],
		plugins: [trimmings],
		metafile: true,
		write: false,
	});
	await write(BUNDLE, outputFiles[0].text);
	return metafile;
}

/** A command of its own, which n8n never loads. */
async function bundlePracticeBank() {
	const { outputFiles, metafile } = await esbuild.build({
		entryPoints: ['practice-bank/main.ts'],
		bundle: true,
		platform: 'node',
		target: 'node20',
		minify: true,
		banner: { js: '#!/usr/bin/env node' },
		metafile: true,
		write: false,
	});
	await write('dist/practice-bank.cjs', outputFiles[0].text, 0o755);
	return metafile;
}

async function bundle() {
	const metafiles = await Promise.all([bundleNodes(), bundlePracticeBank()]);
	await write('dist/THIRD-PARTY-LICENSES.txt', await licencesOf(...metafiles));
}

/** n8n loads each class from a file of its own. */
async function entries() {
	for (const entry of ENTRIES) {
		const target = path.posix.relative(path.posix.dirname(entry), BUNDLE);
		await write(entry, `exports.${className(entry)} = require('${target}').${className(entry)};\n`);
	}
}

/** Where a node sits in n8n's search, and the page that its Docs link opens. */
async function codexes() {
	for (const entry of n8n.nodes) {
		const file = entry.replace(/\.js$/, '.json');
		await write(file, await readFile(file.replace(/^dist/, '.')));
	}
}

/** What the editor shows of a step's output before it has run. */
async function previews() {
	for (const file of await readdir('nodes', { recursive: true })) {
		if (!file.includes('__schema__') || !file.endsWith('.json')) continue;
		const schema = JSON.parse(await readFile(path.join('nodes', file), 'utf8'));
		await write(path.join('dist/nodes', file), JSON.stringify(schema));
	}
}

async function icons() {
	for (const name of await readdir('icons')) {
		await write(`dist/icons/${name}`, await readFile(`icons/${name}`));
	}
}

/** Removes what an earlier build left. Drafts may be another build's, and are never packed. */
async function prune() {
	for (const entry of await readdir('dist', { recursive: true, withFileTypes: true })) {
		const file = path.resolve(entry.parentPath, entry.name);
		if (entry.isFile() && !written.has(file) && !file.endsWith('.tmp')) {
			await rm(file, { force: true });
		}
	}
}

exports.build = series(parallel(bundle, entries, codexes, previews, icons), prune);
exports.default = exports.build;
