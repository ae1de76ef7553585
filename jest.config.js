// Tests draw few pixels with many shaders, so llvmpipe does better to compile them quickly than to optimise them.
process.env.GALLIVM_PERF ??= "nopt";

export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.js"],
  // Tests are native ES modules, and they run the built files in dist/.
  transform: {},
  maxWorkers: "100%",
  testTimeout: 120_000,
};
