export type Tone = 'neutral' | 'info' | 'success' | 'warning' | 'danger';

export function toneColor(tone: Tone): string {
	return tone === 'neutral' ? 'var(--color-text-muted)' : `var(--color-${tone})`;
}
