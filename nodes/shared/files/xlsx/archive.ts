import { Inflate } from 'fflate/browser';
import { attemptNow } from '../../values/refusal';
import { checkUnpackedSize, damaged } from '../limits';

/* fflate's own unzip believes the sizes that a file claims, and unpacks each part whole. */

interface Entry {
	packed: Buffer;
	isDeflated: boolean;
	size: number;
	checksum: number;
}

/** Deflate packs at most 1,032 to one, so a step unpacks to 17 MB at worst. */
const STEP = 16 * 1024;
const IN_ZIP64 = 0xffffffff;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
	let crc = byte;
	for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
	return crc;
});

function crc32(bytes: Uint8Array, before: number): number {
	let crc = ~before;
	for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
	return ~crc >>> 0;
}

function startOfDirectory(zip: Buffer): number {
	const end = zip.lastIndexOf('PK\x05\x06', undefined, 'latin1');
	const start = zip.readUInt32LE(end < 0 ? zip.length : end + 16);
	if (start !== IN_ZIP64) return start;
	return Number(zip.readBigUInt64LE(Number(zip.readBigUInt64LE(end - 12)) + 48));
}

/** A part's size, packed size and place, which some writers move to a "Zip64" field. */
function measuresOf(zip: Buffer, header: number, extras: number): number[] {
	const measures = [24, 20, 42].map((offset) => zip.readUInt32LE(header + offset));
	if (!measures.includes(IN_ZIP64)) return measures;
	const fields = zip.subarray(extras, extras + zip.readUInt16LE(header + 30));
	let at = 0;
	while (fields.readUInt16LE(at) !== 1) at += 4 + fields.readUInt16LE(at + 2);
	at -= 4;
	return measures.map((one) =>
		one === IN_ZIP64 ? Number(fields.readBigUInt64LE((at += 8))) : one,
	);
}

function entriesOf(zip: Buffer): Map<string, Entry> {
	const entries = new Map<string, Entry>();
	for (let at = startOfDirectory(zip); zip.readUInt32LE(at) === 0x02014b50;) {
		const extras = at + 46 + zip.readUInt16LE(at + 28);
		const [size, packedSize, place] = measuresOf(zip, at, extras);
		const start = place + 30 + zip.readUInt16LE(place + 26) + zip.readUInt16LE(place + 28);
		entries.set(partName(zip.toString('utf8', at + 46, extras)), {
			packed: zip.subarray(start, start + packedSize),
			isDeflated: zip.readUInt16LE(at + 10) !== 0,
			size,
			checksum: zip.readUInt32LE(at + 16),
		});
		at = extras + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
	}
	return entries;
}

function partName(path: string): string {
	return path.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();
}

function unlessBroken<T>(work: () => T): T {
	const result = attemptNow(work);
	if (!result.ok) throw damaged('the workbook cannot be unpacked');
	return result.value;
}

function* unpack({ packed, isDeflated }: Entry): Iterable<Uint8Array> {
	const ready: Uint8Array[] = [];
	const inflate = new Inflate((bytes) => ready.push(bytes));
	for (let at = 0; at < packed.length; at += STEP) {
		const step = packed.subarray(at, at + STEP);
		if (isDeflated) unlessBroken(() => inflate.push(step, at + STEP >= packed.length));
		else ready.push(step);
		yield* ready.splice(0);
	}
}

/** XML starts with a byte-order mark or with "<", which has a zero byte in UTF-16. */
function encodingOf([first, second]: Uint8Array): string {
	if (first === 0xfe || first === 0) return 'utf-16be';
	return first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
}

/** The zip file that a workbook is. */
export class Archive {
	private readonly entries: Map<string, Entry>;
	/** Counted again while reading, as many tabs can point at one part. */
	private unpacked = 0;

	constructor(bytes: Uint8Array) {
		const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
		this.entries = unlessBroken(() => entriesOf(zip));
		checkUnpackedSize([...this.entries.values()].reduce((total, { size }) => total + size, 0));
	}

	has(path: string): boolean {
		return this.entries.has(partName(path));
	}

	/** A part's text, a piece at a time. */
	*text(path: string): Iterable<string> {
		const entry = this.entries.get(partName(path));
		if (!entry) throw damaged('a part of the workbook is missing');
		this.unpacked += Math.max(entry.size, entry.packed.length);
		checkUnpackedSize(this.unpacked);
		let decoder: InstanceType<typeof TextDecoder> | undefined;
		let [size, checksum] = [0, 0];
		for (const bytes of unpack(entry)) {
			size += bytes.length;
			if (size > entry.size) throw damaged('the workbook unpacks to more than it claims');
			checksum = crc32(bytes, checksum);
			if (bytes.length === 0) continue;
			decoder ??= new TextDecoder(encodingOf(bytes));
			yield decoder.decode(bytes, { stream: true });
		}
		if (checksum !== entry.checksum) throw damaged('the workbook does not match its checksum');
	}
}
