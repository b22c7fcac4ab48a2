import type { Answer } from '$lib/api/types';

export type ExportPage = Answer<'user.account.export'>;

/** Joins the pages into the pieces of one file, a row to a line. The whole may be too long for one string. */
export async function gather(
	fetchPage: (cursor?: string) => Promise<ExportPage>,
	onprogress: (characters: number) => void
): Promise<string[]> {
	const sections = new Map<string, string[]>();
	let page: ExportPage | undefined;
	let characters = 0;
	do {
		page = await fetchPage(page?.next_cursor);
		for (const [name, rows] of Object.entries(page.sections)) {
			const lines = sections.get(name) ?? [];
			sections.set(name, lines);
			for (const row of rows) {
				const line = `${lines.length > 0 ? ',' : ''}\n\t${JSON.stringify(row)}`;
				lines.push(line);
				characters += line.length;
			}
		}
		onprogress(characters);
	} while (page.next_cursor);

	const { format, version, exported_at } = page;
	const head = JSON.stringify({ format, version, exported_at }).slice(0, -1);
	const body = [...sections].flatMap(([name, lines], i) =>
		[`${i > 0 ? ',' : ''}\n${JSON.stringify(name)}:[`].concat(lines, ']')
	);
	return [`${head},"sections":{`].concat(body, '\n}}\n');
}
