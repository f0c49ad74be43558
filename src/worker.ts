// The script of every worker: the tasks that `runTask` may name.
import { eigTask } from "./parallel/eig-task.js";
import { serve } from "./parallel/serve.js";

serve({
  eig: eigTask,
});
