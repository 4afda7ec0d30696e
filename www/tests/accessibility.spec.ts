import axe from "axe-core";
import { expect, test } from "./workbench";

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing in the workbench or a comparison, in the ${colorScheme} theme`, async ({ bench, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await bench.open("./#v=1&engine=difference-lists&step=60&example=four-versions");
    await page.evaluate(axe.source);
    const findings = async () => (await page.evaluate<axe.AxeResults>("axe.run()")).violations.map((it) => `${it.id}: ${it.nodes[0].html}`);
    expect(await findings()).toEqual([]);
    await bench.menu("Compare with…").selectOption("copy");
    await bench.settled();
    expect(await findings()).toEqual([]);
  });
}
