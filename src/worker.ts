// The script of every worker: the tasks that `runTask` may name.
import { bisectionTask } from "./apps/sparse/bisection-task.js";
import { eigTask } from "./parallel/eig-task.js";
import { helpTask } from "./parallel/helpers.js";
import { serve } from "./parallel/serve.js";

serve({
  bisect: bisectionTask,
  eig: eigTask,
  help: helpTask,
});
