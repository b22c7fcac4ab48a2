// In order: most browsers also claim to be the ones listed after them.
const browsers = {
	Edge: /Edg/,
	Opera: /OPR/,
	Yandex: /YaBrowser/,
	Firefox: /Firefox|FxiOS/,
	Chrome: /Chrom|CriOS/,
	Safari: /Safari/
};
const systems = {
	iPhone: /iPhone/,
	iPad: /iPad/,
	Android: /Android/,
	Windows: /Windows/,
	ChromeOS: /CrOS/,
	macOS: /Mac OS/,
	Linux: /Linux/
};

/** A label for the list of devices that reads the same in every language: "Firefox · Android". */
export function deviceName(userAgent: string = navigator.userAgent): string {
	return [browsers, systems]
		.flatMap((patterns) => Object.entries(patterns).find(([, pattern]) => pattern.test(userAgent))?.[0] ?? [])
		.join(' · ');
}
