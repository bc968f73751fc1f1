/** A link of the first format, and what it holds. Links must open for good, so neither may ever be changed. */
export const VERSION_1 = {
  fragment:
    "v1.eJxVjE0KwjAQRq_yMW4nULUFmaP4s4jt1ATSpiRBFyJ4Dc_gMbyJJ5FuRJfv8XhXyq2OSkILbOPr-b4_Mo42hP1ocIXtOkFrB02WcfFdcYJ6w3DqT64I1itG7zV0Jvbm7PUiWDL6FAfBrmJUDFMfGCV-uTrg9jMP84hhi2BnGkbDMM1_kienSWdFTH4sekq2xERCky2OmLIdpqCZpL59AMxIQHQ",
  sketch: {
    scene:
      "# Zoë’s ball\n" +
      "- { add: camera, width: 48, height: 32, field-of-view: 1, from: [0, 0, -4], to: [0, 0, 0] }\n" +
      "- { add: light, at: [-5, 5, -5] }\n" +
      "- { add: sphere }\n",
    integrator: "path",
    samples: 4,
  },
};
