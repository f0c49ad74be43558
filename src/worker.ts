// The script of every worker: the tasks that `runTask` may name.
import { eigTask } from "./parallel/eig-task.js";
import { helpTask } from "./parallel/helpers.js";
import { serve } from "./parallel/serve.js";
import { bisectionTask } from "./sparse/bisection-task.js";

serve({
  bisect: bisectionTask,
  eig: eigTask,
  help: helpTask,
});
