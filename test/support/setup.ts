import { poisonFreedMemory } from "../../src/kernel/heap.js";

poisonFreedMemory();
