// For the solver, which is released with this package. Not public: any release may change it.
export * from "./bound/column-filter";
export * from "./bound/column-term";
export * from "./bound/lagrangian";
export * from "./bound/row-term";
export * from "./model/divisor";
export * from "./model/incremental-scores";
export * from "./model/index-set";
export * from "./model/lowest";
export * from "./model/model";
export * from "./model/restrict";
export * from "./model/simplify";
export * from "./search/annealing";
export * from "./search/current-solution";
export * from "./search/effort";
export * from "./search/exchange";
export * from "./search/priced";
export * from "./search/rounding";
