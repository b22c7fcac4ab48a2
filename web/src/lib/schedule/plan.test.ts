import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeSchedule } from './describe';
import { rhythms, toPlan, toSchedule } from './plan';

test('a preset is recognised again from its schedule', () => {
	const digits = (max) => fc.nat(max).map((n) => String(n).padStart(2, '0'));
	const plans = fc.record({
		rhythm: fc.constantFrom(...rhythms.filter((rhythm) => rhythm !== 'custom')),
		time: fc.tuple(digits(23), digits(59)).map((parts) => parts.join(':')),
		weekday: fc.nat(6),
		minutes: fc.integer({ min: 1, max: 5000 })
	});
	const property = fc.property(plans, (plan) => {
		const read = toPlan(toSchedule(plan));
		return read.rhythm === plan.rhythm && toSchedule(read) === toSchedule(plan);
	});
	fc.assert(property, { seed: 1 });
});

test.each([
	['0 20 * * *', 'Every day at 20:00 (Asia/Tokyo)'],
	['30 8,20 * * *', 'Every day at 08:30 and 20:30 (Asia/Tokyo)'],
	['5 9 * * 6', 'Every Saturday at 09:05 (Asia/Tokyo)'],
	['@every 2d', '2 days a turn'],
	['0 8,19 * * *', 'On the schedule 0 8,19 * * * (Asia/Tokyo)'],
	['@daily', 'Every day at 00:00 (Asia/Tokyo)']
])('%s reads "%s"', (schedule, words) => {
	expect(describeSchedule(schedule, 'Asia/Tokyo')).toBe(words);
});
