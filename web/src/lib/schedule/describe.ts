import { formatSpan, playerTimeZone } from '$lib/i18n/format';
import { language } from '$lib/i18n/language.svelte';
import { t } from '$lib/i18n/schedule';
import { toPlan } from './plan';

export function weekdayName(weekday: number): string {
	// 2023 began on a Sunday.
	return new Date(2023, 0, 1 + weekday).toLocaleDateString(language.current, { weekday: 'long' });
}

/** A schedule in plain words. It names the zone when that is not the player's own. */
export function describeSchedule(schedule: string, zone: string): string {
	const { rhythm, time, weekday, minutes } = toPlan(schedule);
	if (rhythm === 'interval') return t('says.interval', { span: formatSpan(minutes) });
	const later = `${Number(time.slice(0, 2)) + 12}${time.slice(2)}`;
	const text = t(`says.${rhythm}`, { time, later, weekday: weekdayName(weekday), schedule });
	return zone === playerTimeZone() ? text : `${text} (${zone.replaceAll('_', ' ')})`;
}
