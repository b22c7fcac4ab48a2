import { expect, type Page } from '@playwright/test';
import axe from 'axe-core';
import { join } from 'node:path';

export const phone = { width: 360, height: 740 };
export const desktop = { width: 1280, height: 800 };

/** Fails on any serious or critical finding of axe-core. */
export async function expectAccessible(page: Page): Promise<void> {
	// Evaluated, not added as a script, because the CSP stays in force.
	if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
	const { violations } = await page.evaluate<axe.AxeResults>(
		`axe.run({ resultTypes: ['violations'], preload: false })`
	);
	const findings = violations
		.filter(({ impact }) => impact === 'serious' || impact === 'critical')
		.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
	expect(findings).toEqual([]);
}

/**
 * Checks the page as it stands: accessible, and with no sideways scroll on a phone or a desktop.
 * With GALAXY_TEST_SCREENSHOTS set to a folder, it also saves a picture at each width.
 */
export async function inspect(page: Page, name: string): Promise<void> {
	const original = page.viewportSize() ?? desktop;
	const folder = process.env.GALAXY_TEST_SCREENSHOTS;
	await expectAccessible(page);
	for (const [label, size] of Object.entries({ phone, desktop })) {
		await page.setViewportSize(size);
		const width = (): Promise<number> => page.evaluate(() => document.documentElement.scrollWidth);
		await expect.poll(width, `${name} fits a ${label}`).toBeLessThanOrEqual(size.width);
		if (folder) await page.screenshot({ path: join(folder, `${name}-${label}.png`), fullPage: true });
	}
	await page.setViewportSize(original);
}
