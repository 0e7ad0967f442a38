// Takes the README's picture of the playground. Run `npm start` first, and have Chromium on the PATH.
import { launch } from "../test/e2e/browser.ts";
import { portsFrom, urlOf } from "./local/addresses.ts";

const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1200, height: 800 } });
await page.goto(urlOf(portsFrom(process.env.PORT).playground));
await page.getByRole("button", { name: "Load the example" }).click();
await page.getByRole("button", { name: "Read as date, and reject the rest" }).click();
await page.locator("#rows mark").waitFor();
await page.locator(".histogram").first().waitFor();
const { y } = (await page.locator("#reference").boundingBox())!;
await page.screenshot({
  path: "docs/playground.png",
  fullPage: true,
  clip: { x: 0, y: 0, width: 1200, height: y - 2 },
});
await browser.close();
