/** A schedule as the form shows it. Each rhythm reads only the fields that it needs. */
export interface Plan {
	rhythm: Rhythm;
	/** HH:MM in the game's zone. */
	time: string;
	/** 0 is Sunday, as in cron. */
	weekday: number;
	minutes: number;
	custom: string;
}

export const rhythms = ['daily', 'weekdays', 'thrice', 'weekly', 'twiceDaily', 'interval', 'custom'] as const;
export type Rhythm = (typeof rhythms)[number];

export const defaultPlan: Plan = { rhythm: 'daily', time: '20:00', weekday: 0, minutes: 60, custom: '' };

const shorthands: Record<string, string> = { '@daily': '0 0 * * *', '@weekly': '0 0 * * 0' };
const cronDays = { daily: '*', weekdays: '1-5', thrice: '1,3,5' } as const;

export function toSchedule(plan: Plan): string {
	const [hour, minute] = plan.time.split(':').map(Number);
	switch (plan.rhythm) {
		case 'custom':
			return plan.custom.trim();
		case 'interval':
			return plan.minutes % 60 === 0 ? `@every ${plan.minutes / 60}h` : `@every ${plan.minutes}m`;
		case 'twiceDaily':
			return `${minute} ${hour % 12},${(hour % 12) + 12} * * *`;
		case 'weekly':
			return `${minute} ${hour} * * ${plan.weekday}`;
		default:
			return `${minute} ${hour} * * ${cronDays[plan.rhythm]}`;
	}
}

/** The preset that gives exactly this schedule, or else a custom plan. */
export function toPlan(typed: string): Plan {
	const schedule = shorthands[typed] ?? typed;
	const base = { ...defaultPlan, custom: schedule };
	const every = /^@every (\d+)([mhd])$/.exec(schedule);
	if (every) {
		const minutes = Number(every[1]) * { m: 1, h: 60, d: 1440 }[every[2] as 'm' | 'h' | 'd'];
		return { ...base, rhythm: 'interval', minutes };
	}
	const [, minute = '', hour = '', days] = /^(\d\d?) (\d\d?)\S* \* \* (\S+)$/.exec(schedule) ?? [];
	const guess = {
		...base,
		time: `${hour.padStart(2, '0')}:${minute.padStart(2, '0')}`,
		weekday: Number(days) % 7 || 0
	};
	const rhythm = rhythms.find((rhythm) => toSchedule({ ...guess, rhythm }) === schedule) ?? 'custom';
	return rhythm === 'custom' ? { ...base, rhythm } : { ...guess, rhythm };
}
