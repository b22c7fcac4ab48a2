import type english from './en/game';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/game.ts', { eager: true, import: 'default' })
);
