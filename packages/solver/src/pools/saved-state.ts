export { pack, store, unpack, type SavedState, type StoredNumber } from "@subcover/core/internal";
