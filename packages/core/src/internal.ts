// Shared by the subcover packages, which are released together. Not public: any release may change it.
export * from "./runtime/checks";
export * from "./runtime/clock";
export * from "./runtime/conclude";
export * from "./runtime/confirm";
export * from "./collections/grow";
export * from "./collections/heap";
export * from "./collections/interner";
export * from "./runtime/passes";
export * from "./runtime/problem";
export * from "./random";
export * from "./runtime/run";
export * from "./runtime/target";
export * from "./contracts/tolerance";
