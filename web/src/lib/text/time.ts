import { plain } from './digits';

// A phone's number pad has no colon, so any separator will do, or none.
const pattern = /^(\d\d?)\s*[:.,h-]?\s*(\d\d)?\s*(?:([ap])\.?\s?(?:m\.?)?)?$/i;

/** Reads a time of day, such as `7`, `0730`, `19.30` or `7:30 pm`, as HH:MM. Anything else gives ''. */
export function parseTime(typed: string): string {
	const match = pattern.exec(plain(typed).trim());
	if (!match) return '';
	const [, hours, minutes = '00', half = ''] = match;
	const hour = Number(hours);
	const isEndOfDay = hour === 24 && minutes === '00';
	if (Number(minutes) > 59 || (half ? hour < 1 || hour > 12 : hour > 23 && !isEndOfDay)) return '';
	const ofDay = half ? (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hour % 24;
	return `${String(ofDay).padStart(2, '0')}:${minutes}`;
}
