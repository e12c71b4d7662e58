# Our decoders on the public sets of same-cluster answers, as docs/real-answers.md has them.
contests:
  public:
    methods: [clustering, spectral, closure]
    sets: [dogs3, birds5, birds20, allsports, product]
    shares: [0.5, 1]
    metric: pair_f1
    trials: 5
