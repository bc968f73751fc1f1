// The steps are one small language, so one definition covers them all. Readers import the same module as raylight/steps.
import "../src/steps.js";
