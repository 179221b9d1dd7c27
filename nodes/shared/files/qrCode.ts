import { zlibSync } from 'fflate/browser';
import { encode } from 'uqr';

/** One byte of a black-and-white PNG is eight pixels, so each square of the code is one byte wide. */
const SQUARE_PIXELS = 8;
/** The blank margin that scanners need, in squares. */
const MARGIN = 4;
const [BLACK, WHITE] = [0x00, 0xff];
const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');

function uint32(value: number): Buffer {
	const bytes = Buffer.alloc(4);
	bytes.writeUInt32BE(value);
	return bytes;
}

/** n8n allows a package no `node:zlib`, and fflate keeps its own checksum to itself. */
function crc32(bytes: Buffer): number {
	let crc = 0xffffffff;
	for (const byte of bytes) {
		crc ^= byte;
		for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
	}
	return ~crc >>> 0;
}

function chunk(type: string, data: Uint8Array): Buffer {
	const content = Buffer.concat([Buffer.from(type), data]);
	return Buffer.concat([uint32(data.length), content, uint32(crc32(content))]);
}

export function qrCodePng(text: string): Buffer {
	const { size, data } = encode(text, { ecc: 'M', border: MARGIN });
	const side = uint32(size * SQUARE_PIXELS);
	// One bit a pixel, grey, and the standard's only compression and filtering, not interlaced.
	const header = Buffer.concat([side, side, Buffer.from([1, 0, 0, 0, 0])]);
	const lines = data.flatMap((squares) => {
		// A line starts with the number of its filter.
		const line = Buffer.from([0, ...squares.map((isDark) => (isDark ? BLACK : WHITE))]);
		return Array<Buffer>(SQUARE_PIXELS).fill(line);
	});
	return Buffer.concat([
		SIGNATURE,
		chunk('IHDR', header),
		chunk('IDAT', zlibSync(Buffer.concat(lines))),
		chunk('IEND', Buffer.alloc(0)),
	]);
}
