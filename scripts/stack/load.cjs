// Serverless reads only JavaScript. This builds the functions, so that a deployment never takes stale bundles, and
// then asks stack.ts for the rest. Both run on the project's own Node, whichever one runs Serverless.
const { execFileSync } = require("node:child_process");
const { join } = require("node:path");

const node = join(__dirname, "../../node_modules/node/bin/node");
const run = (script, stage) =>
  execFileSync(node, [join(__dirname, script)], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
    env: { ...process.env, CASTIRON_STAGE: stage },
  });

module.exports = async ({ options }) => {
  const stage = options.stage ?? "dev";
  // The stage is part of the bucket's name.
  if (!/^[a-z\d-]{1,26}$/.test(stage)) throw new Error("the stage must be at most 26 small letters, digits and dashes");
  run("../build.ts", stage);
  return JSON.parse(run("stack.ts", stage));
};
