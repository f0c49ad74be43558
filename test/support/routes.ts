// One dense route by itself, to see whether it meets a request.
import { readMatrix } from "../../src/matrix/read-exact.js";
import { factsOf, KnowledgeOfFacts } from "../../src/problems/dense/facts.js";
import { DenseJob } from "../../src/problems/dense/job.js";
import { refinedRoute } from "../../src/problems/dense/refined-route.js";
import { scaledFor } from "../../src/problems/dense/search.js";
import { spectrumOf } from "../../src/proof/result/spectrum.js";
import { bitsWanted, readOptions } from "../../src/run/options.js";

function resultOf(matrix, options, follow) {
  const [exact, request] = [readMatrix(matrix), readOptions(options)];
  const knowledge = new KnowledgeOfFacts(factsOf(exact, request.budget));
  const job = new DenseJob(request, bitsWanted(request.digits, exact.order), knowledge);
  follow(job, exact);
  const best = job.finish();
  return best && spectrumOf(best.claim, request, { reason: "the route ended" });
}

/** The result of the polynomial route, whatever it costs. */
export const byPolynomial = (matrix, options) => resultOf(matrix, options, (job) => job.followPolynomial(Infinity));

/** The result of refining one float64 guess, if that proves anything. */
export const byRefinement = (matrix, options) =>
  resultOf(matrix, options, (job, exact) => job.driver.follow(() => refinedRoute(job, scaledFor(exact, job.bits))));
