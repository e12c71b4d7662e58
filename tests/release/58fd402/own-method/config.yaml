methods:
  second_look:
    decoder: my_decoder.py:decode
    query: and
    label: Algorithm 2 with a second look

contests:
  misjudged:
    methods: [second_look, algorithm2, and_bp, spectral, block_model]
    baseline: algorithm2
    oracle: workers.py:ask
    noise: [0.125]
    n: 500
    trials: 20
    degrees: [2, 4, 8, 16, 32]

figures:
  width: 3.5
  formats: [eps]
  style: journal.mplstyle
  titles: false
