# The parameters of the figures and the simulations. docs/configuration.md says how to change them.
# A file passed with --configfile needs only the keys that differ.

# Each simulated point draws from its own stream, derived from this seed and the point's parameters.
seed: 2020

exact_recovery:                 # Figures 1 and 10
  locality: 10                  # Δ, the elements in a query, of Figure 1
  compared_localities: [7, 10]  # the panels of Figure 10
  p_step: 0.001                 # the grid of priors, up to 0.5

approximate_recovery:           # Figure 2
  p: 0.5                        # the share of the rarer label
  n: 1000                       # elements, for Theorem 8 and the simulations
  locality: 2                   # Δ of Theorem 6
  max_rate: 1.0                 # the largest m/n
  rate_step: 0.01               # the grid of the curves
  simulated_rate_step: 0.1      # the grid of the simulated points
  trials: 100

error_by_degree:                # Figure 3
  p: 0.5
  noise: [0.0, 0.1, 0.2, 0.3, 0.4, 0.5]  # q, one curve each
  max_degree: 100               # d runs over the even numbers up to this

error_by_noise:                 # Figure 4
  degree: 100                   # d
  p: [0.1, 0.2, 0.3, 0.4, 0.5]  # one curve each
  noise_step: 0.01              # the grid of q, up to 0.5

survey:                         # Figure 5, simulated
  action_movies: 100
  romantic_movies: 100
  degree: 10                    # d of the whole ring
  wrong_answers: 105            # exactly this many answers are flipped
  thresholds: [1, 2, 3, 4]      # T: "action" takes more than T yes answers
  trials: 100                   # simulated surveys

sweeps:                         # Figures 6 and 7
  n: 200
  prior: [0.5, 0.5]             # any number of clusters
  trials: 100
  noise: [0.0, 0.15, 0.3, 0.45]  # q, one curve each
  # |S| for Algorithm 1, and d for Algorithm 2: even, and below n.
  sizes: [2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30,
          32, 34, 36, 38, 40, 42, 44, 46, 48, 50, 52, 54, 56, 58, 60]

comparison:                     # Figures 8 and 9
  n: 200
  prior: [0.5, 0.5]
  trials: 100
  noise: [0.0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45]  # the points of Figure 8
  shown_noise: [0.0, 0.15, 0.3, 0.45]  # the panels of Figure 9
  # Each method gets n·d/2 queries: d is even, and below n.
  degrees: [2, 4, 6, 8, 10, 12, 16, 20, 26, 34, 44, 60, 80, 110, 150, 198]
  accuracy: 0.8                 # the target of Figure 8

audit:                          # the results that the paper does not plot
  group_scheme:                 # Theorems 1 and 2
    p: 0.1
    epsilon: 0.1                # ε of Theorem 2
    sizes: [1e2, 3e2, 1e3, 3e3, 1e4, 1e5, 1e6]  # n
    trials: 50
  same_cluster_scheme:          # Theorem 7
    n: 1000
    priors: [0.1, 0.3, 0.5]     # p, one curve each
    rate_step: 0.1
    trials: 100
  scaling:                      # Theorems 9 and 10
    clusters: [2, 3, 4, 6, 8, 12, 16]  # k
    imbalances: [1, 2]          # the likeliest label's prior over the rarest's; the others lie evenly between
    q: 0.05
    target_error: 0.1           # δ
    fit_from: 4                 # the smallest k in the fit, since the claims are about large k
    trials: 40
  lemma1:
    priors: [0.1, 0.3]
    sizes: [2, 3, 4, 5, 10, 20, 50, 100, 200]  # n
  theorem3_error_rate:
    c: [4, 6]
    locality: 10
    sizes: [1e4, 1e6, 1e8, 1e10, 1e12]  # n
  theorem5_all_rho:
    p: 0.1
    locality: 2
    rho_step: 0.01
  lemma3:
    priors: [[0.5, 0.5], [0.8, 0.1, 0.1], [0.2, 0.2, 0.2, 0.2, 0.2]]
    sizes: [10, 30, 100, 300, 1000]  # |S|
  lemma4:
    n: 30                       # rounded up to a multiple of Δ
    locality: 10
    c: [3, 4]
  locality_gap:                 # whether Theorems 3 and 4 draw closer
    localities: [10, 20, 40]
  query_laws:                   # Lemma 2 and Theorems 9 and 10, in q, δ and the rarest share
    q: 0.1                      # while another parameter moves
    target_error: 0.001         # likewise
    doublings: 5
  noise_limit:                  # Algorithm 2 near q = 1 − 1/k
    clusters: [2, 3, 5, 10]
    target_error: 0.05
  algorithm2_remarks:           # its concentration, and Remark 2 at the smallest n
    sizes: [200, 800, 3200]     # n
    q: 0.105
    degree: 10
    trials: 200
  side_claims:                  # Theorem 4, a step in Theorem 6's proof, and remarks made in passing
    priors: [0.1, 0.3]
    xor_elements: 6             # every small XOR design on so many is tried
    path_lengths: [4, 8, 12, 16]  # of Theorem 6's counter-example
    prior_tolerance: 0.05       # how well a sample must estimate p
    sample_sizes: [1e3, 1e6, 1e9, 1e12]  # n
    more_labels: [[0.7, 0.3], [0.5, 0.3, 0.2], [0.8, 0.1, 0.1], [0.4, 0.3, 0.2, 0.1]]
  peeling:                      # the proof of the floor of 2n/Δ, on every small design
    localities: [2, 3]
    most_queries: 4
    rounds: [2, 4]
  crowded_designs:              # a sharper count for Δ ≥ 4, by an integer program
    localities: [4, 5]
    most_queries: 7
    radii: [1, 2, 3]

extensions:                     # what the paper does not have
  and_bp:                       # belief propagation on AND answers, on random regular graphs
    n: 10000
    priors: [[0.5, 0.5], [0.2, 0.2, 0.2, 0.2, 0.2]]  # one row of panels each
    noise: [0.05, 0.105, 0.15, 0.3]
    target_error: 0.01
    degrees: [2, 4, 6, 10, 16, 26, 40]  # those below the d that the target needs are run, and that d
    trials: 5
  and_designs:                  # the ring against a random regular graph, and against random pairs
    n: 10000
    prior: [0.5, 0.5]
    q: 0.105
    degrees: [2, 4, 6, 10, 14]
    trials: 20
  block_model:                  # its grid is `comparison`'s
    learnt_trials: 20           # with the prior and the noise learnt, which is slower
  syndrome_bp:                  # Theorem 3's scheme, at each Δ of `exact_recovery`
    n: 10000                    # rounded up to a multiple of Δ
    trials: 32                  # words
  xor_designs:                  # irregular XOR designs, at each Δ of `exact_recovery`
    priors: [0.005, 0.02, 0.05, 0.1, 0.2, 0.3, 0.45]
    n: 50000
    trials: 32                  # words
  rare_labels:                  # the same designs, where 2n/Δ queries should do
    localities: [3, 4, 10]
    priors: [0.001]
  replay:                       # AND answers replayed from real labels; the target is `public_crowds`
    degrees: [4, 6, 10, 20, 40]
    trials: 12                  # designs
  which_kind:                   # AND against same-cluster queries, on the same design
    priors: [[0.5, 0.5], [0.3333333, 0.3333333, 0.3333334], [0.2, 0.2, 0.2, 0.2, 0.2],
             [0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1], [0.8, 0.2], [0.2, 0.8]]
    noise: [0.02, 0.05, 0.105, 0.15, 0.234, 0.3, 0.4]
    target_error: 0.05
    checked_noise: [0.105, 0.234]  # where the map is checked by simulation
    n: 2000
    trials: 12
    by_degree:                  # both kinds' errors, at other targets
      - {prior: [0.5, 0.5], q: 0.3, degrees: [8, 16]}
      - {prior: [0.2, 0.2, 0.2, 0.2, 0.2], q: 0.105, degrees: [16, 27]}
  open_problems:                # noiseless queries, beyond Figure 2
    priors: [0.05, 0.1, 0.2, 0.3, 0.5]
    shown_priors: [0.1, 0.5]    # the panels of Figure 2, completed, if `priors` has them
    rate_step: 0.01
    p_step: 0.005               # the grid on which the common label is tried
    all_graphs_up_to: 6         # elements, in the exhaustive check of same-cluster queries
    all_designs_up_to: 4        # and in that of any queries about pairs
    adaptive_elements: 10       # and in that of adaptive same-cluster queries
    exhaustive_up_to: 7         # elements in a block, up to which every tree is tried
    annealed_up_to: 11          # and up to which the search goes on by annealing
    annealing_steps: 1000
    n: 3000                     # for the simulations
    trials: 100
  group_constant:               # the constant between Theorems 1 and 2, at the p of `audit.group_scheme`
    failures: [0.5, 0.01]       # the chance of any wrong label
    log10_sizes: [3, 6, 12, 24, 48, 96]  # n is 10 to these powers
  first_stage:                  # Algorithm 1 with its first stage on all elements; the grid is `audit.scaling`'s
    n: 10000
  rounds:                       # questions chosen from the answers so far
    n: 2000
    cases:                      # first_share: of the questions, in the first of several rounds
      - {query: and, prior: [0.5, 0.5], q: 0.105, first_share: 0.5, degrees: [4, 6, 8, 10, 14]}
      - {query: same, prior: [0.25, 0.25, 0.25, 0.25], q: 0.15, first_share: 0.7, degrees: [14, 18, 24]}
    rounds: [1, 2, 3]
    trials: 4

public_crowds:                  # real answers; not in the default build
  source: https://raw.githubusercontent.com  # or a mirror of its layout, file:// included

studies:                        # your own crowd's answers; docs/configuration.md lists the keys
#  films:
#    answers: examples/simulated-answers.csv
#    query: and
#    labels: [other, action]
#    truth: examples/simulated-truth.csv
#    simulated: true

methods:                        # your own decoders; docs/own-method.md has an example. They run as code
#  mine:
#    decoder: examples/own-method/my_decoder.py:decode
#    query: and

contests:                       # methods, yours and ours, on the same instances; docs/own-method.md lists the keys
#  first:
#    methods: [mine, algorithm2, and_bp]

figures:
  formats: []                   # beside PDF and PNG: any of svg, eps, tiff and jpg
  style: null                   # a matplotlib style file, laid over ours
  titles: true                  # false moves them into the captions
  width: null                   # in inches; by default 3.5 for one panel, and 7.16 for several
  height: null                  # in inches; by default what the panels and the legend need

execution:
  jobs_per_noise_level: 1       # splits the sweeps further, for a cluster; it changes no number

archive:
  studies: false                # whether the archive and the report include the studies, which name workers
