import type { Tone } from './tone';

export interface Toast {
	id: number;
	text: string;
	tone: Tone;
	href?: string;
}

const mostShown = 3;
let lastId = 0;

export const toasts = $state<{ items: Toast[] }>({ items: [] });

/** Shows a passing message, optionally as a link. */
export function toast(text: string, { tone = 'info', href }: { tone?: Tone; href?: string } = {}): void {
	const others = toasts.items.filter((item) => item.text !== text);
	toasts.items = [...others, { id: ++lastId, text, tone, href }].slice(-mostShown);
}

export function dismissToast(id: number): void {
	toasts.items = toasts.items.filter((item) => item.id !== id);
}
