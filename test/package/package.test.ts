import { execFileSync } from 'node:child_process';
import {
	mkdirSync,
	mkdtempSync,
	readdirSync,
	readFileSync,
	rmSync,
	statSync,
	writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { PackageDirectoryLoader } from 'n8n-core';
import manifest from '../../package.json';
import { REPOSITORY } from '../../testkit/docs/links';
import { PROJECT_ROOT } from '../../testkit/engine/package-copy';
import { npm } from '../../testkit/n8n/programs';
import { unpack } from '../../scripts/release/unpack';
import { checkoutIn } from './checkout';

const SLOW_MS = 300_000;

const folder = mkdtempSync(join(tmpdir(), 'n8n-pack-'));
const checkout = checkoutIn(folder);
let [tarball, unpacked, files]: [string?, string?, string[]?] = [];
const read = (file) => readFileSync(join(unpacked, file), 'utf8');

// Packs a copy of the project whose dist/ is stale, as a release from an old checkout would.
beforeAll(async () => {
	mkdirSync(join(checkout, 'dist'), { recursive: true });
	for (const stale of ['bundle.js', 'removed.js', 'bundle.js.1.tmp'])
		writeFileSync(join(checkout, 'dist', stale), 'stale');
	await npm(['pack', '--pack-destination', folder], { cwd: checkout });
	tarball = join(folder, `${manifest.name}-${manifest.version}.tgz`);
	unpacked = unpack(tarball);
	files = (readdirSync(unpacked, { recursive: true }) as string[])
		.filter((file) => statSync(join(unpacked, file)).isFile())
		.map((file) => file.replaceAll('\\', '/'));
}, SLOW_MS);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

describe('the tarball', () => {
	test('is built afresh', () => {
		expect(files.filter((file) => read(file) === 'stale')).toEqual([]);
		expect(files).toContain('dist/bundle.js');
	});

	test('is under 750 kB', () => {
		expect(statSync(tarball).size).toBeLessThan(750_000);
	});

	test('holds no sources and no images but its icons', () => {
		const allowed =
			/^(dist\/.+\.(c?js|json|txt)|dist\/icons\/.+\.svg|docs\/.+\.md|examples\/.+\.(json|csv|xlsx|ofx))$/;
		const others = files.filter((file) => !allowed.test(file) && file !== 'README.md');
		expect(others.sort()).toEqual(['LICENSE', 'index.js', 'package.json']);
	});

	test('has no runtime dependencies and no script that runs on install', () => {
		const { dependencies, optionalDependencies, peerDependencies, scripts } = JSON.parse(
			read('package.json'),
		);
		expect({ ...dependencies, ...optionalDependencies }).toEqual({});
		expect(peerDependencies).toEqual({ 'n8n-workflow': '*' });
		expect(Object.keys(scripts).filter((name) => /install|prepare/.test(name))).toEqual([]);
	});

	test('requires only n8n-workflow and node:crypto', () => {
		const code = files.filter((file) => file.endsWith('.js')).map(read);
		const calls = code.join('\n').matchAll(/\b(?:require|import)\(([^)]*)\)/g);
		const wanted = [...calls].map(([, name]) => name).filter((name) => !/bundle\.js'$/.test(name));
		expect(new Set(wanted)).toEqual(new Set(['"n8n-workflow"', '"node:crypto"']));
	});

	test('exports every node and credential class from index.js', () => {
		const exported = createRequire(__filename)(join(unpacked, manifest.main));
		const listed = [...manifest.n8n.nodes, ...manifest.n8n.credentials];
		const names = listed.map((file) => basename(file).split('.')[0]);
		expect(Object.keys(exported).sort()).toEqual(names.sort());
		for (const name of names) expect(exported[name].prototype).toBeDefined();
	});

	test('lists every node and credential in the source', () => {
		const inSource = ['nodes', 'credentials'].flatMap((top) =>
			(readdirSync(join(checkout, top), { recursive: true }) as string[])
				.filter((file) => /\.(node|credentials)\.ts$/.test(file))
				.map((file) => `dist/${top}/${file.replaceAll('\\', '/').replace(/ts$/, 'js')}`),
		);
		expect([...manifest.n8n.nodes, ...manifest.n8n.credentials].sort()).toEqual(inSource.sort());
	});

	test("loads whole in n8n's loader, with a light and a dark icon for each class", async () => {
		const loader = new PackageDirectoryLoader(unpacked);
		await loader.loadAll();
		const { nodes, credentials } = loader.types;
		expect(nodes).toHaveLength(manifest.n8n.nodes.length);
		expect(credentials).toHaveLength(manifest.n8n.credentials.length);
		for (const { iconUrl } of [...nodes, ...credentials] as any[]) {
			for (const url of [iconUrl.light, iconUrl.dark])
				expect(read(url.replace(`icons/${manifest.name}/`, ''))).toContain('<svg');
		}
	});
});

describe('the check before publishing', () => {
	const repository = new URL(REPOSITORY).pathname.slice(1);
	const tag = `refs/tags/v${manifest.version}`;
	const filledIn = {
		homepage: REPOSITORY,
		repository: { url: `git+${REPOSITORY}.git` },
		author: { email: 'owner@example.com' },
	};

	const check =
		(GITHUB_REPOSITORY, GITHUB_REF, fields: object = filledIn) =>
		() => {
			const cwd = mkdtempSync(join(tmpdir(), 'n8n-release-'));
			try {
				writeFileSync(join(cwd, 'package.json'), JSON.stringify({ ...manifest, ...fields }));
				const script = join(PROJECT_ROOT, 'scripts/release/check-tag.mjs');
				execFileSync(process.execPath, [script], {
					cwd,
					env: { GITHUB_REPOSITORY, GITHUB_REF },
					stdio: 'pipe',
				});
			} finally {
				rmSync(cwd, { recursive: true });
			}
		};

	test("passes the version's tag in the package's own repository", () => {
		expect(check(repository, tag)).not.toThrow();
	});

	test('refuses another repository', () => {
		expect(check(`${repository}-fork`, tag)).toThrow(/repository\.url[^]*Docs links/);
	});

	test('refuses a tag that is not the version', () => {
		expect(check(repository, `${tag}1`)).toThrow(/The tag/);
	});

	test('names what the owner has not filled in', () => {
		const blank = { homepage: undefined, repository: undefined, author: { email: 'not set' } };
		expect(check(repository, tag, blank)).toThrow(/repository\.url[^]*homepage[^]*author\.email/);
	});
});
