import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isolated, joined } from './direction';
import { fold } from './fold';
import { pastedDigits, pastedPath, pastedToken } from './pasted';
import { parseTime } from './time';

const serverCases = (path) => JSON.parse(readFileSync(`../${path}`, 'utf8'));
const pasted = serverCases('internal/base/text/testdata/pasted.json');

test.each(pasted.tokens)('%j holds the code %j', (text, code) => {
	expect(pastedToken(text)).toBe(code);
});

test.each(pasted.digits)('%j holds the digits %j', (text, digits) => {
	expect(pastedDigits(text)).toBe(digits);
});

test.each(serverCases('engine/names/testdata/folds.json'))('%j folds to %j', (name, folded) => {
	expect(fold(name)).toBe(folded);
});

test.each(['', '.', ').', '%E2%80%A6', '%E2%80%8B', '%3E', ',%20see%20you', '%'])(
	'a link may end in %j',
	(end) => {
		expect(pastedPath(`/invite/k7x2${end}`)).toBe('/invite/k7x2');
	}
);

test('only text that runs from the right is isolated', () => {
	expect(isolated('Vega')).toBe('Vega');
	expect(joined(['نجم 7', undefined, '12'])).toBe('\u2068نجم 7\u2069 · 12');
});

test.each([
	[
		'07:30',
		['7:30', ' 07:30 ', '730', '0730', '7.30', '7,30', '7 30', '7h30', '7:30 AM', '٧:٣٠', '７：３０']
	],
	['19:00', ['19', '19:', '1900', '7pm', '7:00\u202fp.m.']],
	['01:30', ['130']],
	['00:00', ['0', '24:00', '12 am']],
	['12:15', ['12:15 PM']],
	['', ['', '7:3', '25', '24:01', '7:60', '13 pm', '0 am', '-7', '12345', 'noon']]
])('the time %j is read from %j', (time, typed) => {
	expect(typed.map(parseTime)).toEqual(typed.map(() => time));
});
