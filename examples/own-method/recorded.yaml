studies:
  films:
    answers: simulated-answers.csv
    truth: simulated-truth.csv
    query: and
    labels: [other, action]
    simulated: true

contests:
  recorded:
    methods: [second_look, algorithm2, and_bp, and_crowd]
    sets: [films]
    shares: [0.25, 0.5, 1]
