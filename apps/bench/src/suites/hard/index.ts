export { hardSpeed } from "./speed";
export { hard } from "./unit-costs";
export { hardWeighted } from "./weighted";
