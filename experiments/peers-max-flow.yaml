name: peers-max-flow
description: >-
  The tuned maximum flow beside Boost Graph's push-relabel and Boykov-Kolmogorov and LEMON's Preflow,
  each in the first solve of its process. Kolmogorov's own library and flow-call both start from
  arrays of edges, and are compared by call_seconds. On most families some peer is hopeless, and
  times out. Build the peers first, with make peers.
problem: max-flow
variants:
  - tuned
  - {plugin: "${BNECK_BUILD:-../build}/peers/boost_push_relabel.so"}
  - {plugin: "${BNECK_BUILD:-../build}/peers/boost_boykov_kolmogorov.so"}
  - {plugin: "${BNECK_BUILD:-../build}/peers/lemon_preflow.so"}
  - {plugin: "${BNECK_BUILD:-../build}/peers/kolmogorov.so"}
  - {plugin: "${BNECK_BUILD:-../build}/peers/flow_call.so"}
instances:
  - {generator: genrmf, n: 65536, side: 32, seeds: &six [1, 2, 3, 4, 5, 6], family: frames}
  - {generator: image, n: 250002, seeds: *six, family: image}
  - {generator: image, n: 250002, patch: 25, weights: skewed, seeds: *six, family: skewed patches}
  - {generator: ak, n: 32006}
  - {generator: washington-levels, n: 65538, seeds: *six}
  - {generator: washington-line, n: 16386, seeds: *six}
  - {generator: gnm, n: 1e5, m: 8*n, seeds: *six}
  - files: ["${BNECK_DATA}/graphs/rome99.gr"]
    options: {source: 100, target: 2000}
  - files: ["${BNECK_DATA}/graphs/flights-airport.csv"]
    options: {source: ATL, target: LAX}
  - files: ["${BNECK_DATA}/graphs/foodweb-baydry.konect"]
    options: {source: 1, target: 128}
cold: true
repetitions: 5
timeout: 1500ms
