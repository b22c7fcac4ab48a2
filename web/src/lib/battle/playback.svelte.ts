export const speeds = [1, 2, 4] as const;
const normalFrameMs = 400;

/** A position among frames 0 to `last`, which advances by itself while playing. */
export class Playback {
	frame = $state(0);
	playing = $state(false);
	speed = $state<(typeof speeds)[number]>(1);

	constructor(readonly last: number) {}

	/** Runs the clock; call it from an effect. */
	run(): (() => void) | undefined {
		if (!this.playing) return undefined;
		const timer = setInterval(() => {
			this.frame = Math.min(this.last, this.frame + 1);
			this.playing = this.frame < this.last;
		}, normalFrameMs / this.speed);
		return () => clearInterval(timer);
	}

	toggle(): void {
		if (this.frame === this.last) this.frame = 0;
		this.playing = !this.playing;
	}

	seek(frame: number): void {
		this.playing = false;
		this.frame = Math.max(0, Math.min(this.last, frame));
	}
}
