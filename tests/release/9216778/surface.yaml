targets: [all, archive, audit, bounds, extensions, fig01, fig02, fig03, fig04, fig05, fig06, fig07, fig08, fig09, fig10, fig_and_bp, fig_and_designs, fig_block_model, fig_fair_error, fig_fair_queries, fig_figure1_completed,
  fig_figure2_completed, fig_group_scheme, fig_ldpc_readings, fig_optimal_and, fig_public_crowds, fig_rounds, fig_same_cluster_scheme, fig_scaling, fig_syndrome_bp, fig_which_kind, methods, paper, public_crowds,
  simulations, studies, verify, verify_all]
make: [all, setup, test, lint, verify, archive, reference, docs, pictures, bench, test-floors, test-installs, test-slurm]
flags: {plan: --help --items --json --noise --prior --target-error, design: --after --anchors --answer-column --clusters --degree --encoding --group-column --header --help --ignore-columns --item-column
    --known --label-column --labels --layout --left-column --no --noise --output --prior --query --question-column --questions --right-column --seed --show --size --skip --threshold --two-tables --where
    --worker-column --yes -o, decode: --answer-column --clusters --encoding --explain --group-column --header --help --ignore-columns --item-column --items --known --label-column --labels --layout --left-column
    --method --no --noise --output --pairs-output --prior --query --question-column --report --right-column --skip --threshold --truth --two-tables --where --worker-column --workers-output --yes -o, trace: --config
    --configfile --directory --help --json -C -d, report: --config --configfile --directory --help --output -C -d -o, reproduce: --cores --directory --help --unlock -d -n}
claims: [thm1-error-bound, thm2-converse, lemma1, remark1, group-constant, thm3-achievable, thm3-within-converse, thm3-error-rate, thm11-printed, beta-justified, thm11-repaired, thm3-tighter, thm3-proof-step,
  lemma4, xor-designs-near-gallager, thm4-converse, thm5-printed, thm5-restricted, any-query-floor, lone-elements, thm5-near-gallager, thm5-beats-entropy, coverage-bound, closer-for-larger-locality, xor-three-elements,
  rare-label-optimum, xor-floor, near-optimal, prior-from-sample, noiseless-more-labels, thm6-below-schemes, thm6-proof-step, thm7-distortion, conjecture1-matched, good-for-any-labels, thm8-matches-simulation,
  and-beats-same-cluster, and-beats-at-smaller-p, and-beats-label-queries, conjecture1, conjecture1-adaptive, same-cluster-optimum, pairs-cannot-beat-line, local-floor, common-label-beats-same-cluster,
  three-elements-cross-line, error-falls-with-degree, half-noise-half-error, survey-threshold, thm10-concentration, and-noise-limit, remark2, thm9-scaling, thm10-scaling, factor-k, factor-k-is-the-algorithms,
  same-cluster-noise-limit, lemma2, lemma3, thm9-other-parameters, thm10-other-parameters, algorithm2-beats-algorithm1, spectral-wins-low-noise, and-wins-high-noise, and-needs-no-more, anchors-beat-and,
  noisy-floor, and-bp-near-floor, survey-error-counts, survey-gap]
figures: [extensions/and_bp, extensions/and_designs, extensions/block_model, extensions/fair_error, extensions/fair_queries, extensions/figure1_completed, extensions/figure2_completed, extensions/group_scheme,
  extensions/ldpc_readings, extensions/optimal_and, extensions/rounds, extensions/same_cluster_scheme, extensions/scaling, extensions/syndrome_bp, extensions/which_kind, fig01_exact_recovery, fig02_approximate_recovery,
  fig03_error_vs_degree, fig04_error_vs_noise, fig05_survey, fig06_algorithm1, fig07_algorithm2, fig08_queries_for_accuracy, fig09_spectral_vs_and, fig10_ldpc_comparison]
tables: {audit/chosen_labels: 'adversary,n,q,degree,trials,error,ci_low,ci_high,theory,independent', audit/concentration: 'n,q,degree,trials,spread,ci_low,ci_high', audit/conjecture1: 'n,m,p,least,conjectured,by_groups,optimum',
  audit/conjecture1_adaptive: 'n,m,p,least,conjectured', audit/crowded_designs: 'locality,m,radius,most_elements,bound', audit/group_scheme: 'theorem,n,p,groups,queries,rate,theorem_rate,trials,error,ci_low,ci_high,exact,least_of_any_scheme,theorem1_bound,epsilon',
  audit/lemma1: 'n,p,probability,bound_bits,bound_nats', audit/lemma3: 'prior,size,probability,bound', audit/lemma4: 'n,locality,c,t,probability,first_bound,second_bound', audit/local_designs: 'locality,n,m,p,least,floor,least_failure,most_bits,bound_bits',
  audit/locality_gap: 'locality,c,rate,p_max,gap', audit/more_labels: 'prior,k,entropy,star_distortion', audit/near_rivals: 'locality,c,weight,p,n,expected,bound', audit/noise_limit: 'k,share_of_limit,q,target_error,degree,error',
  audit/pair_functions: 'n,m,p,least,least_failure,line', audit/prior_sample: 'p,tolerance,n,sample', audit/query_laws: 'statement,along,scale,p_star,q,target_error,size,law', audit/same_cluster_noise_limit: 'k,q,target_error,size',
  audit/same_cluster_scheme: 'n,m,p,rate,trials,error,ci_low,ci_high,theory,conjectured', audit/scaling: 'algorithm,imbalance,k,q,target_error,trials,size,queries_per_element,ci_low,ci_high,simulated_error,exact_error',
  audit/scaling_fit: 'algorithm,imbalance,k,q,target_error,trials,size,queries_per_element,ci_low,ci_high,simulated_error,exact_error,fit_from,claimed_exponent,claimed_curve,exponent,exponent_low,exponent_high,exponent_all_k',
  audit/theorem3_error_rate: 'locality,c,n,p,error_floor,printed_bound', audit/theorem3_step: 'locality,c,left,right,p_max,p_max_without_beta', audit/theorem4: 'n,locality,m,p,most_bits,bound_bits', audit/theorem5_all_rho: 'locality,p,rho,argument,rate',
  audit/theorem6_step: 'n,locality,labels_changed', audit/worst_labels: 'n,m,p,distortion,theory', bounds/algorithm2_error: 'p,q,d,error', bounds/and_distortion: 'n,m,p,rate,distortion,scheme_distortion',
  bounds/any_query: 'locality,p,rate,entropy,coverage', bounds/distortion_floor: 'locality,p,rate,reading,distortion,rate_distortion', bounds/gallager: 'locality,p,rate', bounds/ldpc: 'locality,c,rate,reading,p_max,only_empty_range',
  bounds/miller_burshtein: 'locality,c,rate,reading,p_max,p_max_empty_range', bounds/same_cluster_distortion: 'p,rate,achievable,conjectured', claims: 'id,where,claim,verdict,evidence,tables,basis,weight,part,figures,origin,repair,form,settings',
  extensions/above_floor: 'sweep,query,n,prior,q,points,least_lead', extensions/and_bp: 'n,prior,q,size,queries,percent_of_pairs,trials,error,ci_low,ci_high,parameters,unconverged,k,theory,algorithm2,target_error,needed',
  extensions/and_bp_gain: 'prior,q,target_error,bp_degree,algorithm2_degree,ratio,algorithm2_any_degree,floor_degree,simulated_known,simulated_learnt', extensions/and_designs: 'design,n,prior,q,size,queries,percent_of_pairs,trials,error,ci_low,ci_high,parameters,unconverged,theory,relative,relative_low,relative_high',
  extensions/any_query_floor: 'locality,p,rate', extensions/best_blocks: 'p,size,rate,distortion,exhaustive,queries,search', extensions/best_bound_ratios: 'locality,p,rate,gallager,any_query,xor_floor,over_best_bound,over_any_query,trials,recovered',
  extensions/block_model_margins: 'parameters,rival,points,surely_better,surely_worse,least_lead_in_standard_errors', extensions/block_schemes: 'scheme,p,size,n,rate,trials,error,ci_low,ci_high,theory,search',
  extensions/common_label: 'p,rate,distortion,same_cluster,with_stars,wins_up_to', extensions/comparison_algorithm1: 'n,prior,q,size,queries,percent_of_pairs,trials,error,ci_low,ci_high,first_stage_failures,anchors',
  extensions/comparison_anchors: 'n,prior,q,size,queries,percent_of_pairs,trials,error,ci_low,ci_high,anchors,theory,and_floor', extensions/comparison_and_bp: 'n,prior,q,size,queries,percent_of_pairs,trials,error,ci_low,ci_high,parameters,unconverged',
  extensions/comparison_block_model: 'n,prior,q,size,queries,percent_of_pairs,trials,error,ci_low,ci_high,unconverged,detectable_from', extensions/comparison_block_model_learnt: 'n,prior,q,size,queries,percent_of_pairs,trials,error,ci_low,ci_high,unconverged,detectable_from',
  extensions/distortion_frontier: 'p,rate,rate_distortion,theorem6,theorem6_triples,conjecture1,same_cluster,theorem7,theorem8,common_label,pair_floor,best_pairs,best_triples,search', extensions/first_stage: 'n,algorithm,imbalance,k,q,target_error,trials,size,queries_per_element,ci_low,ci_high,simulated_error,exact_error',
  extensions/first_stage_fit: 'n,algorithm,imbalance,k,q,target_error,trials,size,queries_per_element,ci_low,ci_high,simulated_error,exact_error,fit_from,claimed_exponent,claimed_curve,exponent,exponent_low,exponent_high,exponent_all_k',
  extensions/gallager_ratios: 'scheme,locality,point,p,rate,ratio,over_best_bound', extensions/group_constant: 'p,failure,log10_n,constant,equal_groups', extensions/local_floor: 'locality,p,rate,rate_distortion,theorem6,floor',
  extensions/noisy_floor: 'query,prior,q,degree,floor', extensions/optimal_and: 'design,n,m,p,rate,trials,error,ci_low,ci_high,optimum,least_of_any_design', extensions/queries_for_accuracy: 'method,n,prior,q,accuracy,trials,reached,queries,ci_low,ci_high,first_tried_enough,fewest_tried,most_tried,limit,sizes_tried',
  extensions/rare_labels: 'locality,p,rate,gallager,n,trials,recovered', extensions/rounds: 'query,n,prior,q,size,rounds,trials,error,ci_low,ci_high,first_share', extensions/same_cluster_optimum: 'p,rate,distortion,conjectured,achievable,group_size',
  extensions/syndrome_bp: 'locality,c,rate,n,trials,threshold,ci_low,ci_high,theory', extensions/three_elements: 'p,rate,distortion,function,line', extensions/which_kind: 'prior,k,q,target_error,and_degree,and_limit,same_degree,same_limit,ratio,ratio_limit,break_even,break_even_limit',
  extensions/which_kind_by_degree: 'prior,q,degree,and_error,same_error', extensions/which_kind_check: 'query,n,prior,q,size,queries,percent_of_pairs,trials,error,ci_low,ci_high,theory,relative,relative_low,relative_high',
  extensions/winners: 'q,same_detectable_from_degree,and_wins_at_degrees,same_wins_at_degrees,and_beats_anchors_at_degrees,anchors_win_at_degrees', extensions/xor_designs: 'locality,p,rate,gallager,n,trials,recovered',
  extensions/xor_floor: 'locality,p,rate', methods/NAME: 'n,prior,q,size,queries,percent_of_pairs,trials,error,ci_low,ci_high,difference,difference_low,difference_high', public_crowds/replay: 'set,label,degree,method,n,queries,trials,error,ci_low,ci_high,mean_confidence,warned,theory',
  public_crowds/replay_noise: 'set,label,p,wrong_and,wrong_same,misses,false_yeses,credit', public_crowds/scores: 'set,method,clusters_given,clusters_found,accuracy,pair_f1,mean_confidence,auc,credit',
  simulations/algorithm1: 'n,prior,q,size,queries,percent_of_pairs,trials,error,ci_low,ci_high,first_stage_failures', simulations/algorithm2: 'n,prior,q,size,queries,percent_of_pairs,trials,error,ci_low,ci_high,theory',
  simulations/and_scheme: 'n,m,p,rate,trials,error,ci_low,ci_high,theory', simulations/comparison_algorithm2: 'n,prior,q,size,queries,percent_of_pairs,trials,error,ci_low,ci_high,theory', simulations/comparison_spectral: 'n,prior,q,size,queries,percent_of_pairs,trials,error,ci_low,ci_high',
  simulations/queries_for_accuracy: 'method,n,prior,q,accuracy,trials,reached,queries,ci_low,ci_high,first_tried_enough,fewest_tried,most_tried,limit,sizes_tried', simulations/survey: 'n,p,q,threshold,degree,queries,trials,error,ci_low,ci_high,theory,algorithm2_cutoff,algorithm2_threshold,algorithm2_error',
  studies/NAME/confidence: 'low,high,items,mean_confidence,accuracy', studies/NAME/error: 'method,share,answers,n,subsets,error,ci_low,ci_high', studies/NAME/summary: 'query,items,answers,unanswered,workers,clusters,noise,mean_confidence,accuracy,wrong_answers,warnings,pair_f1,left_out,reading',
  studies/NAME/survey: 'n,p,q,threshold,degree,queries,error,ci_low,ci_high,algorithm2_error,theory'}
decoded: [labels, workers, prior, noise, converged, accuracy, unanswered, warnings, clusters, pair_f1, left_out, pairs, plot, write_report, reading]
functions:
  lesc: {plan: items prior noise target_error, design: items query degree seed anchors size show after questions clusters prior noise labels known reading, decode: answers query clusters method prior noise
      labels truth known items explain reading}
  lesc.codes: {xor_design: n p locality seed}
  lesc.designs: {pair_keys: n left right, ring: n d rng, anchored: n anchors, anchored_queries: n anchors, anchors_within: n queries, random_pairs: n m rng, random_mean_degree: n d rng, independent_pairs: n
      m rng, stars: sizes, regular_degrees: n most, random_regular: n d rng, xor_ensemble: n c locality rng}
  lesc.oracle: {draw_labels: n prior rng, ask_same: labels pairs q rng, ask_and: labels pairs k q rng}
  lesc.answers: {PairCounts: left right answers yes of_answer, Answers: n left right value worker weight sort}
  lesc.scoring: {matched: truth clusters, clustering_error: truth clusters, pair_f1: truth clusters}
  lesc.bounds.adaptive: {least_distortion: n m p}
  lesc.bounds.algorithm1_error: {first_stage_failure: prior q anchors, at_most: prior q anchors}
  lesc.bounds.algorithm2_error: {threshold_error: p q d at_least, error: prior q d, with_known_sizes: n ones q d}
  lesc.bounds.anchors: {majority_error: answers q, and_floor: rate q, error: n q anchors}
  lesc.bounds.and_designs: {distortion: p degrees, least_distortion: p rate}
  lesc.bounds.and_distortion: {printed: n m p, of_scheme: n m p, limit: p rate}
  lesc.bounds.binomial: {pmf: count n p, at_least: count n p, fewer_than: count n p}
  lesc.bounds.blocks: {Query: elements function, labellings: n, chances: n p, answers: queries labels, decoder: n queries p, distortion: n queries p, all_pair_queries: n functions single_labels, exhaustive: n
      candidates m priors}
  lesc.bounds.converses: {gallager: p locality, any_query_term: p locality rho, any_query: p locality, coverage: locality}
  lesc.bounds.density_evolution: {and_channel: k q, same_channel: k q, detectability_degree: k q, error: channel prior d effort}
  lesc.bounds.distortion: {rate_distortion: p rate, floor: p rate locality reading, same_cluster_achievable: p rate, same_cluster_conjectured: p rate}
  lesc.bounds.doubling: {repeat: item count combine}
  lesc.bounds.envelope: {corners: points, lowest: points rate}
  lesc.bounds.groups: {saving: n p, queries_saved: n p factor, theorem1_bound: n p, sizes: n groups, group_failure: size p, failure: n groups p, least_failure: n groups p, lemma1_bound: n p bits, saving_constant: n
      p failure_chance equal_groups}
  lesc.bounds.information: {entropy: p, inverse_entropy: bits, divergence_from_half: p}
  lesc.bounds.irregular: {Degrees: rate query_size edge_shares, decodes: edge_shares query_size p, for_query_size: query_size p, best_degrees: p locality}
  lesc.bounds.ldpc: {spectrum_exponent: c locality, largest_prior: c locality reading from_zero, empty_up_to: c locality}
  lesc.bounds.ldpc_threshold: {succeeds: c locality p, threshold: c locality}
  lesc.bounds.local_floors: {distortion: p rate locality, answer_entropy: p locality, lone_elements: locality, most_elements: m locality radius, exact_recovery: p locality, cycle_code_limit: locality, xor_recovery: p
      locality}
  lesc.bounds.miller_burshtein: {largest_prior: c locality reading allow_empty}
  lesc.bounds.near_rivals: {expected: n c locality p weight, bound: n c beta weight}
  lesc.bounds.needed_degree: {by_bisection: error target degrees, between_known: error target degrees known, for_algorithm2: prior q target degrees, interpolated: error target least most start}
  lesc.bounds.noisy_floor: {Walk: right wrong, with_partners_known: query prior q most, error: query prior q degree, least_degree: query prior q target most}
  lesc.bounds.parity: {log_unit: reading, query_exponent: x locality reading, smallest_distance: p c locality}
  lesc.bounds.query_laws: {theorem9: prior q delta, theorem10: prior q delta}
  lesc.bounds.same_cluster_optimum: {points: p, distortion: p rate, best_size: p}
  lesc.bounds.search: {maximum: function low high, holds_up_to: holds low high}
  lesc.bounds.silent_columns: {all_even: n c locality sockets, error_floor: n c locality p, printed_error: n c locality p, lemma4_bounds: n c locality t}
  lesc.bounds.trees: {Tree: parents kinds, shapes: size, best: size priors, annealed: smaller p steps}
  lesc.decoders.algorithm1: {threshold: anchors prior q, same_shares: answers anchors prior q, decode: answers anchors prior q, decode_with_all_elements: answers anchors prior q}
  lesc.decoders.algorithm2: {cutoffs: d prior q, thresholds: d prior q, decode: answers prior q}
  lesc.decoders.anchor_vote: {votes: answers anchors, decode: answers anchors}
  lesc.decoders.and_bp: {decode: answers k prior noise tolerance max_sweeps progress known}
  lesc.decoders.and_crowd: {Checked: labelling is_rejected disagreement is_one_label, decode: answers k prior known progress}
  lesc.decoders.and_workers: {Rates: false_yeses misses wrong_labels, Misfit: correlation standard_errors, Fit: posterior rates misfit, fit: answers k prior known progress}
  lesc.decoders.block_model: {Fit: evidence start k rich prior noise held blank, Blocks: fit gain, agreeing: start known k, fit: evidence k prior noise known tolerance most progress further_starts rich,
    decode: answers k prior noise tolerance max_sweeps progress}
  lesc.decoders.closure: {decode: answers}
  lesc.decoders.clustering: {Problem: answers prior noise known progress, decode: answers k prior noise}
  lesc.decoders.consistent: {Groups: answers evidence groups component known noise, follow: survey k prior}
  lesc.decoders.count_rule: {decode: answers more_than}
  lesc.decoders.majority: {decode: answers}
  lesc.decoders.spectral: {decode: answers k}
  lesc.decoders.syndrome_bp: {Queries: n starts members, decode: queries answers p max_sweeps}
reading: ['yes', 'no', skip, threshold, where, two_tables, layout, header, ignore_columns, columns, left_column, right_column, answer_column, worker_column, item_column, label_column, group_column, question_column]
