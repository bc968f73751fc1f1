// Lets Node import TypeScript: node --import ./scripts/register.js FILE.ts
import { register } from "node:module";

register("./loader.js", import.meta.url);
process.setSourceMapsEnabled(true);
