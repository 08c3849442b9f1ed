import { library } from "../../tsup.base";

export default library({
  index: "src/index.ts",
  testing: "src/testing/index.ts",
  internal: "src/internal.ts",
});
