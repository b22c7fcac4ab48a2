import { ByteBuffer } from 'flatbuffers';
import { expect, test } from 'vitest';
import { readEnvelope } from '../archive/envelope';
import { sampleReport } from '../sample';
import { decode, encode } from './codec';
import { OrderRequest, OrderRequestT, Report, ReportT } from './generated/games_generated';

test('a report survives FlatBuffers', () => {
	const report = sampleReport({ winners: ['Вега'] });
	expect(decode(Report.getRootAsReport, encode(ReportT, report))).toEqual(report);
});

test('a base revision of zero is sent, and so is a command without arguments', () => {
	const bytes = encode(OrderRequestT, { base_revision: 0, commands: [{ quit: {} }] });
	expect(OrderRequest.getRootAsOrderRequest(new ByteBuffer(bytes)).baseRevision()).toBe(0);
	expect(decode(OrderRequest.getRootAsOrderRequest, bytes).commands).toEqual([{ quit: {} }]);
});

const envelope = (change) => JSON.stringify({ version: 1, report: sampleReport(), battles: [], ...change });

test.each(['utf8', 'utf16le'])('an envelope is read in %s with a byte-order mark', async (encoding) => {
	const { report } = await readEnvelope(new Blob([Buffer.from(`\ufeff${envelope()}`, encoding)]));
	expect(report).toEqual(sampleReport());
});

test.each([
	['Vega Report for Galaxy PLUS game Turn 3', 'textReport', ''],
	[envelope().slice(0, 200), 'notJson', ''],
	['null', 'version', ''],
	[envelope({ version: 2 }), 'version', ''],
	[envelope({ report: {} }), 'shape', 'report.map_size'],
	[envelope({ report: { my_planets: [{ x: '5' }] } }), 'shape', 'report.my_planets.x'],
	[envelope({ battles: [{ protocol: [{ attacker: 3 }] }] }), 'shape', 'battles[0].protocol']
])('a bad file is refused with its cause (%#)', async (text, problem, place) => {
	await expect(readEnvelope(new Blob([text]))).rejects.toMatchObject({ problem, place });
});
