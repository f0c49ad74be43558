// The script of every worker: the tasks that `runTask` may name.
import { eigTask } from "./parallel/eig-task.js";
import { helpTask } from "./parallel/helpers.js";
import { serve } from "./parallel/serve.js";

serve({
  eig: eigTask,
  help: helpTask,
});
