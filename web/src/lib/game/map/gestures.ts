import { on } from 'svelte/events';
import type { Point } from '../model/torus';

export interface Gestures {
	pan(dx: number, dy: number): void;
	zoom(factor: number, anchor: Point): void;
	/** `reach` is how far off the pointer may be: a finger is less exact than a mouse. */
	tap(at: Point, reach: number): void;
	hover(at: Point | undefined): void;
}

const dragThreshold = 6;

/** Reads drags, pinches, the wheel and taps on an element. Returns the function that stops it. */
export function watchGestures(element: HTMLElement, gestures: Gestures): () => void {
	const pointers = new Map<number, Point>();
	let dragging = false;
	const place = (event: MouseEvent): Point => {
		const { left, top } = element.getBoundingClientRect();
		return { x: event.clientX - left, y: event.clientY - top };
	};

	function press(event: PointerEvent): void {
		if (event.button !== 0) return;
		element.setPointerCapture(event.pointerId);
		dragging = pointers.size > 0;
		pointers.set(event.pointerId, place(event));
	}

	function move(event: PointerEvent): void {
		const [last, at] = [pointers.get(event.pointerId), place(event)];
		if (!last) return gestures.hover(at);
		dragging ||= Math.hypot(at.x - last.x, at.y - last.y) > dragThreshold;
		if (!dragging) return;
		pointers.set(event.pointerId, at);
		const other = [...pointers.values()].find((point) => point !== at);
		if (!other) return gestures.pan(at.x - last.x, at.y - last.y);
		const spread = (point: Point): number => Math.hypot(point.x - other.x, point.y - other.y) || 1;
		gestures.pan((at.x - last.x) / 2, (at.y - last.y) / 2);
		gestures.zoom(spread(at) / spread(last), { x: (at.x + other.x) / 2, y: (at.y + other.y) / 2 });
	}

	// A tap waits for the click: acting on pointerup would let that click fall on the sheet that has just opened.
	function click(event: MouseEvent): void {
		if (!dragging) gestures.tap(place(event), (event as PointerEvent).pointerType === 'touch' ? 22 : 10);
	}

	function wheel(event: WheelEvent): void {
		event.preventDefault();
		const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
		// A pinch on a touchpad arrives as small wheel steps with the control key.
		const power = Math.max(-0.5, Math.min(0.5, -pixels * (event.ctrlKey ? 0.01 : 0.0018)));
		gestures.zoom(Math.exp(power), place(event));
	}

	const stops = [
		on(element, 'pointerdown', press),
		on(element, 'pointermove', move),
		on(element, 'pointerup', (event) => pointers.delete(event.pointerId)),
		on(element, 'pointercancel', (event) => pointers.delete(event.pointerId)),
		on(element, 'pointerleave', () => gestures.hover(undefined)),
		on(element, 'click', click),
		on(element, 'wheel', wheel, { passive: false })
	];
	return () => stops.forEach((stop) => stop());
}
