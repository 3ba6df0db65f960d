import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { writeFormats } from "../../harness/verify/write-reports.js";
import { need, scratch } from "../support/environment.js";
import { launchBrowser } from "./browser.js";
import { HOSTILE, named, STORED, stored } from "./support.js";

describe("the HTML report, in Chromium", () => {
  let browser;
  let reason;
  before(async () => {
    browser = await launchBrowser().catch((error) => {
      reason = `Chromium does not start: ${error.message}`;
    });
  });
  after(() => browser?.close());

  /** `events` collects requests, errors and breaches of the page's policy. */
  async function open(test, { results = stored(), hash = "", ...options } = {}) {
    need(test, browser, reason);
    const [file] = await writeFormats({ results, folder: STORED }, scratch(), ["html"]);
    const url = pathToFileURL(file).href;
    const page = await browser.newPage(options);
    const events = [];
    page.on("request", (request) => request.url().startsWith(url) || events.push(request.url()));
    page.on("console", (message) => events.push(message.text()));
    page.on("pageerror", (error) => events.push(error.message));
    await page.goto(url + hash);
    return { page, events };
  }

  const visibleChecks = (page) => page.locator(".check:visible > summary b").allTextContents();

  it("loads nothing, and opens the failures alone, worst first", async function () {
    const { page, events } = await open(this);
    expect(await page.locator(".check[open] > summary b").allTextContents()).to.eql(
      ["singular", "fluxes", "table", "picture", "linear"].map((id) => `heat/${id}`),
    );
    expect(await page.evaluate("[...document.images].map((image) => image.naturalWidth > 0)")).to.eql(
      Array(5).fill(true),
    );
    expect(events).to.eql([]);
  });

  it("shows hostile names as text, even where its policy is not enforced", async function () {
    const { page, events } = await open(this, { results: named(HOSTILE), bypassCSP: true });
    expect(await page.evaluate("[window.ran, document.scripts.length, document.images.length]")).to.eql([
      undefined,
      1,
      0,
    ]);
    expect(await visibleChecks(page)).to.eql([HOSTILE]);
    await page.locator(".check a", { hasText: "link to this check" }).click();
    expect(await page.locator(".check:target").count()).to.equal(1);
    expect(events).to.eql([]);
  });

  it("shows the paper's figures where no check tabulates them", async function () {
    const results = stored();
    const published = { columns: ["quantity", "value"], rows: [["shock speed", 555.54]] };
    const claim = { ...results.claims[0], id: "a/b", setup: "320 cells.", published, checks: [] };
    const { page } = await open(this, { results: { ...results, claims: [claim] }, hash: "#claim-a/b" });
    expect(await page.locator(".claim[open]").innerText()).to.match(/320 cells.*shock speed\s+555\.54/s);
  });

  it("filters by verdict and by words", async function () {
    const { page } = await open(this);
    const all = await visibleChecks(page);
    await page.click("button[data-filter=fail]");
    expect(await visibleChecks(page)).to.eql(["heat/fluxes", "heat/table", "heat/picture"]);
    await page.fill("#search", "UPWIND order");
    expect(await visibleChecks(page)).to.eql(["heat/fluxes"]);
    expect(await page.textContent("#found")).to.equal("1 found");
    await page.fill("#search", "");
    await page.selectOption("#filter", "corrected");
    expect([await visibleChecks(page), await page.locator(".claim:visible").count()]).to.eql([[], 1]);
    await page.selectOption("#filter", "");
    expect(await visibleChecks(page)).to.eql(all);
  });

  it("slides from the new picture to the reference", async function () {
    const { page } = await open(this);
    const at = async (value) => {
      await page.locator(".slider input").fill(value);
      return page.evaluate(`(() => {
        const stack = document.querySelector(".stack");
        stack.scrollIntoView({ block: "center" });
        const { x, y, width, height } = stack.getBoundingClientRect();
        return [0.25, 0.75].map((share) => document.elementFromPoint(x + share * width, y + height / 2).dataset.role);
      })()`);
    };
    expect([await at("10"), await at("50"), await at("90")]).to.eql([
      ["new", "new"],
      ["reference", "new"],
      ["reference", "reference"],
    ]);
  });

  it("opens the check that a link names, and a claim shows the paper's figures beside ours", async function () {
    const { page } = await open(this, { hash: "#claim-two-level-multigrid/bo-jacobi-radius" });
    expect(await page.locator(".claim[open] table").innerText()).to.match(/paper\s+ours\s+0\s+0\.802\s+0\.802\d\d/);
    await page.selectOption("#filter", "reproduced");
    await page.click(".claim[open] .support a");
    await page.locator('[id="check-two-level-multigrid/bo-jacobi-radius"] .rerun').waitFor();
  });

  it("shows plots and pictures without JavaScript, and no dead controls", async function () {
    const { page } = await open(this, { javaScriptEnabled: false });
    const counts = [".chart:visible", "img:visible", "input:visible"].map((selector) => page.locator(selector).count());
    expect(await Promise.all(counts)).to.eql([1, 3, 0]);
  });

  it("fits a phone with everything open", async function () {
    const { page } = await open(this, { viewport: { width: 340, height: 700 } });
    await page.evaluate('for (const details of document.querySelectorAll("details")) details.open = true');
    expect(await page.evaluate("document.documentElement.scrollWidth")).to.equal(340);
  });
});
