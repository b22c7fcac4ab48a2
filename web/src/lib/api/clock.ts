import { createSubscriber } from 'svelte/reactivity';
import { publicRequest } from './public';

const toleratedJumpMs = 2000;

// Server time is carried forward by the monotonic clock, which the user cannot set.
let serverOrigin = Date.now() - performance.now();
let wallOrigin = serverOrigin;

/** The server's time in milliseconds, as well as we know it. */
export function serverNow(): number {
	return Math.round(serverOrigin + performance.now());
}

export function syncClock(serverTimeMs: number): void {
	serverOrigin = serverTimeMs - performance.now();
	wallOrigin = Date.now() - performance.now();
}

/** The two local clocks part when the user sets the time or the device sleeps. Only the server knows which. */
async function resyncAfterJump(): Promise<void> {
	const origin = Date.now() - performance.now();
	if (Math.abs(origin - wallOrigin) < toleratedJumpMs) return;
	wallOrigin = origin;
	try {
		syncClock((await publicRequest<{ server_time_ms: number }>('config')).server_time_ms);
	} catch {
		// The next signed answer corrects the clock.
	}
}

const subscribe = createSubscriber((update) => {
	const timer = setInterval(() => {
		void resyncAfterJump();
		update();
	}, 1000);
	return () => clearInterval(timer);
});

export const clock = {
	/** Like serverNow, but whatever reads it re-renders every second. */
	get now(): number {
		subscribe();
		return serverNow();
	}
};
