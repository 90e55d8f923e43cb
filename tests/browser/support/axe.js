// Accessibility checks by axe-core.
import assert from 'node:assert/strict';
import axe from 'axe-core';

// Also checks that nothing makes the page scroll sideways.
export async function assertAccessible(page, what) {
  await page.evaluate(`window.axe ?? ((module) => {${axe.source}})()`);
  const { findings, overflow } = await page.evaluate(async () => {
    const { violations } = await window.axe.run({ resultTypes: ['violations'], preload: false });
    return {
      findings: violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
    };
  });
  assert.deepEqual(findings, [], what);
  assert.equal(overflow, 0, `${what} is wider than the window`);
}
