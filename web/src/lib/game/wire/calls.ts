import { call, callFlatBuffers } from '$lib/api/transport';
import { decode, encode } from './codec';
import * as fb from './generated/games_generated';
import type { Battle, Check, Command, RaceHistory, Report, StoredOrder } from './types';

export function fetchEncodedReport(game_id: string, turn: number): Promise<Uint8Array> {
	return callFlatBuffers('user.games.report', encode(fb.ReportRequestT, { game_id, turn }));
}

export function decodeReport(encoded: Uint8Array): Report {
	return decode(fb.Report.getRootAsReport, encoded);
}

export async function fetchReport(game_id: string, turn: number): Promise<Report> {
	return decodeReport(await fetchEncodedReport(game_id, turn));
}

export async function fetchBattle(game_id: string, turn: number, battle_id: string): Promise<Battle> {
	const request = encode(fb.BattleRequestT, { game_id, turn, battle_id });
	return decode(fb.Battle.getRootAsBattle, await callFlatBuffers('user.games.battle', request));
}

export async function fetchHistory(game_id: string): Promise<RaceHistory[]> {
	const answer = await callFlatBuffers('user.games.history', encode(fb.HistoryRequestT, { game_id }));
	return decode<{ items: RaceHistory[] }>(fb.HistoryResponse.getRootAsHistoryResponse, answer).items;
}

/** One race's orders on the server. */
export interface OrderServer {
	currentTurn(): Promise<number>;
	get(turn: number): Promise<StoredOrder>;
	/** Replaces the order whose revision is `order.revision`; any other is a conflict. */
	save(turn: number, order: StoredOrder): Promise<Check & { revision: number }>;
	preview(turn: number, commands: Command[]): Promise<Check>;
}

export function orderServer(game_id: string): OrderServer {
	return {
		async currentTurn() {
			return (await call('lobby.game.get', { game_id })).current_turn;
		},
		async get(turn) {
			const request = encode(fb.OrderGetRequestT, { game_id, turn });
			const answer = await callFlatBuffers('user.games.order.get', request);
			return decode(fb.OrderGetResponse.getRootAsOrderGetResponse, answer);
		},
		async save(turn, { revision, commands, ready }) {
			const order = { game_id, turn, commands, ready, base_revision: revision, preview: true };
			const answer = await callFlatBuffers('user.games.order', encode(fb.OrderRequestT, order));
			return decode(fb.OrderResponse.getRootAsOrderResponse, answer);
		},
		async preview(turn, commands) {
			const request = encode(fb.PreviewRequestT, { game_id, turn, commands });
			const answer = await callFlatBuffers('user.games.preview', request);
			return decode(fb.PreviewResponse.getRootAsPreviewResponse, answer);
		}
	};
}
