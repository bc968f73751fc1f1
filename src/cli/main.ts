import { createProgram } from "./program.js";
import { fail, ignoreClosedPipes } from "./terminal.js";

ignoreClosedPipes();
createProgram().parseAsync().catch(fail);
