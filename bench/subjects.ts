/** What the analysis benchmark times. It is bundled first, because tsx's output is slower than what we ship. */
export { analyze } from '../server/src/macro/analyze';
export { listingOf } from '../server/src/guess/listing';
