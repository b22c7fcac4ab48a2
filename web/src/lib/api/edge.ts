import { Code, ConnectError, createClient } from '@connectrpc/connect';
import { createConnectTransport } from '@connectrpc/connect-web';
import type { Device } from '$lib/session/device';
import { fromUtf8, utf8 } from './bytes';
import { serverNow, syncClock } from './clock';
import { gatewayKey } from './config';
import {
	signRequest,
	verifyResponse,
	type EventEnvelope,
	type PayloadFormat,
	type RequestEnvelope,
	type ResponseEnvelope
} from './envelope';
import { ApiError, parseError, withWait } from './error';
import { EdgeService } from './generated/edge_pb';

const timeoutMs = 30_000;

const client = createClient(EdgeService, createConnectTransport({ baseUrl: '/', useBinaryFormat: true }));

const edgeCodes: Partial<Record<Code, string>> = {
	[Code.Unauthenticated]: 'unauthenticated',
	[Code.InvalidArgument]: 'invalid_argument',
	[Code.FailedPrecondition]: 'failed_precondition',
	[Code.AlreadyExists]: 'already_exists',
	[Code.Unimplemented]: 'unimplemented',
	[Code.ResourceExhausted]: 'resource_exhausted',
	[Code.Unavailable]: 'unavailable',
	[Code.Internal]: 'internal_error'
};

/** Translates a refusal by the edge. One for a stale timestamp also tells us the server's time. */
function refusal(cause: unknown): ApiError {
	const error = ConnectError.from(cause);
	const serverTime = Number(error.metadata.get('Galaxy-Server-Time-Ms'));
	if (serverTime > 0) syncClock(serverTime);
	return withWait(new ApiError(edgeCodes[error.code] ?? 'offline', error.rawMessage), error.metadata);
}

function seal(
	device: Device,
	messageType: string,
	payloadFormat: PayloadFormat,
	payloadBytes: Uint8Array
): Promise<RequestEnvelope> {
	return signRequest(device.privateKey, {
		deviceSessionId: device.sessionId,
		messageType,
		timestampMs: BigInt(serverNow()),
		requestId: crypto.randomUUID(),
		payloadFormat,
		payloadBytes
	});
}

/** Sends one signed command and returns its verified answer. */
export async function execute(
	device: Device,
	messageType: string,
	format: PayloadFormat,
	payload: Uint8Array
): Promise<ResponseEnvelope> {
	const key = await gatewayKey();
	for (let attempt = 1; ; attempt++) {
		const request = await seal(device, messageType, format, payload);
		const response = await client.executeCommand(request, { timeoutMs }).catch(refusal);
		if (response instanceof ApiError) {
			// A stale request was not carried out, so one more try on the corrected clock is safe.
			if (response.code === 'failed_precondition' && attempt === 1) continue;
			throw response;
		}
		if (!(await verifyResponse(key, request, response))) throw new ApiError('unverified');
		syncClock(Number(response.timestampMs));
		if (response.resultCode !== 'ok')
			throw await parseError(fromUtf8(response.payloadBytes), response.resultCode);
		return response;
	}
}

/** Opens the event stream. The caller verifies what it yields. */
export async function* subscribe(
	device: Device,
	afterCursor: string | undefined,
	signal: AbortSignal
): AsyncGenerator<EventEnvelope> {
	const payload = utf8(JSON.stringify({ after_cursor: afterCursor, event_format: 'flatbuffers' }));
	const request = await seal(device, 'gateway.subscribe', 'json', payload);
	try {
		yield* client.subscribeEvents(request, { signal });
	} catch (error) {
		throw refusal(error);
	}
}
