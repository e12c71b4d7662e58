methods:
  second_look:
    decoder: my_decoder.py:decode
    query: and
    label: Algorithm 2 with a second look

figures:
  formats: [svg]
  style: journal.mplstyle
  titles: false

comparison:  # smaller than the published run, to be quick
  n: 500
  trials: 20
  noise: [0.1, 0.2]
  shown_noise: [0.1, 0.2]
  degrees: [2, 4, 8, 16, 32]
