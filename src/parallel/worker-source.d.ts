/** src/worker.ts and all that it imports, as one script. scripts/bundle.js writes this module into dist. */
export declare const workerSource: string;
