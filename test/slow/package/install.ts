import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";

const README = readFileSync("README.md", "utf8");
export const README_PROGRAM = /```js\n(.*?)```/s.exec(README)[1];
const README_INSTALL = /^## Install.*?```sh\n(.*?)```/ms.exec(README)[1];

// The settings of the `npm test` that started this must not reach the npm of a pretended user.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([key]) => !/^npm_(package|lifecycle|config_local)/.test(key)),
  ),
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_prefer_offline: "true",
};

export const tool = (name) => resolve("node_modules/.bin", name);

export function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe", timeout: 500_000 });
  } catch (error) {
    throw new Error(`${command} ${args.join(" ")} failed:\n${error.stdout}${error.stderr}`, { cause: error });
  }
}

/** A clone as `npm ci` leaves it. It is a copy, because packing rebuilds dist/ while other tests are using it. */
export function cloneTo(folder) {
  const files = run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter(existsSync)) cpSync(file, join(folder, file));
  run(folder, "git", "init", "--quiet");
  run(folder, "git", "add", "--all");
  run(folder, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Copy");
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
  // The build checks their hashes, and so need not compile the kernel again.
  for (const file of ["src/engine/kernel.generated.ts"].filter(existsSync)) cpSync(file, join(folder, file));
}

/** Types the README's commands in a new, empty folder. */
export function installAsTheReadmeSays(folder) {
  mkdirSync(folder);
  run(folder, "sh", "-ec", README_INSTALL);
}
