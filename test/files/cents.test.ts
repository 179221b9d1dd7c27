import { readFormats } from '../../nodes/shared/files/xlsx/formats';

test('a number shown with two decimals is read as it is shown', () => {
	const styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="&quot;R&quot; #,##0.00"/>
		<numFmt numFmtId="165" formatCode="0.000"/><numFmt numFmtId="166" formatCode="0.00%"/></numFmts>
		<cellXfs>${[164, 4, 165, 166, 0].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`;
	const formats = readFormats([styles], false);
	expect(formats.map((format) => format?.(1234.57 * 1.15))).toEqual([
		1419.76,
		1419.76,
		undefined,
		'141975.55%',
		undefined,
	]);
	expect([1.005, -1.005].map((value) => formats[0]?.(value))).toEqual([1.01, -1.01]);
});
