export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.js"],
  // Tests are native ES modules, and they run the built files in dist/.
  transform: {},
  maxWorkers: "100%",
  testTimeout: 120_000,
};
